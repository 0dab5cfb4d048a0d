import { afterAll, expect, test } from 'vitest';
import { range } from '../../../src/engine/base/arrays';
import { checkBySimulation } from '../../../src/engine/butterfly/check/check';
import { LevelMeter } from '../../../src/engine/butterfly/check/meters';
import { limitOf } from '../../../src/engine/butterfly/model/limit';
import { meanRate } from '../../../src/engine/butterfly/model/queue';
import { tandemPeak } from '../../../src/engine/butterfly/model/tandem';
import { expectAgrees, expectClose, expectMean } from '../../support/expectations';
import { pooledJob } from '../../support/jobs';
import { casesOf, preset } from './models';

const job = pooledJob();
afterAll(() => job.close());

const REPLICATIONS = 20;
const STEP = 0.25;
const SHORT = { duration: 20_000 };

/** Each replication's P(second backlog > x), over 10⁷ switches of the source in all. */
async function tandemTails({ a, c, nu, source }) {
  const duration = ((1e7 / REPLICATIONS) * (1 / source.lambda + 1 / source.mu)) / 2;
  const run = {
    ...{ scheme: 'routing', sources: [source, source], peaks: [a, 0], fading: { kind: 'none' } },
    ...{ senders: [c, 0, nu].map((rate) => ({ rate })), measure: 'backlog', step: STEP, levels: 9 },
    ...{ warmup: 100, duration, seed: 1 },
  };
  const tails = await Promise.all(range(REPLICATIONS).map((number) => job.run('replicateButterfly', { run, number })));
  return tails.map(
    ([, , { above, total }]) =>
      (x) =>
        above[x / STEP] / total,
  );
}

async function check(model, request) {
  const result = await checkBySimulation(model, request, job);
  return { ...result, ...Object.fromEntries(result.buffers.map((buffer) => [buffer.id, buffer])) };
}
const verdicts = ({ buffers }) => buffers.map(({ verdict }) => verdict);

test('time above a level is exact on rising, falling and flat pieces', () => {
  const meter = new LevelMeter(1, 4);
  meter.add(0, 2.5, 5);
  meter.add(2.5, 2.5, 7);
  meter.add(2.5, 1, 3);
  meter.add(1, 1, 10);
  meter.add(0, 0, 100);
  expect([meter.above(), meter.total]).toEqual([[25, 13, 9, 0], 125]);
});

test.each(casesOf('tandem_tail'))('$id', async ({ inputs, outputs, relTol }) => {
  const tails = await tandemTails(inputs);
  inputs.x.forEach((x, i) => {
    const samples = tails.map((tail) => tail(x));
    expectClose(samples.reduce((sum, p) => sum + p) / REPLICATIONS, outputs.tail[i], relTol.tail);
    expectMean(samples, outputs.tail[i]);
  });
});

test('behind a smoothing queue the slope reads steep: 4.5 where θ is 4', async () => {
  const source = { lambda: 1, mu: 2 };
  const tails = await tandemTails({ a: tandemPeak(4, 1, 0.8, source), c: 1, nu: 0.8, source });
  const against = (slope) => tails.map((tail) => (tail(2) * Math.exp(slope)) / tail(1));
  expectMean(against(4.5), 1);
  expect(() => expectMean(against(4), 1)).toThrow();
});

test('coding leaves the relay empty, and each source’s tail is (m/c)·exp(−θx)', async () => {
  // The relay is slower than source 1's link, so that source must be held to the relay's rate.
  const model = preset('wired', { target: 'theta', rate13: 2e6, rate15: 2e6, rate34: 1e6, on2: 0.2 });
  const result = await check(model, { ...SHORT, scheme: 'coding' });
  const busy = meanRate(result.peaks[0], model.sources[0]) / 1e6;
  for (const point of result.source1.tail.slice(0, 15)) expectAgrees(point, busy * Math.exp(-1e-5 * 8 * point.level));
  expect(result.relay.tail.map(({ value }) => value)).toEqual([0]);
  expect(verdicts(result)).toEqual(['met', 'met', 'met', undefined]);
});

test('at the AWGN preset’s routing limit, the relay’s tail falls at θ', async () => {
  const { relay } = await check(preset('awgn'), { scheme: 'routing' });
  expectClose(relay.slope.value, 1, 0.05);
});

test('with both sources at their limit the total’s slope reads low, and a buffer for the total is missed', async () => {
  const result = await check(preset('awgn', { target: 'buffer', criterion: 'total' }), SHORT);
  expect(result.total.slope.high).toBeLessThan(0.9);
  // The sum of two independent backlogs, each empty or else exponential.
  const busy = meanRate(result.peaks[0], preset('awgn').sources[0]) / limitOf(preset('awgn'), 'coding').capacities[0];
  expectAgrees(result.total.atTarget, 1e-3 * (2 * busy * (1 - busy) + busy ** 2 * (1 + Math.log(1000))));
  expect(result.total.verdict).toBe('missed');
  expect((await check(preset('awgn', { criterion: 'total' }), SHORT)).total.verdict).toBe('undecided');
});

test('under a delay target, just the stated share of bits waits that long at a source', async () => {
  const result = await check(preset('wired'), SHORT);
  expectClose(result.target.level, 0.15, 1e-12);
  for (const point of result.source2.tail.slice(1, 15)) expectAgrees(point, 1e-3 ** (point.level / 0.15));
  expect(verdicts(result)).toEqual(['undecided', 'undecided', 'met']);
  expect(verdicts(await check(preset('wired'), { ...SHORT, load: 1.01 }))).toEqual(['missed', 'missed', 'met']);
});

test.each([
  ['gilbert-elliott', 'theta'],
  ['gilbert-elliott', 'delay'],
  ['rayleigh', 'theta'],
  ['rayleigh', 'delay'],
])('with %s fading and a %s target, a source’s tail falls at the target’s rate', async (fading, target) => {
  const model = preset('path-loss', { fading, target, delay: 3, block: 0.1 });
  const { source1, relay } = await check(model, { duration: 10_000, scheme: 'coding' });
  expectAgrees(source1.slope, 1, { widest: 0.03 });
  expect(relay.slope.high).toBeGreaterThan(1);
});

test('a run too short to settle says so, and bounds nothing', async () => {
  const result = await check(preset('path-loss', { theta: 1e-9 }), { duration: 1000 });
  expect(result.warnings).toEqual([expect.stringContaining('to settle')]);
  expect(result.buffers.map(({ atTarget }) => atTarget.high)).toEqual([1, 1, 1, 1]);
  expect(verdicts(result)).toEqual(['undecided', 'undecided', 'undecided', undefined]);
});

test('a target rarer than the run can see is undecided', async () => {
  const { source1 } = await check(preset('realistic', { probability: 1e-12 }), { duration: 1000 });
  expect(source1).toMatchObject({ verdict: 'undecided', atTarget: { standing: 'bound' } });
});

test.each([
  [{ theta: 0 }, {}, 'no tail to check'],
  [{ theta: 'inf' }, {}, 'no tail to check'],
  [{ codingShare1: 0.5 }, { scheme: 'coding' }, 'Coding carries no traffic'],
  [{}, { load: 3 }, 'overloaded'],
  [{}, { duration: 1e9, replications: 10_000 }, 'Shorten it'],
])('a check of %o with %o is refused', async (settings, request, message) => {
  await expect(check(preset('path-loss', settings), request)).rejects.toThrow(message);
});
