import { expect, test } from 'vitest';
import { crossovers } from '../../../src/engine/butterfly/model/crossovers';
import { gilbertCapacity } from '../../../src/engine/butterfly/model/fading';
import { limitOf, limitsOf } from '../../../src/engine/butterfly/model/limit';
import { RADIOS } from '../../../src/engine/butterfly/model/model';
import { effectiveBandwidth, outputBandwidth, peak } from '../../../src/engine/butterfly/model/queue';
import { traceRegions } from '../../../src/engine/butterfly/model/regions';
import { saturationRate, smoothingOnset, tandemDecays, tandemPeak } from '../../../src/engine/butterfly/model/tandem';
import { powers, square, THIRDS } from '../../../src/engine/butterfly/study/presets';
import { readModel } from '../../../src/engine/butterfly/study/study';
import { expectClose } from '../../support/expectations';
import { cases, preset } from './models';

const modelFrom = ({ sources, u, theta }, settings) => ({
  ...readModel({ theta, ...settings }),
  sources,
  direction: u,
});
const wires = ([c1, c2, c3]) => ({ links: 'wired', rate13: c1, rate15: c1, rate23: c2, rate26: c2, rate34: c3 });
const radio = ({ W, N0, alpha }) => ({ bandwidth: W, noise: N0, pathLoss: alpha });
const onSquare = (inputs) =>
  modelFrom(inputs, { ...radio(inputs), ...powers(inputs.P), ...square(inputs.d, inputs.x ?? 0) });

function limits(model) {
  const all = {
    coding: limitOf(model, 'coding'),
    routing: limitOf(model, 'routing'),
    routingTotal: limitOf({ ...model, criterion: 'total' }, 'routing'),
  };
  const entries = Object.entries(all).flatMap(([name, { scale, shares }]) => [
    [name, scale],
    [`${name}Shares`, shares],
    [`${name}Xi`, shares && shares[0] + shares[1]],
  ]);
  return { ...Object.fromEntries(entries), c: all.coding.capacities[0] };
}

const KINDS = {
  tandem_peak: ({ theta, c, nu, source }) => ({
    peak: tandemPeak(theta, c, nu, source),
    nuStar: smoothingOnset(theta, c, source),
    nuSat: saturationRate(theta, c, source),
  }),
  tandem_decay({ a, c, nu, source }) {
    const [theta1, theta2] = tandemDecays(a, c, nu, source);
    return { theta1, theta2 };
  },
  bandwidth: ({ theta, a, c, source }) => ({
    eb: effectiveBandwidth(theta, a, source),
    ebOut: outputBandwidth(theta, a, c, source),
  }),
  wired: (inputs) => limits(modelFrom(inputs, wires(inputs.c))),
  wired_delay: (inputs) =>
    limits(modelFrom(inputs, { ...wires(inputs.c), target: 'delay', delay: inputs.D, probability: inputs.p })),
  awgn: (inputs) => limits(modelFrom(inputs, { ...radio(inputs), links: 'awgn', ...powers(inputs.P), ...THIRDS })),
  pathloss: (inputs) => limits(onSquare(inputs)),
  crossover(inputs) {
    const model = onSquare(inputs);
    const [relay, pathLoss] = crossovers(model, model.links);
    return { value: inputs.vary === 'x' ? inputs.d * relay.routingWins[0][0] : pathLoss.routingWins[0][0] };
  },
  general(inputs) {
    const places = inputs.positions.flatMap(([x, y], i) => [
      [`x${RADIOS[i]}`, x],
      [`y${RADIOS[i]}`, y],
    ]);
    const [power1, power2, power3] = inputs.P;
    const settings = { ...radio(inputs), ...Object.fromEntries(places), power1, power2, power3, split: 'free' };
    return limits(modelFrom(inputs, settings));
  },
  gilbert({ theta, R, toGood, toBad, source }) {
    const ec = gilbertCapacity({ per: 'bit', rate: theta }, R, { toGood, toBad });
    return { ec, peak: peak(theta, ec, source) };
  },
  /** Source 1 has the whole band, and its listeners stand where they get these SNRs. Only coding has two. */
  rayleigh({ theta, band, snr, T, source }) {
    const [x3, y5] = [snr[0], snr.at(-1)].map((ratio) => 1000 / ratio);
    const links = { bandwidth: band, noise: 1e-3, power1: band, pathLoss: 1, x3, y3: 0, y5 };
    const shares = { codingShare1: 1, codingShare2: 0, routingShare1: 1, routingShare2: 0 };
    const model = readModel({ theta, fading: 'rayleigh', block: T, ...links, ...shares });
    const [ec] = limitOf(model, snr.length === 2 ? 'coding' : 'routing').capacities;
    return { ec, peak: peak(theta, ec, source) };
  },
};

