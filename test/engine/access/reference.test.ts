import { expect, test } from 'vitest';
import { classicCapacity, selfTest } from '../../../src/engine/access/self-test';
import { range } from '../../../src/engine/base/arrays';
import { fifoDelay, priorityDelays } from '../../../src/engine/channel/priority-queues';
import {
  bestSplit,
  capacityAt,
  capacityOf,
  linearBound,
  linearCapacity,
} from '../../../src/engine/channel/stack-capacity';
import { oneClass, StackEquations } from '../../../src/engine/channel/stack-equations';
import { mergeDelay, onAfter, pairFrequencies } from '../../../src/engine/channel/stack-output';
import { accessDelay, StackSolution } from '../../../src/engine/channel/stack-solution';
import { stationDelays } from '../../../src/engine/channel/station';
import reference from '../../reference/shared-access.json';

const ends = ({ low, high }) => [low, high];
const solve = ({ M, p, load, N = 40 }) => StackSolution.at(oneClass(M, p), load, N);

/** Where the file has one number and the model gives bounds, both must match it. */
const MODELS = {
  'engine.classicStack': ({ p }) => ({ maxThroughput: classicCapacity(p) }),
  'stack.coefficients'({ M, p, load }) {
    const { matrix } = new StackEquations(oneClass(M, p), load, 4).build();
    const { lower } = solve({ M, p, load }).lengths;
    const whole = new StackEquations(oneClass(M, p), load, 40).build().matrix;
    const { beta, gamma } = linearBound(M, p, load);
    return {
      a_rows0to3_cols0to4: range(4).map((k) => [...matrix.subarray(5 * k, 5 * k + 5)]),
      h_0to3: range(4).map((k) => range(41).reduce((h, j) => h - whole[41 * k + j] * lower[j], lower[k])),
      linearBetaGamma: [beta, gamma],
    };
  },
  'stack.capacity': ({ M, p }) => ({ maxThroughput: capacityOf(oneClass(M, p)), linearLower: linearCapacity(M, p) }),
  'stack.capacityBounds'({ M, p, N }) {
    const { low, high } = capacityAt(oneClass(M, p), N, 1e-12);
    return { certifiedLower: low, truncationUpper: high };
  },
  'stack.delay'(inputs) {
    const solution = solve(inputs);
    if (!solution) return { stable: false };
    const { lower, upper } = solution.lengths;
    return {
      stable: solution.certified,
      cycleLength: solution.cycle,
      L1_L2_L3: [1, 2, 3].map((k) => ({ low: lower[k], high: upper[k] })),
      accessDelay: accessDelay(inputs.M, inputs.load),
      meanDelay: solution.delay(0),
    };
  },
  'stack.delayBounds': (inputs) => ({
    cycleLength: ends(solve(inputs).cycle),
    meanDelay: ends(solve(inputs).delay(0)),
  }),
  'stack.twoClass'({ M, p, load }) {
    const total = load[0] + load[1];
    const stack = { length: M, classes: p.map((split, c) => ({ split, share: load[c] / total })) };
    const solution = StackSolution.at(stack, total, 24);
    return {
      cycleLength: solution.cycle,
      meanDelay: [solution.delay(0), solution.delay(1)],
      maxThroughputAtThisMix: capacityOf(stack),
    };
  },
  'stack.output': (inputs) => ({
    pairFrequencies: pairFrequencies(solve(inputs)),
    ...Object.fromEntries(Object.entries(onAfter(inputs.M, inputs.load)).map(([past, on]) => [`on_after_${past}`, on])),
    mergeDelayMarkov: mergeDelay(inputs.M, inputs.load, inputs.channels),
  }),
  'queue.hol': ({ rates }) => ({
    meanDelay: priorityDelays(rates),
    fifoDelay: fifoDelay(rates.reduce((a, b) => a + b)),
  }),
  'queue.dqdb'({ busy, requestRate, localRate, N }) {
    const { requests, local } = stationDelays({ busy, requests: requestRate, local: localRate }, N);
    return { requestDelay: ends(requests), localDelay: ends(local) };
  },
};

function expectMatch(got, want, tolerance, place) {
  if (typeof want === 'boolean') expect(got, place).toBe(want);
  else if (typeof want === 'object')
    for (const key of Object.keys(want)) expectMatch(got[key], want[key], tolerance, `${place}.${key}`);
  else
    for (const value of typeof got === 'number' ? [got] : ends(got))
      expect(Math.abs(value - want), `${place}: ${value} against ${want}`).toBeLessThanOrEqual(
        tolerance.abs + tolerance.rel * Math.abs(want),
      );
}

test.each(reference.cases)('$id', ({ id, model, inputs, outputs, tolerance }) => {
  expectMatch(MODELS[model](inputs), outputs, tolerance, id);
});

test('the self-test gives the classic 0.360177', () => {
  const checks = selfTest();
  expect(checks[0].value.toFixed(6)).toBe('0.360177');
  expect(checks.map(({ passed }) => passed)).toEqual([true, true, true]);
});

test.each([
  [1, 0.409, '0.283223'],
  [2, 0.411, '0.453822'],
  [5, 0.413, '0.686817'],
  [10, 0.415, '0.818045'],
  [100, 0.417, '0.978781'],
])('messages of %i slots do best with p = %f', (length, split, capacity) => {
  expect(bestSplit(length)).toBe(split);
  expect(capacityOf(oneClass(length, split)).low.toFixed(6)).toBe(capacity);
});
