import * as fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { randomCase } from '../../../bench/random-networks';
import { range, sumOf } from '../../../src/engine/base/arrays';
import { DEFAULTS } from '../../../src/engine/base/defaults';
import { advise } from '../../../src/engine/decomposition/advise';
import { chooseSet } from '../../../src/engine/decomposition/choose-set';
import { frontier } from '../../../src/engine/decomposition/frontier';
import { reduceDocument } from '../../../src/engine/decomposition/reduction';
import { screen } from '../../../src/engine/decomposition/screen';
import { withoutQueues } from '../../../src/engine/network/network';
import { Replication } from '../../../src/engine/simulation/kernel/replication';
import { expectClose } from '../../support/expectations';
import { pooledJob } from '../../support/jobs';
import { linked, networkOf, poisson, voice } from '../../support/networks';

const job = pooledJob();
afterAll(job.close);

const edge = { kind: 'queue', id: 'edge' };
const CALL = (64_000 * 0.352) / 1.002;

/** Ten of `calls` go on from core to edge. */
const twoStages = (calls, load, core = {}) =>
  linked({
    nodes: [
      { id: 'core', capacity: (calls * CALL) / load, ...core },
      { id: 'edge', capacity: (10 * CALL) / 0.7 },
    ],
    flows: [
      { id: 'on', count: 10, path: ['core', 'edge'], source: voice },
      { id: 'off', count: calls - 10, path: ['core'], source: voice },
    ],
  });
const screened = (document, focus = edge) => screen(networkOf(document), focus, DEFAULTS);

describe('the screen', () => {
  test('passes a large light queue, keeps a small busy one, and says why', () => {
    expect(screened(twoStages(2400, 0.6)).queues[0]).toMatchObject({
      verdict: 'removable',
      basis: 'predicted',
      reason: expect.stringMatching(/^Carries 2,400 flows; the 0.42% .* rarely held over \d+ µs\.$/),
    });
    expect(screened(twoStages(12, 0.9)).queues[0].verdict).toBe('keep');
  });

  test.each([
    ['overloaded', twoStages(2400, 1.2, { buffer: 1e6 })],
    ['lose packets', twoStages(2400, 0.6, { buffer: '4 packets' })],
    ['lose packets', twoStages(2400, 0.1, { buffer: 160 })],
  ])('never offers a queue that is or may %s', (words, document) => {
    const { queues, chosen } = screened(document);
    expect(queues[0]).toMatchObject({ verdict: 'keep', eligible: false, reason: expect.stringContaining(words) });
    expect(chosen).toEqual([]);
  });

  test('takes an ample buffer as unlimited', () => {
    expect(screened(twoStages(2400, 0.6, { buffer: '1 MB' })).queues[0].score).toBe(
      screened(twoStages(2400, 0.6)).queues[0].score,
    );
  });

  test('is warier of a scheduler that may serve the traffic last', () => {
    expect(screened(twoStages(100, 0.7, { scheduler: 'priority' })).queues[0].score).toBeGreaterThan(
      3 * screened(twoStages(100, 0.7)).queues[0].score,
    );
  });

  test('sees a queue that shapes the cross traffic of one that matters', () => {
    const document = twoStages(20, 0.85);
    document.nodes.push({ id: 'far', capacity: (10 * CALL) / 0.9 });
    document.flows[1].path = ['far', 'core'];
    expect(screened(linked(document)).queues[2]).toMatchObject({
      verdict: 'undecided',
      basis: 'predicted',
      reason: expect.stringMatching(/only by changing the traffic at core/),
    });
  });

  // Both were passed by the two-queue score alone, and simulation finds errors of +27% and +40%.
  test.each([
    ['behind a bottleneck', 1020],
    ['for packets of mixed sizes', 1162],
  ])('asks for a simulation of a light queue %s', (_, seed) => {
    const { network, focus } = randomCase(seed);
    expect(screen(network, focus, DEFAULTS).queues[3].verdict).toBe('undecided');
  });

  test('does not pass a queue whose indirect effect simulation puts at −11%', () => {
    const { network, focus } = randomCase(209);
    expect(screen(network, focus, DEFAULTS).queues[2].verdict).toBe('undecided');
  });

  test('is wary of a fast queue ahead of a target that can all but carry its peak rate', async () => {
    const bursts = { type: 'on-off', peak: 2.06e6, on: 0.05, off: 0.05, packet: 500 };
    const document = linked({
      nodes: [
        { id: 'core', capacity: 3e7 },
        { id: 'edge', capacity: 2e6 },
      ],
      flows: [
        { id: 'on', path: ['core', 'edge'], source: bursts },
        { id: 'off', path: ['core'], source: poisson(1.5e7, 1500) },
      ],
    });
    const options = { verify: true, remove: ['core'], duration: 20, warmup: 1, floor: 0.01 };
    expect((await advise(networkOf(document), edge, options, job)).check.verdict).toBe('keep');
    expect(screened(document).queues[0].verdict).toBe('undecided');
  });

  test('adds up errors: queues that pass one by one do not all go', () => {
    const ids = range(8).map((i) => `core${i}`);
    const { queues, chosen } = screened(
      linked({
        nodes: [
          ...ids.map((id) => ({ id, capacity: (80 * CALL) / 0.65 })),
          { id: 'edge', capacity: (10 * CALL) / 0.7 },
        ],
        flows: [
          { id: 'on', count: 10, path: [...ids, 'edge'], source: voice },
          ...ids.map((id) => ({ id, count: 70, path: [id], source: voice })),
        ],
      }),
    );
    expect(queues.slice(0, 8).map(({ verdict }) => verdict)).toEqual(ids.map(() => 'removable'));
    expect(chosen.length).toSatisfy((size) => size > 0 && size < 8);
    expect(sumOf(chosen, (queue) => queues[queue].score)).toBeLessThanOrEqual(0.1);
  });

  test('for a flow, keeps its bottleneck and passes a queue where it hardly waits', () => {
    expect(screened(twoStages(2400, 0.6), { kind: 'flow', id: 'on' }).queues.map(({ verdict }) => verdict)).toEqual([
      'removable',
      'keep',
    ]);
  });

  test('an exact removal changes no count at the target', () => {
    let removals = 0;
    for (const seed of range(60)) {
      const { network, focus } = randomCase(seed);
      const { queues } = screen(network, focus, DEFAULTS);
      const exact = [...queues.keys()].filter((i) => queues[i].basis === 'exact' && queues[i].verdict === 'removable');
      if (exact.length === 0) continue;
      removals++;
      const [full, reduced] = [network, withoutQueues(network, exact)].map((side) =>
        new Replication({ network: side }, { seed, warmup: 1, duration: 3, replications: 1 }, 0).run(),
      );
      const part = focus.kind === 'queue' ? 'queues' : 'flows';
      expect(reduced[part].get(0)).toEqual(full[part].get(0));
    }
    expect(removals).toBeGreaterThan(10);
  });
});

