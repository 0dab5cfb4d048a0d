import { Matrix, inverse } from 'ml-matrix';
import { sumOf } from '../../base/arrays';
import type { SlotChain } from '../../channel/stack-output';
import { runningTotals, type Random } from '../../statistics/random';
import type { Runs, SlotTraffic } from '../core/slotted';

/** Past this tilt the moments are a straight line, and their terms would underflow. */
const STEEPEST = 100;

/** A Markov chain over slots, with its exact moments. */
export function chainSlots(chain: SlotChain): SlotTraffic {
  const { on, stationary, transitions } = chain;
  const overOn = (value: (state: number) => number) => sumOf(on.keys(), (i) => (on[i] ? value(i) : 0));
  const load = overOn((i) => stationary[i]);
  const run = load / overOn((i) => stationary[i] * sumOf(on.keys(), (j) => (on[j] ? 0 : transitions[i][j])));

  // With Q = P − 1π, the covariance at lag k is a form in Q^k, and Σ (n − k) Q^k = Q (Q^n − nQ + (n − 1)I) (I − Q)^−2.
  const decay = new Matrix(transitions).subRowVector(stationary);
  const identity = Matrix.eye(on.length);
  const summing = decay.mmul(inverse(Matrix.sub(identity, decay)).mpow(2));
  const form = (matrix: Matrix) => overOn((i) => stationary[i] * overOn((j) => matrix.get(i, j)));
  const [level, slope] = [form(summing), form(summing.mmul(Matrix.sub(identity, decay)))];

  return {
    load,
    run,
    memory: run * (1 - load),
    leadIn: 0,
    variance: (n) => n * (load * (1 - load) + 2 * slope) + 2 * (form(summing.mmul(decay.mpow(n))) - level),
    logMgf(tilt, n) {
      if (tilt <= STEEPEST) return logMgf(chain, tilt, n);
      const last = logMgf(chain, STEEPEST, n);
      return last + (tilt - STEEPEST) * (last - logMgf(chain, STEEPEST - 1, n));
    },
    runs: (random) => runsOf(chain, random),
  };
}

/** ln π (P D)^n 1, with D the tilt of each state. It squares its way to n, and takes the scale out at each step. */
function logMgf({ on, stationary, transitions }: SlotChain, tilt: number, slots: number): number {
  const size = on.length;
  let power = transitions.flatMap((row) => row.map((chance, j) => (on[j] ? chance * Math.exp(tilt) : chance)));
  let weights = [...stationary];
  let [logPower, logWeights] = [0, 0];
  for (let n = slots; n >= 1; n = Math.floor(n / 2)) {
    if (n % 2 === 1) logWeights += logPower + normalize((weights = multiply(weights, power, size)));
    logPower = 2 * logPower + normalize((power = multiply(power, power, size)));
  }
  return logWeights;
}

/** Rows of this size, times a square matrix. Plain arrays, as one estimate takes a million of these products. */
function multiply(rows: number[], square: number[], size: number): number[] {
  const product = rows.map(() => 0);
  for (let row = 0; row < rows.length; row += size)
    for (let k = 0; k < size; k++)
      for (let j = 0; j < size; j++) product[row + j] += rows[row + k] * square[k * size + j];
  return product;
}

/** Scales the values to sum to 1, and returns the logarithm of what they summed to. */
function normalize(values: number[]): number {
  let sum = 0;
  for (const value of values) sum += value;
  for (let i = 0; i < values.length; i++) values[i] /= sum;
  return Math.log(sum);
}

/** Each stay in a state is drawn whole, so a quiet channel costs nothing for its empty slots. */
function runsOf({ on, stationary, transitions }: SlotChain, random: Random): Runs {
  const exits = transitions.map((row, i) => runningTotals(row.with(i, 0)));
  const leaving = exits.map((totals) => -Math.log1p(-Math.min(1, totals[totals.length - 1])));
  let state = random.pick(runningTotals(stationary));
  let slot = 0;
  return () => {
    for (;;) {
      const [first, sending] = [slot, on[state]];
      slot += 1 + Math.floor(random.exponential() / leaving[state]);
      state = random.pick(exits[state]);
      if (sending) return [first, slot];
    }
  };
}
