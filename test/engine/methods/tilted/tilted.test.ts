import { afterAll, describe, expect, test } from 'vitest';
import { NetworkView } from '../../../../src/engine/analysis/network-view';
import { BUDGETS } from '../../../../src/engine/methods/method';
import { tilted } from '../../../../src/engine/methods/tilted/tilted';
import { admit } from '../../../../src/engine/planning/admission';
import { leastBuffers } from '../../../../src/engine/planning/buffers';
import { check } from '../../../../src/engine/planning/check';
import { growth } from '../../../../src/engine/planning/growth';
import { plan } from '../../../../src/engine/planning/plan';
import { pooledJob } from '../../../support/jobs';
import { linked, networkOf, oneQueue, poisson, voice } from '../../../support/networks';
import { setupOf } from '../../../support/planning';
import { FAST_CASES, figureBy, RARE_CASES, referenceCase, tiltedFigure } from '../../../support/rare-cases';

const job = pooledJob();
afterAll(() => job.close());

/** Within four standard errors of their logarithms, as read from their 95% intervals. */
const expectSame = (a, b) =>
  expect(Math.abs(Math.log(a.value / b.value)), `${a.value} against ${b.value}`).toBeLessThan(
    2 * Math.hypot(Math.log(a.high / a.value), Math.log((b.high ?? b.value) / b.value)),
  );

function designOf(document, changes = {}) {
  const network = networkOf(document);
  const questions = [{ place: 0, target: network.targets[0], budget: BUDGETS.quick }];
  const view = new NetworkView(network);
  return tilted.design({ view, questions, settings: {}, thorough: true, forced: false, ...changes });
}

/** M/M/1 at 8 Mbit/s, whose whole delay is exponential. No exact method knows that. */
const mm1 = (delay, probability, rate = 3.2e6) => ({
  ...oneQueue({ capacity: 8e6 }, poisson(rate, { exponential: 1000 })),
  targets: [{ flow: 'f0', delay, probability }],
});

test.each([
  'three states',
  'loss in packets',
  'a trace among models',
  'WFQ',
  'low priority over two hops',
  'a shaping queue upstream',
  'a path that parts and meets again',
])('near 1e-3 it agrees with packets: %s', async (name) => {
  const { at, levels, traces } = RARE_CASES.find((each) => each.name === name);
  const setup = { ...setupOf(at(levels[0], 1e-2)), traces };
  const [plain, own] = await Promise.all(['packets', 'tilted'].map((method) => figureBy(method, setup, job, 1, false)));
  expect(own).toMatchObject({ method: 'importance sampling', standing: 'simulated' });
  expect(plain.noise).toBeLessThan(0.4);
  expectSame(own, plain);
});

test.each(['ndd1-1e-9', 'mm1k-1e-9', 'mmpp-knee-1e-9', 'tandem-one-size-1e-6', 'upstream-mild-1e-9'])(
  'it finds the exact value of %s',
  async (id) => {
    const { scenario, truth } = referenceCase(id);
    const figure = await tiltedFigure(setupOf(scenario), job, 1, false);
    expect(figure.standing).toBe('simulated');
    expectSame(figure, { value: truth });
  },
);

test('a check at 1e-9 is measured, with one curve from 1 down', async () => {
  const [found] = (await check(setupOf(mm1(0.0357, 1e-9)), {}, job)).targets;
  expect(found).toMatchObject({ met: true, standing: 'simulated', model: { kept: ['q'], leftOut: [] } });
  expect(found.high / found.low).toBeLessThan(1.33);
  expect(found.tail.length).toBeGreaterThan(20);
  expect(found.tail[0].high).toBe(1);
  for (const point of found.tail.slice(1)) expectSame(point, { value: Math.exp(-600 * point.level) });
});

test.each(FAST_CASES.slice(1))('a fast link is measured as a fluid: $id', async ({ scenario, truth }) => {
  const found = await figureBy('tilted', setupOf(scenario), job);
  expect(found).toMatchObject({ met: false, standing: 'simulated', method: 'importance sampling of the fluid' });
  expectSame(found, { value: truth });
});

test('a level far too deep is bounded from a lower one', async () => {
  const [found] = (await check(setupOf(mm1(5, 1e-9)), {}, job)).targets;
  expect(found).toMatchObject({ met: true, standing: 'bound', value: 0, method: 'importance sampling' });
  expect(found.high).toBeLessThan(1e-9);
});

