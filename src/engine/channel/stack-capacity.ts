import { minOf } from '../base/arrays';
import { recentResults } from '../base/recent-results';
import { minimize } from '../base/roots';
import { bracket, closeWithin, refine, widened, type Bounds } from './bounds';
import { oneClass, type Stack } from './stack-equations';
import { StackSolution } from './stack-solution';

/** Of the relative gap between bounds: a figure is refined to the first, and a point of a chart to the second. */
export const TOLERANCE = { figure: 1e-9, chart: 1e-4 };

/** The truncations to try, in turn. The states of two classes grow with the square, so they start smaller and stop sooner. */
export function truncationsFor({ classes }: Stack, tolerance: number): number[] {
  if (classes.length > 1) return tolerance < TOLERANCE.chart ? [18, 28] : [12, 18];
  const usual = Math.max(40, Math.ceil(4 / minOf(classes, ({ split }) => Math.min(split, 1 - split))));
  return [usual, 2 * usual];
}

/** Each success is followed by an idle slot. */
const ceilingOf = (length: number) => length / (length + 1);

/** S_max at one truncation, in packets per slot: the certificate passes at the lower end, and a pivot fails at the upper. */
export function capacityAt(stack: Stack, truncation: number, tolerance: number): Bounds {
  const solve = (load: number) => StackSolution.at(stack, load, truncation);
  const certified = (load: number) => solve(load)?.certified ?? false;
  const pivots = bracket((load) => solve(load) !== undefined, { low: 0, high: ceilingOf(stack.length) }, tolerance);
  if (certified(pivots.low)) return pivots;
  return { low: bracket(certified, { low: 0, high: pivots.low }, tolerance).low, high: pivots.high };
}

const recentCapacities = recentResults<Bounds>(256);

/** The maximum stable throughput. Two classes keep their shares, and saturate together. */
export function capacityOf(stack: Stack, tolerance = TOLERANCE.figure): Bounds {
  return recentCapacities(JSON.stringify([stack, tolerance]), () =>
    widened(
      refine(
        truncationsFor(stack, tolerance),
        (truncation) => capacityAt(stack, truncation, tolerance / 100),
        (capacity) => closeWithin(capacity, tolerance),
      ),
    ),
  );
}

/** L_k ≤ βk − γ, a supersolution in closed form. It exists only below `linearCapacity`. */
export function linearBound(length: number, split: number, load: number): { beta: number; gamma: number } | undefined {
  const arrivals = load / length;
  const held = arrivals * (length + 1);
  const [y, z] = [split, 1 - split].map((chance) => chance ** 2 * Math.exp(-arrivals));
  const [d, quiet] = [1 - y - z, Math.exp(-held)];
  const determinant = d * (1 - held) - arrivals * (2 - z) * quiet;
  if (!(determinant > 0)) return undefined;
  const beta = (d * (length + 1 + quiet) + quiet * (1 + y)) / determinant;
  return { beta, gamma: (1 + y + arrivals * (2 - z) * beta) / d };
}

/** A lower bound on S_max that needs no matrix. */
export function linearCapacity(length: number, split: number): number {
  const exists = (load: number) => linearBound(length, split, load) !== undefined;
  return bracket(exists, { low: 0, high: ceilingOf(length) }, 1e-13).low;
}

const recentSplits = recentResults<number>(64);

/** The splitting probability that carries the most, to three decimals. It is below ½, as an idle slot saves a collision. */
export function bestSplit(length: number): number {
  return recentSplits(String(length), () => {
    const shortfall = (split: number) => -capacityAt(oneClass(length, split), 20, 1e-14).high;
    return Number(minimize(shortfall, 0.3, 0.55, 1e-4).at.toFixed(3));
  });
}
