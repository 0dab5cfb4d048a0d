import { expect, test } from 'vitest';
import { range, sumOf } from '../../../src/engine/base/arrays';
import { parseWith } from '../../../src/engine/base/fields';
import { firstOrderChain, mergeDelay, onAfter, secondOrderChain } from '../../../src/engine/channel/stack-output';
import { sourceSchema } from '../../../src/engine/scenario/source-schema';
import { chainSlots } from '../../../src/engine/traffic/access/access-chain';
import { offeredMoments } from '../../../src/engine/traffic/access/access-moments';
import { Emissions } from '../../../src/engine/traffic/core/source';
import { makeSource } from '../../../src/engine/traffic/sources';
import { expectClose, expectMean } from '../../support/expectations';
import { networkOf, oneQueue, randomOf } from '../../support/networks';

/** One byte in each slot of one second. */
const spec = (more) => ({ type: 'access', peak: 8, packet: 1, ...more });
const sourceWith = (more) => makeSource(parseWith(sourceSchema, spec(more)), new Map());

function slotsOf(source, copy, slots) {
  const out = new Emissions();
  source.emitter(randomOf('slots', copy), slots).emit(slots, out);
  const filled = new Uint8Array(slots);
  for (let i = 0; i < out.length; i++) filled[Math.floor(out.times[i])]++;
  return filled;
}

test('the protocol sends whole messages, each followed by an idle slot', () => {
  const runs = slotsOf(sourceWith({ length: 4, load: 0.6 }), 1, 20_000)
    .join('')
    .split(/0+/);
  expect(new Set(runs.slice(1, -1))).toEqual(new Set(['1111']));
});

test.each(['protocol', 'second-order'])('the output %s has the fitted chance after each history', (output) => {
  const source = sourceWith({ length: 3, load: 0.4, split: 0.7, output });
  const paths = range(20).map((copy) => slotsOf(source, copy, 20_000).join(''));
  const count = (path, pattern) => path.match(new RegExp(`(?=${pattern})`, 'g')).length;
  for (const [history, chance] of Object.entries(onAfter(3, 0.4)))
    expectMean(
      paths.map((path) => count(path, `${history}1`) / count(path, `${history}.`)),
      chance,
    );
});

test('first-order chains into one queue have the delay of the merge formula', () => {
  const [source, slots] = [sourceWith({ length: 5, load: 0.2, output: 'first-order' }), 40_000];
  const delays = range(20).map((run) => {
    const inputs = range(3).map((copy) => slotsOf(source, 3 * run + copy, slots));
    let [waiting, summed, packets] = [0, 0, 0];
    for (let slot = 0; slot < slots; slot++) {
      const arrived = inputs[0][slot] + inputs[1][slot] + inputs[2][slot];
      packets += arrived;
      summed += waiting = Math.max(0, waiting - 1) + arrived;
    }
    return summed / packets;
  });
  expectMean(delays, mergeDelay(5, 0.2, 3));
});

test.each([firstOrderChain(1, 0.25), secondOrderChain(1, 0.2), secondOrderChain(4, 0.5)])(
  "a chain's moments are those of all its paths",
  (chain) => {
    const { on, stationary, transitions } = chain;
    let paths = stationary.map((chance, state) => ({ chance, state, count: 0 }));
    for (let slot = 0; slot < 7; slot++)
      paths = paths.flatMap(({ chance, state, count }) =>
        transitions[state].flatMap((step, next) =>
          step > 0 ? [{ chance: chance * step, state: next, count: count + on[next] }] : [],
        ),
      );
    const mean = (f) => sumOf(paths, ({ chance, count }) => chance * f(count));
    const slots = chainSlots(chain);
    expectClose(
      slots.variance(7),
      mean((count) => (count - 7 * slots.load) ** 2),
      1e-11,
    );
    for (const tilt of [0.01, 2, 100])
      expectClose(slots.logMgf(tilt, 7), Math.log(mean((count) => Math.exp(tilt * count))), 1e-11);
    const most = Math.max(...paths.map(({ count }) => count));
    expectClose(slots.logMgf(1e6, 7), 1e6 * most, 1e-5);
  },
);

test.each([
  [1, 0.2],
  [10, 0.05],
  [10, 0.3],
  [10, 0.7],
])("with messages of %i slots at load %f, the protocol's formulas match another run of it", (length, load) => {
  const source = sourceWith({ length, load });
  const path = slotsOf(source, 1, 400_000 * length);
  for (const window of [3 * length, 30 * length]) {
    const counts = range(Math.floor(path.length / window)).map((i) =>
      sumOf(path.subarray(i * window, (i + 1) * window), (y) => y),
    );
    const mean = (f) => sumOf(counts, (count) => f(count - load * window)) / counts.length;
    // 13,000 windows give a variance to about 1.5%, and so does the source's own sample.
    const variance = mean((excess) => excess ** 2);
    expectClose(source.variance(window), variance, 0.09);
    const tilt = 0.5 / Math.sqrt(variance);
    expectClose(
      source.logMgf(tilt, window) - tilt * load * window,
      Math.log(mean((excess) => Math.exp(tilt * excess))),
      0.2,
    );
  }
  expectClose(source.variance(1), load * (1 - load), 1e-12);
  // In the long run, what comes out is the Poisson messages that went in.
  expectClose(source.variance(1e9), load * length * 1e9, 1e-4);
  expectClose(source.logMgf(0.001, 1e9), (load / length) * 1e9 * Math.expm1(0.001 * length), 1e-6);
});

test("the offered messages' log moments expand to their mean and variance, however small the tilt", () => {
  const { logMgf, variance } = offeredMoments(10, 0.05);
  for (const tilt of [1e-8, 1e-5]) expectClose(logMgf(tilt, 5000), tilt * 250 + (tilt ** 2 * variance(5000)) / 2, 1e-8);
});

test('a chain is labelled as an estimate, and the protocol is not', () => {
  const warningsOf = (output) => networkOf(oneQueue({ capacity: 8 }, spec({ length: 10, load: 0.5, output }))).warnings;
  // S(1 − S)(1 + r)/(1 − r) with r = 0.8, against the true SM.
  expect(warningsOf('first-order')).toEqual([
    expect.stringMatching(/only estimates the channel.* 45% of the channel's variance/),
  ]);
  expect(warningsOf('protocol')).toEqual([]);
});

test('an unstable channel is refused, with its capacity', () => {
  expect(() => networkOf(oneQueue({ capacity: 1e7 }, spec({ peak: 1e6, length: 1, load: 0.33 })))).toThrow(
    'flows[0].source: the channel is unstable: its load is 0.33 (330 kbit/s), and its capacity is 0.281 (281 kbit/s)',
  );
});
