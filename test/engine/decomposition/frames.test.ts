import * as fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { NetworkView } from '../../../src/engine/analysis/network-view';
import { range, sumOf } from '../../../src/engine/base/arrays';
import { DEFAULTS } from '../../../src/engine/base/defaults';
import { advise } from '../../../src/engine/decomposition/advise';
import { frontier } from '../../../src/engine/decomposition/frontier';
import { screen } from '../../../src/engine/decomposition/screen';
import { spreadingAt } from '../../../src/engine/decomposition/spreading';
import { framePlaces } from '../../../src/engine/traffic/traces/trace-frames';
import { multiHop, screenCases, twoQueues } from '../../support/advice-cases';
import { pooledJob } from '../../support/jobs';
import { linked, networkOf, randomOf, traceOf } from '../../support/networks';
import { withoutData } from '../../support/shared-data';

const job = pooledJob();
afterAll(job.close);

describe('places in a frame', () => {
  test('count packets cut from one record, and packets with one time stamp', () => {
    expect(framePlaces(traceOf([0, 1, 2, 2], [2500, 400, 1000, 300]), 1000)).toEqual([
      { ahead: 0, share: 3 / 6 },
      { ahead: 1000, share: 2 / 6 },
      { ahead: 2000, share: 1 / 6 },
    ]);
    expect(framePlaces(traceOf([0, 1, 2], [2500, 400, 1000]), Infinity)).toEqual([{ ahead: 0, share: 1 }]);
  });

  test('hold every packet, and the mean bytes ahead of one to within their grain', async () => {
    const property = fc.asyncProperty(
      fc.array(fc.integer({ min: 1, max: 400_000 }), { minLength: 1 }),
      async (sizes) => {
        const places = framePlaces(traceOf(range(sizes.length), sizes), 1500);
        const lengths = sizes.map((size) => Math.ceil(size / 1500));
        const exact = (1500 * sumOf(lengths, (n) => (n * (n - 1)) / 2)) / sumOf(lengths, (n) => n);
        expect(sumOf(places, ({ share }) => share)).toBeCloseTo(1, 12);
        expect(Math.abs(sumOf(places, ({ ahead, share }) => ahead * share) - exact)).toBeLessThanOrEqual(
          exact / 16 + 1e-6,
        );
      },
    );
    await fc.assert(property, { seed: 1 });
  });
});

const edge = { kind: 'queue', id: 'edge' };
const video = { type: 'trace', file: 'video', packet: 1500 };
/** Synthetic video at 25 frames a second. */
const framesOf = (sizes) =>
  new Map([
    [
      'video',
      traceOf(
        sizes.map((_, i) => i / 25),
        sizes,
      ),
    ],
  ]);

describe('a queue that spreads frames', () => {
  /** Frames of four packets, each gone long before the next. The fourth finds 4,500 B, just over the level of 4,243 B. */
  const chain = (...capacities) => {
    const cores = capacities.map((capacity, i) => ({ id: `core${i}`, capacity }));
    const nodes = [...cores, { id: 'edge', capacity: 1e8 }];
    const flows = [{ id: 'f', path: nodes.map(({ id }) => id), source: video }];
    return networkOf(linked({ nodes, flows }), framesOf(Array(500).fill(6000)));
  };

  test('takes the last packet under a level if it is under 17.5 times as fast, and hardly matters if it is faster', () => {
    const errorAt = (capacity) => spreadingAt(new NetworkView(chain(capacity)), 1, 0.1)(0);
    expect(errorAt(17e8)).toBeGreaterThan(0.99);
    expect(errorAt(18e8)).toBeLessThan(0.01);
  });

  test('is the slowest on the route, wherever that stands', () => {
    for (const capacities of [
      [3e8, 1e9],
      [1e9, 3e8],
    ]) {
      const errorOf = spreadingAt(new NetworkView(chain(...capacities)), 2, 0.1);
      expect(errorOf(capacities.indexOf(3e8))).toBeGreaterThan(0.99);
      expect(errorOf(capacities.indexOf(1e9))).toBe(0);
    }
  });

  test('is not passed, and lies beyond its frontier', () => {
    const [network, criterion] = [chain(1e9), { tolerance: 0.1, floor: 0.1 }];
    const [core] = screen(network, edge, criterion).queues;
    expect(core).toMatchObject({ verdict: 'undecided', reason: expect.stringContaining('frames spread out') });
    expect(frontier(network, 'core0', 'edge', criterion).own.score).toBeCloseTo(core.score);
  });

  test('never goes together with an equal one that would hide it', () => {
    expect(screen(chain(3e8, 3e8), edge, DEFAULTS).chosen).not.toEqual([0, 1]);
  });
});

test.each([
  ['bunches behind frames', 1e8, 'undecided', 'keep'],
  ['rarely held', 2e9, 'removable', 'removable'],
])('smooth traffic that shares a queue with video (%s)', async (words, capacity, predicted, simulated) => {
  const random = randomOf('frames');
  // Exponential sizes, with a key frame ten times as large in every twelve.
  const sizes = range(3000).map((i) => Math.ceil(-Math.log(random.uniform()) * (i % 12 === 0 ? 50_000 : 5000)));
  const smooth = { type: 'fgn', rate: 2e6, deviation: 7e5, slot: 0.01, hurst: 0.8, packet: 1250 };
  const document = linked({
    nodes: [
      { id: 'core', capacity },
      { id: 'edge', capacity: 2.9e6 },
    ],
    flows: [
      { id: 'smooth', path: ['core', 'edge'], source: smooth },
      { id: 'video', path: ['core'], count: 20, source: video },
    ],
  });
  const network = networkOf(document, framesOf(sizes));
  const [core] = screen(network, edge, { tolerance: 0.1, floor: 0.01 }).queues;
  expect(core).toMatchObject({ verdict: predicted, reason: expect.stringContaining(words) });
  const options = { floor: 0.01, verify: true, remove: ['core'], duration: 20, warmup: 2, replications: 40 };
  expect((await advise(network, edge, options, job)).check.verdict).toBe(simulated);
});

// `npm run bench -- advice reference` prints the whole table.
test.skipIf(withoutData)(
  'on public traces no "keep" is called removable, and 85% of the removable are found',
  async () => {
    const [two, many] = [await screenCases(twoQueues), await screenCases(multiHop)];
    const passed = (rows, truly) =>
      rows.filter(({ advice, truth }) => advice.verdict === 'removable' && truth.verdict === truly);
    expect(passed([...two, ...many], 'keep')).toEqual([]);
    const removable = many.filter(({ truth }) => truth.verdict === 'removable');
    expect(removable).toHaveLength(351);
    expect(passed(many, 'removable').length).toBeGreaterThanOrEqual(0.85 * removable.length);
  },
);
