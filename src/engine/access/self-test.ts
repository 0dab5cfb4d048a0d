import { range, sumOf } from '../base/arrays';
import { bracket, middle } from '../channel/bounds';
import { poissonLaw, splitLaws } from '../channel/counts';
import { fifoDelay } from '../channel/priority-queues';
import { Renewal, substitute } from '../channel/renewal';

const MOST = 40;
const STATES = range(MOST + 1);
const matrixOf = (entry: (k: number, j: number) => number) =>
  Float64Array.from(STATES.flatMap((k) => STATES.map((j) => entry(k, j))));

/** The classic free-access binary stack. Unlike the limited-sensing one it never listens first, and skips no collision. */
function classicStack(arrivals: number, split: number): Float64Array {
  const laws = splitLaws(split, poissonLaw(arrivals, MOST), MOST);
  return matrixOf((k, j) => (k < 2 ? 0 : laws[k].first[j] + laws[k].second[j] + laws[k].secondIfAll[j]));
}

export function classicCapacity(split: number): number {
  const passes = (arrivals: number) => Renewal.factor(classicStack(arrivals, split)) !== undefined;
  return middle(bracket(passes, { low: 0, high: 0.5 }, 1e-12));
}

/** The delay of a slotted queue with Poisson arrivals, from its summed delay in a cycle. */
function queueDelay(load: number): number {
  const arrivals = poissonLaw(load, MOST + 1);
  const summed = Renewal.factor(matrixOf((k, j) => (k > 0 && j >= k - 1 ? arrivals[j - k + 1] : 0)))?.lower(STATES);
  return summed ? ((1 - load) * sumOf(STATES, (k) => arrivals[k] * summed[k])) / load : Infinity;
}

export interface SelfTest {
  name: string;
  value: number;
  expected: number;
  passed: boolean;
}

/** The solver against what is known without it. */
export function selfTest(): SelfTest[] {
  const ones = STATES.map(() => 1);
  const eliminated = Renewal.factor(classicStack(0.25, 0.5))?.lower(ones)[2] ?? Infinity;
  const substituted = substitute(classicStack(0.25, 0.5), ones, new Float64Array(MOST + 1), 500)[2];
  const checks = [
    { name: 'Capacity of the classic binary stack', value: classicCapacity(0.5), expected: 0.360177 },
    { name: 'Its two-sender interval, against substitution', value: eliminated, expected: substituted },
    { name: 'Delay of a half-loaded slotted queue', value: queueDelay(0.5), expected: fifoDelay(0.5) },
  ];
  return checks.map((check) => ({ ...check, passed: Math.abs(check.value - check.expected) < 5e-7 }));
}
