import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { range, sumOf } from '../../../src/engine/base/arrays';
import { gilbertCapacity, rayleighCapacity } from '../../../src/engine/butterfly/model/fading';
import { limitOf, limitsOf } from '../../../src/engine/butterfly/model/limit';
import { SCHEMES } from '../../../src/engine/butterfly/model/model';
import { effectiveBandwidth, meanRate, outputBandwidth, peak } from '../../../src/engine/butterfly/model/queue';
import { shannonBand, shannonRate } from '../../../src/engine/butterfly/model/radio';
import { traceRegions } from '../../../src/engine/butterfly/model/regions';
import { saturationRate, tandemDecays, tandemPeak } from '../../../src/engine/butterfly/model/tandem';
import { readModel } from '../../../src/engine/butterfly/study/study';
import { expectClose } from '../../support/expectations';
import { anySettings, anySource, between, extremeSettings, part, preset } from './models';

const holds = (numRuns, ...args) => fc.assert(fc.property(...args), { numRuns });
const scaleOf = (settings, scheme) => limitOf(readModel(settings), scheme).scale;
const expectAtMost = (value, most) => expect(value).toBeLessThanOrEqual(most * (1 + 1e-9));
const anyTheta = between(0.01, 100);
const anyScheme = fc.constantFrom(...SCHEMES);

test('effective bandwidth inverts the peak, and a queue only smooths', async () => {
  await holds(500, anyTheta, between(0.01, 100), anySource, part, (theta, c, source, load) => {
    const a = peak(theta, c, source);
    expectClose(effectiveBandwidth(theta, a, source), c, 1e-12);
    const output = outputBandwidth(theta, load * a, c, source);
    expectAtMost(output, effectiveBandwidth(theta, load * a, source));
    expectAtMost(meanRate(load * a, source), output);
  });
});

test('at the edge of stability the output is the mean, however the rates round', async () => {
  await holds(2000, fc.constantFrom(0, 1e-300, 1e-40), between(1, 1e9), anySource, (theta, c, source) => {
    expectClose(outputBandwidth(theta, peak(theta, c, source), c, source), c, 1e-12);
  });
});

test('at the tandem limit the slower tail falls at θ, and the limit rises with ν until it is flat', async () => {
  await holds(1000, anyTheta, anySource, between(0.3, 1.2), (theta, source, nu) => {
    const a = tandemPeak(theta, 1, nu, source);
    expectClose(Math.min(...tandemDecays(a, 1, nu, source)), theta, 1e-7);
    expectAtMost(a, tandemPeak(theta, 1, 1.001 * nu, source));
    const flat = saturationRate(theta, 1, source);
    expectClose(tandemPeak(theta, 1, flat, source), peak(theta, 1, source), 1e-9);
    expect(tandemPeak(theta, 1, 0.999 * flat, source)).toBeLessThan(peak(theta, 1, source));
  });
});

test('the routing region is the union of the rectangles that two tandems allow', async () => {
  const wired = anySettings({ links: 'wired', target: 'theta', criterion: 'per-queue' });
  await holds(300, wired, between(1e-7, 1e-3), between(0.01, 0.99), (settings, theta, split) => {
    const model = readModel({ ...settings, theta });
    const [c1, c2, c3] = limitOf(model, 'routing').capacities;
    const corner = (nu) => [
      tandemPeak(theta, c1, nu, model.sources[0]),
      tandemPeak(theta, c2, c3 - nu, model.sources[1]),
    ];
    expectClose(limitsOf(model, 'routing')(corner(split * c3)).scale, 1, 1e-8);
  });
});

test('regions shrink as θ grows, and the total criterion admits no more than the one per queue', async () => {
  await holds(300, anySettings({ target: 'theta' }), anyScheme, between(1e-8, 1e-3), (settings, scheme, theta) => {
    const scales = [0, theta, 1.5 * theta, 'inf'].map((each) => scaleOf({ ...settings, theta: each }, scheme));
    for (const i of [1, 2, 3]) expectAtMost(scales[i], scales[i - 1]);
    const under = (criterion) => scaleOf({ ...settings, theta, criterion }, scheme);
    expectAtMost(under('total'), under('per-queue'));
  });
});

test('routing lies inside coding if no source outruns the relay, and equals it if both together do not', async () => {
  await holds(500, anySettings({ links: 'wired' }), between(1, 1.5), (settings, spare) => {
    const [c1, c2] = limitOf(readModel(settings), 'coding').capacities;
    const narrow = { ...settings, rate34: spare * Math.max(c1, c2) };
    expectAtMost(scaleOf(narrow, 'routing'), scaleOf(narrow, 'coding'));
    // A delay is shared between routing's two queues, so there the regions differ.
    const wide = { ...settings, rate34: spare * (c1 + c2), target: 'theta' };
    expectClose(scaleOf(wide, 'routing'), scaleOf(wide, 'coding'), 1e-9);
  });
});

