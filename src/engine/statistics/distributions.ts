import erfc from '@stdlib/math-base-special-erfc';
import gammaln from '@stdlib/math-base-special-gammaln';
import tQuantile from '@stdlib/stats-base-dists-t-quantile';
import { maxOf, obtain, sumOf } from '../base/arrays';

const normalDensity = (z: number) => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
export const normalTail = (z: number) => erfc(z / Math.SQRT2) / 2;
export const logFactorial = (n: number) => gammaln(n + 1);

/** Beyond this many deviations a normal tail is under 1e-15. */
export const NEGLIGIBLE_Z = 8;
const PER_UNIT = 32;
const knots = Float64Array.from({ length: NEGLIGIBLE_Z * PER_UNIT + 2 }, (_, i) => i / PER_UNIT);
const tails = knots.map(normalTail);
const losses = knots.map((z, i) => normalDensity(z) - z * tails[i]);
const squareLosses = knots.map((z, i) => tails[i] - z * losses[i]);

/** Hermite interpolation in a table whose slope is −`scale` × `slopes`. Screening calls these a million times. */
function lookUp(values: Float64Array, slopes: Float64Array, scale: number, z: number): number {
  if (z >= NEGLIGIBLE_Z) return 0;
  const k = Math.floor(z * PER_UNIT);
  const x = z * PER_UNIT - k;
  const rise = values[k + 1] - values[k];
  const early = (-scale * slopes[k]) / PER_UNIT - rise;
  const late = (-scale * slopes[k + 1]) / PER_UNIT - rise;
  return values[k] + x * (rise + (1 - x) * (early * (1 - x) - late * x));
}

/** E max(Z − z, 0) for a standard normal Z. */
export const normalLoss = (z: number) => lookUp(losses, tails, 1, Math.abs(z)) + Math.max(0, -z);

/** E max(Z − z, 0)². */
export function normalSquareLoss(z: number): number {
  const upper = lookUp(squareLosses, losses, 2, Math.abs(z));
  return z >= 0 ? upper : 1 + z * z - upper;
}

const quantiles = new Map<number, Map<number, number>>();

/** Student's t for the mean of `samples` values, with `tail` above it. */
export function studentT(samples: number, tail = 0.025): number {
  const byTail = obtain(quantiles, samples, () => new Map<number, number>());
  return obtain(byTail, tail, () => (samples < 2 ? Infinity : tQuantile(1 - tail, samples - 1)));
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