// The tails are simulated in fluid.test.ts.
test.each(cases.filter(({ kind }) => kind !== 'tandem_tail'))('$id', ({ kind, inputs, outputs, relTol }) => {
  const got = KINDS[kind](inputs);
  for (const [name, wanted] of Object.entries(outputs)) {
    [wanted].flat().forEach((value, i) => {
      if (value === null) expect(got[name]).toBe(Infinity);
      else expectClose([got[name]].flat()[i], value, relTol[name]);
    });
  }
});

const inKilobits = (model) => ['coding', 'routing'].map((scheme) => (limitOf(model, scheme).scale / 1000).toFixed(1));

test('the presets give the published figures', () => {
  expect(inKilobits(preset('awgn'))).toEqual(['280.3', '161.9']);
  expect(inKilobits(preset('path-loss'))).toEqual(['644.6', '761.3']);
  expect(traceRegions(preset('awgn')).relation).toBe('coding-contains');
  expect(traceRegions(preset('path-loss')).relation).toBe('routing-contains');
});

test.each([
  [0, '1237.6 1377.5 0.539 0.866 1.558 902'],
  [1e-6, '1060.7 1206.3 0.518 0.866 1.376 1701'],
  [1e-5, '644.6 761.3 0.476 0.866 1.365 1090'],
  [1e-4, '462.2 529.9 0.515 0.866 1.507 927'],
  [1e-3, '437.6 489.3 0.535 0.866 1.551 904'],
])('at θ = %d the winner flips where it should', (theta, row) => {
  const flips = (model) => {
    const [[relay], [pathLoss], [power]] = crossovers(model, model.links).map(({ routingWins }) => routingWins);
    return [...[...relay, pathLoss[0]].map((value) => value.toFixed(3)), power[1].toFixed(0)].join(' ');
  };
  const model = preset('path-loss', { theta });
  expect(`${inKilobits(model).join(' ')} ${flips(model)}`).toBe(row);
  expect(flips({ ...model, criterion: 'total' })).toBe('0.539 0.866 1.558 902');
});

const routingOverCoding = (model, u) => limitsOf(model, 'routing')(u).scale / limitsOf(model, 'coding')(u).scale;

test('with the relay near the sources, the winner depends on the direction', () => {
  const model = preset('path-loss', { y3: 4.5 });
  expect(routingOverCoding(model, [1, 1])).toBeCloseTo(0.79, 2);
  expect(routingOverCoding(model, [1, 0])).toBeCloseTo(1.35, 2);
  expect(traceRegions(model).relation).toBe('crosses');
});

test('with realistic noise, routing trails by 17% to 23%', () => {
  expect(routingOverCoding(preset('realistic', { pathLoss: 4 }), [1, 1])).toBeCloseTo(0.83, 2);
  expect(routingOverCoding(preset('realistic', { pathLoss: 1.8 }), [1, 1])).toBeCloseTo(0.77, 2);
});

test('the tandem limit meets θ where the misprinted formula does not', () => {
  const source = { lambda: 2, mu: 1 };
  expect(tandemDecays(tandemPeak(4, 1, 0.92, source), 1, 0.92, source)[1]).toBeCloseTo(4, 9);
  expect(tandemDecays(1.1288, 1, 0.92, source)[1]).toBeCloseTo(2.69, 2);
});