test('no search over the shares beats the optimiser, whose own shares give what it claims', async () => {
  // Optima lie close to 0 and 1, so the grid is even in the odds.
  const grid = [0, ...range(25).map((i) => 1 / (1 + Math.exp((12 - i) / 1.5))), 1];
  const radios = anySettings().filter(({ links }) => links !== 'wired');
  await holds(200, radios, anyScheme, (settings, scheme) => {
    const model = readModel(settings);
    const best = limitOf(model, scheme);
    const at = (shares) => limitOf({ ...model, links: { ...model.links, shares: { [scheme]: shares } } }, scheme).scale;
    const split = (xi, first) => at([xi * first, xi * (1 - first), 1 - xi]);
    expect(sumOf(best.shares, (share) => share)).toBeCloseTo(1, 12);
    expectClose(at(best.shares), best.scale, 1e-9);

    const xi = best.shares[0] + best.shares[1];
    const near = (value) => [0.99, 0.9999, 1, 1.0001, 1.01].map((factor) => Math.min(1, factor * value));
    const firsts = model.links.tied ? [0.5] : [...grid, ...near(best.shares[0] / xi)];
    const found = [...grid, ...near(xi)].flatMap((each) => firsts.map((first) => split(each, first)));
    expectAtMost(Math.max(...found), best.scale);
  });
});

test('a search that starts from another limit ends at the same one', async () => {
  await holds(1000, fc.oneof(anySettings(), extremeSettings), anyScheme, part, (settings, scheme, turn) => {
    const model = readModel(settings);
    const find = limitsOf(model, scheme);
    expectClose(find(model.direction, find([turn, 1 - turn])).scale, find(model.direction).scale, 1e-9);
  });
});

test('the outline that is drawn stays within 0.3% of the edge in every direction', async () => {
  await holds(100, anySettings(), anyScheme, between(0.02, 50), (settings, scheme, slope) => {
    const model = readModel(settings);
    const outline = traceRegions(model)[scheme];
    const { scale } = limitsOf(model, scheme)([1, slope]);
    fc.pre(scale > 0);
    const past = outline.findIndex(([x, y]) => y >= slope * x);
    const [[x0, y0], [x1, y1]] = [outline[past - 1], outline[past]];
    expectClose((x0 * y1 - x1 * y0) / (y1 - y0 - slope * (x1 - x0)), scale, 3e-3);
  });
});

test('the band for a rate inverts the rate of a band', async () => {
  await holds(500, between(1e-3, 1e12), between(1e-8, 1e15), (band, snr) => {
    const rate = shannonRate(band, snr * band);
    expectClose(shannonRate(shannonBand(rate, snr * band), snr * band), rate, 1e-12);
  });
});

test('the Rayleigh capacity agrees with quadrature over the gain', async () => {
  const gains = range(513).map((j) => Math.exp((j - 480) / 8));
  const mean = (f) => sumOf(gains, (h) => (h * Math.exp(-h) * f(h)) / 8);
  await holds(500, between(1e-12, 1e-2), between(1e-4, 1e7), (theta, snr) => {
    const exponent = (h) => -theta * 0.01 * shannonRate(1e6, 1e6 * snr * h);
    const shortfall = mean((h) => Math.expm1(exponent(h)));
    const log = shortfall > -0.5 ? Math.log1p(shortfall) : Math.log(mean((h) => Math.exp(exponent(h))));
    expectClose(rayleighCapacity({ per: 'bit', rate: theta }, 1e6, snr, 0.01), -log / (theta * 0.01), 1e-9);
  });
});

test('under a delay target, a fading link has the capacity at which θ times it is σ', async () => {
  await holds(300, between(0.01, 9), between(1e-3, 1e5), (sigma, snr) => {
    for (const capacity of [
      (decay) => rayleighCapacity(decay, 1e6, snr, 0.2),
      (decay) => gilbertCapacity(decay, 1e6, { toGood: 10, toBad: 2 }),
    ]) {
      const found = capacity({ per: 'second', rate: sigma });
      expectClose(capacity({ per: 'bit', rate: sigma / found }), found, 1e-9);
    }
  });
});

test('radios in one spot count as 1 m apart, and θ at its ends gives the mean and the peak', () => {
  const together = { x2: 0, x3: 0, y3: 0, y5: 0, x6: 0, y6: 0 };
  const third = (22e6 / 3) * Math.log2(1 + 40e6 / (22e6 / 3));
  const coding = (theta) => limitOf(preset('path-loss', { ...together, theta }), 'coding').scale;
  expectClose(coding(0), third * (1 + 0.65 / 0.352), 1e-12);
  for (const theta of [1e9, 1e308, '∞']) expectClose(coding(theta), third, 1e-12);
});

test('whatever the settings accept gives finite figures', async () => {
  await holds(3000, extremeSettings, anyScheme, (settings, scheme) => {
    const { scale, capacities, shares = [] } = limitOf(readModel(settings), scheme);
    expect([scale, ...capacities, ...shares].filter((value) => !(value >= 0 && value < Infinity))).toEqual([]);
  });
});