test('the chosen set saves as much as the best of all sets', async () => {
  const offer = fc.record({
    score: fc.integer({ min: 0, max: 60 }).map((x) => x / 64),
    saving: fc.integer({ min: 1, max: 100 }),
  });
  await fc.assert(
    fc.property(fc.array(offer, { maxLength: 9 }), (offers) => {
      // Half a step of slack, so that rounding scores up to the grid costs nothing.
      const allowance = 64.5 / 64;
      const total = (set, key) => sumOf(set, (entry) => entry[key]);
      const sets = range(2 ** offers.length).map((mask) => offers.filter((_, i) => mask & (1 << i)));
      const chosen = chooseSet(offers, allowance);
      expect(total(chosen, 'score')).toBeLessThanOrEqual(allowance);
      expect(total(chosen, 'saving')).toBe(
        Math.max(...sets.filter((set) => total(set, 'score') <= allowance).map((set) => total(set, 'saving'))),
      );
    }),
  );
});

describe('the check', () => {
  const checked = (document, options = {}) =>
    advise(networkOf(document), edge, { verify: true, duration: 300, warmup: 20, floor: 0.01, ...options }, job);

  test('confirms a good removal, and names what it saves', async () => {
    const advice = await checked(twoStages(60, 0.6));
    expect(advice).toMatchObject({
      removed: ['core'],
      removedNodes: ['core'],
      unneededFlows: ['off'],
      check: { verdict: 'removable' },
    });
    expect(advice.queues[0]).toMatchObject({ verdict: 'removable', basis: 'simulated' });
    expectClose(advice.speedUp, 7, 1e-9);
    expectClose(advice.check.packetHops.full / advice.check.packetHops.reduced, 7, 0.05);
  });

  test('removes nothing when the only candidate fails', async () => {
    const advice = await checked(twoStages(12, 0.9));
    expect(advice).toMatchObject({ removed: [], check: { removed: ['core'], verdict: 'keep' } });
    expect(advice.check.worstError.high).toBeLessThan(-0.1);
  });

  test('puts back the worst queue, and checks the rest on fresh streams', async () => {
    const document = twoStages(20, 0.71);
    document.nodes.push({ id: 'fast', capacity: 1e8 });
    document.flows[0].path.unshift('fast');
    const advice = await checked(linked(document), { floor: 0.02 });
    expect(advice.otherChecks).toMatchObject([{ removed: ['core', 'fast'], verdict: 'keep' }]);
    expect(advice).toMatchObject({
      removed: ['fast'],
      check: { removed: ['fast'], verdict: 'removable', run: { seed: 2 } },
    });
    expect(advice.queues[0]).toMatchObject({ verdict: 'keep', basis: 'simulated' });
  });

  test('confirms nothing from a short run, or from too few replications', async () => {
    expect((await checked(twoStages(60, 0.6), { duration: 1, floor: 1e-4 })).check.verdict).toBe('undecided');
    expect((await checked(twoStages(60, 0.6), { replications: 10 })).check).toMatchObject({
      verdict: 'undecided',
      reason: expect.stringMatching(/takes 20 replications/),
    });
  });

  test('a light queue that a rare burst fills is neither passed nor confirmed by a run that misses the burst', async () => {
    const burst = { type: 'on-off', peak: 3e8, on: 1, off: 900, packet: 1500 };
    const document = linked({
      nodes: [
        { id: 'core', capacity: 1e8 },
        { id: 'edge', capacity: 2e6 },
      ],
      flows: [
        { id: 'on', path: ['core', 'edge'], source: poisson(1.2e6, 1500) },
        { id: 'off', path: ['core'], source: burst },
      ],
    });
    expect(screened(document).queues[0].verdict).toBe('keep');
    const { check } = await checked(document, { duration: 10, warmup: 1, seed: 2 });
    expect(check).toMatchObject({ verdict: 'undecided', reason: expect.stringMatching(/rare bursts at core/) });
  });

  test('warns when the reduced model understates overflow', async () => {
    // Large packets hold up a steady stream, which then leaves in a clump.
    const document = linked({
      nodes: [
        { id: 'core', capacity: 2e6 },
        { id: 'edge', capacity: 5e5 },
      ],
      flows: [
        { id: 'on', path: ['core', 'edge'], source: { type: 'cbr', rate: 4e5, packet: 100 } },
        { id: 'off', path: ['core'], source: poisson(1e6, 1500) },
      ],
    });
    const { check, warnings } = await checked(document, { remove: ['core'], duration: 5, warmup: 1, replications: 20 });
    expect(check).toMatchObject({ verdict: 'keep', understates: true, worstError: { value: Infinity } });
    expect(warnings.join()).toMatch(/understates overflow/);
  });
});