describe('searches at 1e-9', () => {
  const needed = Math.log(1e9) / 0.03;

  test('a plan is confirmed, within 2% of the least capacity', async () => {
    const { changes, targets } = await plan(setupOf(mm1(0.03, 1e-9)), {}, job);
    expect(targets[0]).toMatchObject({ met: true, standing: 'simulated' });
    expect(changes[0].capacity / (3.2e6 + 8000 * needed)).toSatisfy((ratio) => ratio > 0.995 && ratio < 1.02);
  });

  test('the copies that fit are all but the last that would', async () => {
    const { count, targets } = await admit(setupOf(mm1(0.03, 1e-9, 1e5)), 'f0', {}, job);
    expect(targets[0]).toMatchObject({ met: true, standing: 'simulated' });
    expect(Math.floor((8e6 - 8000 * needed) / 1e5) - count).toBeOneOf([0, 1]);
  });

  test('growth is dated', async () => {
    const { targets } = await growth(
      setupOf(mm1(0.03, 1e-9, 1.5e6)),
      { rates: { usual: 0.2, flows: [] }, years: 10 },
      job,
    );
    expect(targets[0]).toMatchObject({ standing: 'simulated', method: 'importance sampling' });
    expect(Math.abs(targets[0].years - Math.log((8e6 - 8000 * needed) / 1.5e6) / Math.log(1.2))).toBeLessThan(0.25);
  });

  test('a buffer is sized', async () => {
    // A link ahead of it is too fast to matter, but keeps the exact formula from answering.
    const document = linked({
      nodes: [
        { id: 'wire', capacity: 1e13 },
        { id: 'q', capacity: 8e6, buffer: 5000 },
      ],
      flows: [{ id: 'f', path: ['wire', 'q'], source: poisson(4e6, 1000) }],
      targets: [{ queue: 'q', loss: 1e-9 }],
    });
    const [{ buffer, loss }] = (await leastBuffers(setupOf(document), {}, job)).buffers;
    expect(loss).toMatchObject({ met: true, standing: 'simulated', method: 'importance sampling' });
    // M/D/1 loses (1 − ρ)Q/(1 − ρQ), with Q = P(wait > buffer − packet), which is 1e-9 at 16.6 kB.
    expect(buffer).toSatisfy((bytes) => bytes >= 16_500 && bytes < 17_300);
  });
});

describe('it declines', () => {
  const rare = [{ queue: 'q', backlog: 50e3, probability: 1e-9 }];
  const alone = (source) => ({ ...oneQueue({ capacity: 8e6 }, source), targets: rare });
  const paths = (source, ...all) =>
    linked({
      nodes: [...'pqr'].map((id) => ({ id, capacity: 8e6 })),
      flows: all.map((path) => ({ id: path, path: [...path], source })),
      targets: rare,
    });
  const jumbo = { sizes: [100, 9000], shares: [1e6, 1] };

  test.each([
    ['one huge packet of "low"', referenceCase('priority-huge-packet-1e-9').scenario],
    ['several queues in turn', paths(poisson(4e6, { exponential: 1000 }), 'pq')],
    ['in a circle', paths(poisson(1e6), 'pq', 'qr', 'rp')],
    ['pareto', alone({ ...voice, type: 'pareto', shape: 1.5 })],
    ['shaped', alone({ ...voice, shaper: { rate: 64e3, burst: 1000 } })],
    ['paces packets of unlimited size', alone({ type: 'cbr', rate: 4e6, packet: { exponential: 1000 } })],
    [
      'small packets of "f1"',
      {
        ...oneQueue({ capacity: 8e6, buffer: '40 packets' }, poisson(4e6, 1500), { count: 9, source: voice }),
        targets: [{ queue: 'q', loss: 1e-9 }],
      },
    ],
    [
      'rare large packets',
      {
        ...oneQueue(
          { capacity: 8e6, scheduler: 'priority' },
          { priority: 1, source: poisson(2e6, 200) },
          { priority: 2, source: poisson(2e6, jumbo) },
        ),
        targets: [{ flow: 'f0', delay: 0.0105, probability: 1e-9 }],
      },
    ],
  ])('by rule, and says so: %s', (words, document) => {
    expect(designOf(document).declined).toMatchObject([{ notable: true, reason: expect.stringContaining(words) }]);
  });

  test.each([1e-2, 1e-4])('quietly what packets can decide: %s', (probability) => {
    const { runs, declined } = designOf(mm1(0.02, probability));
    expect([runs, declined.length, declined[0].notable]).toEqual([[], 1, undefined]);
  });
});

describe('a run is tested', () => {
  const { replicate, conclude } = tilted.sampler;
  const [pilot] = designOf(mm1(0.0357, 1e-9)).runs;
  const last = { ...pilot, pilot: false, spent: pilot.goal.most };
  const tally = replicate({ ...last, samples: 8000 }, 0);
  const weight = tally.byLevel[pilot.levels.indexOf(0.0357)].sum;

  test('and believed if it passes', () => {
    expect(conclude(last, tally).answers[0].figure.standing).toBe('simulated');
  });

  test.each([
    ['few samples count', replicate({ ...last, samples: 800 }, 0), /too few/],
    ['one sample weighs too much', { ...tally, heaviest: 0.06 * weight }, /too few/],
    ['its backlogs began too early', { ...tally, cutShort: 0.03 * weight }, /too long to build/],
  ])('and confirms nothing if %s', (_, failing, reason) => {
    const at = (probability) => conclude({ ...last, target: { ...last.target, probability } }, failing);
    expect(at(1e-7)).toEqual({ declined: [{ place: 0, notable: true, reason: expect.stringMatching(reason) }] });
    expect(at(1e-12).answers[0].figure).toMatchObject({ standing: 'unreliable', withheld: true });
  });

  test('and begun earlier if its history proves too short', () => {
    const short = { ...pilot, history: pilot.history / 4 };
    expect(conclude(short, replicate({ ...short, samples: 1000 }, 0)).runs[0].history).toBe(pilot.history / 2);
  });
});
