import { sumOf } from '../base/arrays';
import { studentT } from './distributions';
import type { Interval } from './estimate';

const mean = (values: readonly number[]) => sumOf(values, (x) => x) / values.length;

function covariance(x: readonly number[], y: readonly number[]): number {
  const [meanX, meanY] = [mean(x), mean(y)];
  return sumOf(x.keys(), (i) => (x[i] - meanX) * (y[i] - meanY)) / (x.length - 1);
}

/** mean(a) / mean(b) − 1 for paired samples, with Fieller's 95% interval. Unbounded where mean(b) could be 0. */
export function relativeError(a: readonly number[], b: readonly number[]): Interval {
  const d = a.map((value, i) => value - b[i]);
  const [meanD, meanB] = [mean(d), mean(b)];
  const value = meanD === 0 ? 0 : meanD / meanB;
  const kappa = studentT(a.length) ** 2 / a.length;
  const square = meanB * meanB - kappa * covariance(b, b);
  if (!(square > 0)) return { value, low: -Infinity, high: Infinity };
  const middle = meanD * meanB - kappa * covariance(d, b);
  const constant = meanD * meanD - kappa * covariance(d, d);
  const root = Math.sqrt(Math.max(0, middle * middle - square * constant));
  return { value, low: (middle - root) / square, high: (middle + root) / square };
}

/** Whether the mean is above 0, with a chance of `tail` of saying so wrongly. */
export function surelyPositive(values: readonly number[], tail: number): boolean {
  return mean(values) > studentT(values.length, tail) * Math.sqrt(covariance(values, values) / values.length);
}