describe('a trial', () => {
  const tried = (document, options = {}) =>
    advise(networkOf(document), edge, { verify: false, seed: 0, remove: ['core'], floor: 0.01, ...options }, job);

  test.each([
    [60, 0.6, 'removable'],
    [12, 0.9, 'keep'],
  ])(
    'of %i calls at load %f finds what a full check does, and leaves no check to store',
    async (calls, load, verdict) => {
      expect(await tried(twoStages(calls, load))).toMatchObject({ trial: { verdict }, check: undefined });
    },
  );

  test('is not run where it would pass its bound, whatever length is asked for', async () => {
    const { trial } = await tried(twoStages(100_000, 0.6), { duration: 1e4, replications: 1000 });
    expect(trial).toEqual({ verdict: 'undecided', reason: expect.stringMatching(/too large/) });
  });

  test('is not run for a plain screening', async () => {
    for (const plain of [{ verify: undefined }, { seed: undefined }, { remove: undefined }])
      expect((await tried(twoStages(60, 0.6), plain)).trial).toBeUndefined();
  });
});

test('the frontier rises with the number of flows, and agrees with the screen', () => {
  const { own, points } = frontier(networkOf(twoStages(50, 0.7)), 'core', 'edge', DEFAULTS);
  expectClose(own.score, screened(twoStages(50, 0.7)).queues[0].score, 1e-9);
  expect([own.flows, own.crossShare]).toEqual([50, expect.closeTo(0.8)]);
  expect([-0.005, 0.005].map((by) => screened(twoStages(50, own.highestLoad + by)).queues[0].verdict)).toEqual([
    'removable',
    'undecided',
  ]);
  points.slice(1).forEach(({ highestLoad, score }, i) => {
    expect(highestLoad).toBeGreaterThanOrEqual(points[i].highestLoad);
    expect(score).toBeLessThan(points[i].score);
  });
});

test('a reduced document marks just the removed direction, and keeps units as written', () => {
  const document = {
    nodes: [...'abc'].map((id) => ({ id })),
    links: ['ab', 'bc'].map(([from, to]) => ({ from, to, capacity: '1 Gbit/s' })),
  };
  const { links } = reduceDocument(document, networkOf(document), ['a->b', 'b->a', 'c->b']);
  expect(links).toEqual([
    { ...document.links[0], removed: true },
    { ...document.links[1], removed: 'reverse' },
  ]);
});
