import erfc from '@stdlib/math-base-special-erfc';
import gammaln from '@stdlib/math-base-special-gammaln';
import tQuantile from '@stdlib/stats-base-dists-t-quantile';
import { maxOf, obtain, sumOf } from '../arrays';

export const normalDensity = (z: number) => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
export const normalTail = (z: number) => erfc(z / Math.SQRT2) / 2;
export const logFactorial = (n: number) => gammaln(n + 1);

const quantiles = new Map<string, number>();

/** Student's t for the mean of `samples` values, with `tail` above it. */
export function studentT(samples: number, tail = 0.025): number {
  return obtain(quantiles, `${samples} ${tail}`, () => (samples < 2 ? Infinity : tQuantile(1 - tail, samples - 1)));
}

/** ln Σ exp(x), without overflow. */
export function logSumExp(logs: readonly number[]): number {
  const top = maxOf(logs, (x) => x, -Infinity);
  return Number.isFinite(top) ? top + Math.log(sumOf(logs, (x) => Math.exp(x - top))) : top;
}

/** ln(1 − p + p·exp(x)): the log moment generating function of a coin toss. Accurate for tiny and huge x. */
export function logBernoulli(p: number, x: number): number {
  if (p <= 0) return 0;
  return x < 30 ? Math.log1p(p * Math.expm1(x)) : x + Math.log(p + (1 - p) * Math.exp(-x));
}
