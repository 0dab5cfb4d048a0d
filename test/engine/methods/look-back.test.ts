import * as fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { judge } from '../../../src/engine/judging/judge';
import { BUDGETS } from '../../../src/engine/methods/method';
import { tapeOf } from '../../../src/engine/methods/offsets/tape';
import { cumulantOf, windowsOf } from '../../../src/engine/methods/offsets/windows';
import { buildNetwork } from '../../../src/engine/network/network';
import { planAnswer } from '../../../src/engine/planning/answers/capacities';
import { plan } from '../../../src/engine/planning/plan';
import { simulate } from '../../../src/engine/simulation/simulate';
import { expectClose, expectMean } from '../../support/expectations';
import { pooledJob } from '../../support/jobs';
import { linked, oneQueue, poisson, randomOf, traceOf, voice } from '../../support/networks';
import { setupOf } from '../../support/planning';
import { burstyTrace, videoTrace } from '../../support/synthetic-traces';
import { periodicOverflow, PERIODIC } from './known-traces';

const job = pooledJob();
afterAll(() => job.close());

const traces = new Map([
  ['bursty', burstyTrace(1, 4000)],
  ['video', videoTrace(1, 1200)],
  ['periodic', PERIODIC],
]);
const [bursty, video, periodic] = [...traces.keys()].map((file) => ({ type: 'trace', file }));
const setupWith = (document, target) => ({ ...setupOf({ ...document, targets: [target] }), traces });

async function judged(setup, budget = BUDGETS.quick) {
  const effort = { settings: {}, budgets: [budget], thorough: true };
  return (await judge(setup, [{ targets: [0] }], effort, job, 'Testing')).findings.get(0);
}

const relativeError = ({ low, high }) => Math.log(high / low) / 3.92;

