import { afterAll, expect, test } from 'vitest';
import { readStudy } from '../../../src/engine/access/study';
import { timelineOf } from '../../../src/engine/access/timeline';
import { range, sumOf } from '../../../src/engine/base/arrays';
import { poissonBirths, SlotChannel } from '../../../src/engine/channel/slot-channel';
import { capacityOf } from '../../../src/engine/channel/stack-capacity';
import { oneClass } from '../../../src/engine/channel/stack-equations';
import { pairFrequencies } from '../../../src/engine/channel/stack-output';
import { StackSolution } from '../../../src/engine/channel/stack-solution';
import { expectAgrees, expectClose, expectMean } from '../../support/expectations';
import { pooledJob } from '../../support/jobs';
import { randomOf } from '../../support/networks';

const job = pooledJob();
afterAll(() => job.close());

function channelOf(stack, load, seed) {
  const random = randomOf('channel', seed);
  return new SlotChannel(stack, poissonBirths(stack, load, random), random);
}

test.each([
  { length: 1, load: 0.14 },
  { length: 1, load: 0.24 },
  { length: 10, load: 0.4 },
  { length: 10, load: 0.7 },
  { length: 100, load: 0.5 },
  { length: 100, load: 0.83 },
  { length: 1, split: 0.3, load: 0.22 },
  { length: 2, split: 0.9, load: 0.2 },
  { model: 'two-class', length: 1, highShare: 0.2, highSplit: 0.8, lowSplit: 0.4, load: 0.22 },
  { model: 'two-class', length: 10, load: 0.6 },
  { model: 'priority', shares: '2,3,3', load: 0.8 },
  { model: 'station', busy: 0.3, requests: 0.2, load: 0.2 },
  { model: 'station', requests: 0.4, load: 0.4 },
])('the simulated delay of %j agrees with its bounds', async (settings) => {
  const run = (seed) => job.run('accessSimulation', { study: readStudy({ ...settings, seed }), alongCurve: false });
  const runs = (await Promise.all([1, 2, 3].map(run))).map(([{ delays }]) => delays);
  runs[0].forEach(({ proven }, kind) => {
    expectClose(proven.high, proven.low, 1e-6);
    // The standard error of one run's 20 replications is itself too noisy, so three runs are pooled.
    const means = runs.map((delays) => delays[kind].simulated);
    const value = sumOf(means, (mean) => mean.value) / 3;
    const half = Math.hypot(...means.map(({ low, high }) => (high - low) / 2)) / 3;
    expectAgrees({ value, low: value - half, high: value + half }, proven.low, { widest: 0.01 });
  });
});

test('cycles and pairs of slots come as often as the equations say', () => {
  const [stack, load, slots] = [oneClass(3, 0.65), 0.4, 50_000];
  const kinds = ['idle', 'success', 'collision'];
  const runs = range(20).map((seed) => {
    const channel = channelOf(stack, load, seed);
    const pairs = range(9).fill(0);
    for (let before = 0; channel.slot < slots;)
      pairs[3 * before + (before = kinds.indexOf(channel.step()))] += 1 / slots;
    return { pairs, cycles: channel.cycles / slots };
  });
  const solution = StackSolution.at(stack, load, 40);
  expectMean(
    runs.map(({ cycles }) => cycles),
    1 / solution.cycle.low,
  );
  pairFrequencies(solution)
    .flat()
    .forEach((frequency, i) =>
      expectMean(
        runs.map(({ pairs }) => pairs[i]),
        frequency,
      ),
    );
});

test('the backlog stays small just under the capacity, and grows just over it', () => {
  const stack = oneClass(2, 0.5);
  const backlog = (share) => {
    const channel = channelOf(stack, share * capacityOf(stack).low, 1);
    while (channel.slot < 150_000) channel.step();
    return channel.messages.length;
  };
  // At 4% over, some 1,350 messages are left behind, give or take 200.
  expect(backlog(0.96)).toBeLessThan(200);
  expect(backlog(1.04)).toBeGreaterThan(600);
});

test('hurrying changes nothing that happens', () => {
  const stack = oneClass(7, 0.4);
  const [slow, quick] = [false, true].map((hurried) => {
    const channel = channelOf(stack, 0.55, 1);
    const deliveries = [];
    while (deliveries.length < 2000) {
      if (hurried) channel.hurry();
      channel.step();
      if (channel.delivered) deliveries.push([channel.slot, channel.delivered.born, channel.cycles]);
    }
    return deliveries;
  });
  expect(quick).toEqual(slow);
});

test.each([0.02, 0.5, 0.98])('a timeline with p = %f opens with three colliding, and is short and whole', (split) => {
  for (const seed of range(30)) {
    const { steps } = timelineOf(oneClass(6, split), seed);
    expect(steps[0]).toMatchObject({ slot: 1, heard: 'collision', counters: [1, 1, 1, undefined] });
    steps.slice(1).forEach(({ slot }, i) => expect(slot).toBe(steps[i].slot + steps[i].slots));
    const sent = steps.filter(({ heard }) => heard === 'success');
    expect(sent.map(({ counters, slots }) => `${counters.indexOf(1)}: ${slots}`).sort()).toEqual(
      range(4).map((sender) => `${sender}: 6`),
    );
    expect(steps.length).toBeLessThan(30);
  }
});