test('a tape counts the bytes before any time, in any lap, and its quick sum is never more', async () => {
  const records = fc.array(fc.tuple(fc.nat(20), fc.integer({ min: 1, max: 5000 })), { minLength: 2, maxLength: 30 });
  const property = fc.property(records, fc.integer({ min: 0, max: 3000 }), (gapsAndSizes, ticks) => {
    let now = 0;
    const times = gapsAndSizes.map(([gap], i) => (now += i === 0 ? 0 : i === 1 ? gap + 1 : gap));
    const sizes = gapsAndSizes.map(([, size]) => size);
    const tape = tapeOf(traceOf(times, sizes), 1500);
    const [end, span] = [tape.period * 0.6180339, ticks + 0.1234567];
    let expected = 0;
    for (let lap = 0; lap * tape.period < span + tape.period; lap++)
      times.forEach(
        (time, i) =>
          (expected += time - lap * tape.period < end && time - lap * tape.period >= end - span ? sizes[i] : 0),
      );
    const ends = Float64Array.of(end);
    expect(tape.bytesBefore(end) - tape.bytesBefore(end - span)).toBe(expected);
    expect(tape.bytesBefore(end) - tape.bytesBeforeAll(ends, span)).toBe(expected);
    expect(tape.bytesBefore(end) - tape.leastBeforeAll(ends, span)).toBeGreaterThanOrEqual(expected);
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test.each([
  ['instant', 2 ** -8],
  ['instant', 2],
  ['packet', 2 ** -3],
])('tilted draws of windows that end at an %s, over %f s, weigh back to uniform ones', (ending, span) => {
  const tape = tapeOf(traces.get('bursty'), Infinity);
  const windows = windowsOf(tape, span, ending);
  const theta = 3 / Math.max(...windows.values);
  const [tilt, random] = [windows.tilt(theta), randomOf('windows', span)];
  const positions = Array.from({ length: 20_000 }, () => windows.draw(tilt, random));
  const weightOf = (position) => Math.exp(cumulantOf(windows, theta).logMgf - theta * windows.at(position));
  const third = (ending === 'packet' ? tape.count : tape.period) / 3;
  expectMean(positions.map(weightOf), 1);
  expectMean(
    positions.map((position) => (position < third ? weightOf(position) : 0)),
    1 / 3,
  );
});

test.each([4, 9, 14])('periodic copies meet over %i packets as often as N·D/D/1 says', async (level) => {
  const truth = periodicOverflow(40, 50, level);
  const document = oneQueue({ capacity: 50 * 8000 }, { count: 40, source: periodic });
  const found = await judged(setupWith(document, { queue: 'q', backlog: 1000 * level, probability: truth }));
  expect(found).toMatchObject({ method: 'look-back', standing: 'simulated' });
  expect(Math.abs(Math.log(found.value / truth))).toBeLessThan(4 * relativeError(found));
});

describe('where a forward run sees enough, looking back agrees with it', () => {
  const pair = (queue, first = {}, second = {}) =>
    oneQueue(
      { capacity: 4.6e6, ...queue },
      { count: 3, source: bursty, ...first },
      { count: 2, source: video, ...second },
    );
  const chain = linked(
    {
      nodes: ['a', 'b', 'c'].map((id) => ({ id, capacity: 4.2e6 })),
      flows: [
        { id: 'f0', path: ['a', 'b', 'c'], count: 2, source: video },
        ...['a', 'b', 'c'].map((id) => ({ id, path: [id], count: 3, source: bursty })),
      ],
    },
    () => 0.004,
  );
  const diamond = {
    nodes: [{ id: 's' }, { id: 't' }],
    links: [0.001, 0.02].map((delay) => ({ from: 's', to: 't', capacity: 2.4e6, delay })),
    flows: [{ id: 'f0', from: 's', to: 't', count: 6, source: bursty }],
  };
  const late = (delay, flow = 'f0') => ({ flow, delay, probability: 0.01 });
  const mixed = (source, count) => oneQueue({ capacity: 3.6e6 }, { count, source }, { count: 3, source: bursty });

  test.each([
    [
      'two traces, one stretched',
      pair({}, { source: { ...bursty, stretch: 0.8 } }),
      { queue: 'q', backlog: 28_000, probability: 0.01 },
    ],
    ['loss from a buffer in bytes', pair({ buffer: 30_000 }), { queue: 'q', loss: 0.01 }],
    ['loss from a buffer in packets', pair({ buffer: '20 packets', scheduler: 'wfq' }), { queue: 'q', loss: 0.01 }],
    ['delay behind a finite buffer', pair({ buffer: 40_000 }), late(0.04)],
    ['the higher priority', pair({ scheduler: 'priority' }, { priority: 2 }, { priority: 1 }), late(0.028, 'f1')],
    ['the lower priority', pair({ scheduler: 'priority' }, { priority: 2 }, { priority: 1 }), late(0.06)],
    ['WFQ', pair({ scheduler: 'wfq' }, { weight: 1 }, { weight: 3 }), late(0.04, 'f1')],
    ['delay over three hops', chain, late(0.11)],
    ['backlog at the third hop', chain, { queue: 'c', backlog: 22_000, probability: 0.01 }],
    ['two equal-cost paths', diamond, late(0.1)],
    ['calls among traces', mixed(voice, 20), late(0.025)],
    ['Poisson packets among traces', mixed(poisson(6e5, 500), 1), { queue: 'q', backlog: 14_000, probability: 0.01 }],
  ])('%s', async (_, document, target) => {
    const setup = setupWith(document, target);
    const found = await judged(setup);
    const run = { warmup: 5, duration: 48, replications: 150 };
    const [forward] = (await simulate(buildNetwork(setup.scenario, traces), run, job)).targets;
    expect(found).toMatchObject({ method: 'look-back', standing: 'simulated' });
    const error = Math.hypot(relativeError(found), relativeError(forward));
    expect(error).toBeLessThan(0.15);
    expect(Math.abs(Math.log(found.value / forward.value)), `${found.value} against ${forward.value}`).toBeLessThan(
      4 * error,
    );
  });
});

test('one copy alone gets the figure of Lindley’s recursion over one lap, over two hops too', async () => {
  const { times, sizes } = traces.get('bursty');
  const period = (times.at(-1) * times.length) / (times.length - 1);
  let [first, second, late] = [0, 0, 0];
  for (let lap = 0; lap < 4; lap++) {
    times.forEach((time, i) => {
      first = Math.max(first, time + lap * period) + sizes[i] / 120_000;
      second = Math.max(second, first + 0.01) + sizes[i] / 100_000;
      late += +(lap === 3 && second - time - lap * period > 0.2);
    });
  }
  const nodes = [
    { id: 'a', capacity: 960_000 },
    { id: 'b', capacity: 800_000 },
  ];
  const document = linked({ nodes, flows: [{ id: 'f', path: ['a', 'b'], source: bursty }] }, () => 0.01);
  const found = await judged(setupWith(document, { flow: 'f', delay: 0.2, probability: 1e-4 }));
  expect(late).toBeGreaterThan(10);
  expect(found).toMatchObject({
    standing: 'exact',
    met: false,
    reason: expect.stringContaining(`only ${times.length.toLocaleString('en-US')} packets`),
  });
  expectClose(found.value, late / times.length, 1e-9);
});

test('a level that no alignment reaches is exactly 0, and one too deep to measure is bounded', async () => {
  const at = (count, packets) =>
    judged(
      setupWith(oneQueue({ capacity: 2 * count * 8000 }, { count, source: periodic }), {
        queue: 'q',
        backlog: 1000 * packets,
        probability: 1e-9,
      }),
    );
  expect(await at(5, 5)).toMatchObject({ value: 0, standing: 'exact', met: true });
  const deep = await at(60, 40);
  expect(deep).toMatchObject({ standing: 'bound', met: true });
  expect(deep.high).toBeGreaterThan(periodicOverflow(60, 120, 40));
});

test.each([
  [
    'a cycle',
    'cycle',
    [
      ['a', 'b'],
      ['b', 'a'],
    ],
    bursty,
  ],
  ['a shaped trace', 'is shaped', [['a'], ['a']], { ...bursty, shaper: { rate: 2e6, burst: 20_000 } }],
  [
    'Pareto sources',
    'long memory',
    [['a'], ['a']],
    { type: 'pareto', peak: 1e6, on: 0.1, off: 0.3, shape: 1.4, packet: 1000 },
  ],
])('it declines %s, and says so beside the figure that stands in', async (_, words, paths, other) => {
  const flows = paths.map((path, i) => ({ id: `f${i}`, path, count: 2, source: i ? other : bursty }));
  const document = linked({ nodes: ['a', 'b'].map((id) => ({ id, capacity: 3e6 })), flows });
  const settings = { method: 'look-back' };
  const effort = { settings, budgets: [BUDGETS.quick], thorough: true };
  const setup = setupWith(document, { queue: 'a', backlog: 30_000, probability: 0.1 });
  const found = (await judge(setup, [{ targets: [0] }], effort, job, 'Testing')).findings.get(0);
  expect(found).toMatchObject({ standing: 'estimate', reason: expect.stringContaining(words) });
});

describe('a plan', () => {
  test('for periodic copies at 1e-7 is within 3% above the least capacity', async () => {
    const document = oneQueue({ capacity: 41 * 8000 }, { count: 40, source: periodic });
    const { changes, targets } = await plan(
      setupWith(document, { queue: 'q', backlog: 10_000, probability: 1e-7 }),
      {},
      job,
    );
    const overflowAt = (factor) => periodicOverflow(40, (factor * changes[0].capacity) / 8000, 10);
    expect(targets[0]).toMatchObject({ met: true, standing: 'simulated' });
    expect([overflowAt(1) <= 1e-7, overflowAt(1 / 1.03) <= 1e-7]).toEqual([true, false]);
  });

  test('says what a longer capture could ask for: little more for a steady one, much more for a changing one', async () => {
    const doubtOf = async (source, capacity) => {
      const setup = setupWith(oneQueue({ capacity }, { count: 10, source }), {
        flow: 'f0',
        delay: 0.25,
        probability: 1e-3,
      });
      const result = await plan(setup, {}, job);
      expect(planAnswer(result).notes.join()).toContain('A longer one could ask for about');
      return result.captures[0];
    };
    const [steady, changing] = [await doubtOf(periodic, 85_000), await doubtOf(video, 5e6)];
    expect(steady.capacity / steady.planned).toBeLessThan(1.02);
    expect(changing.capacity / changing.planned).toBeGreaterThan(1.3);
    expect(changing.wanted).toBeGreaterThan(4 * changing.captured);
  });

  test.each([
    [
      'a buffer that holds no packet',
      oneQueue({ capacity: 1e6, buffer: 100 }, poisson(5e5, 1500)),
      { flow: 'f0', delay: 0.2, probability: 0.01 },
      /100 B/,
    ],
    [
      'the same buffer’s loss',
      oneQueue({ capacity: 1e6, buffer: 100 }, { ...voice, packet: 200 }),
      { queue: 'q', loss: 0.01 },
      /100 B/,
    ],
    [
      'frames larger than the level',
      oneQueue({ capacity: 3e6 }, { count: 2, source: video }),
      { queue: 'q', backlog: 4000, probability: 1e-3 },
      /frame/,
    ],
  ])('buys nothing for %s, and names the obstacle', async (_, document, target, words) => {
    const { changes, targets } = await plan(setupWith(document, target), {}, job);
    expect(changes).toEqual([]);
    expect(targets[0].reason).toMatch(words);
  });
});
