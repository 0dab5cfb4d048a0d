import { range, sumOf } from '../../base/arrays';
import type { Seconds } from '../../base/units';
import type { Autoregression } from './layout';

/** Memories lie this far apart, and reach this many times the critical time. */
const [SPACING, REACH] = [3, 60];
const SWEEPS = 600;

/** Var of the sum of n neighbours, each of variance 1. */
const sumVariance = (a: number, n: number) => (n * (1 + a)) / (1 - a) - (2 * a * (1 - a ** n)) / (1 - a) ** 2;

/**
 * A Gaussian rate with the given variance of each window, as a sum of autoregressions. That needs no memory for the path,
 * so a run can be of any length. Windows near the critical time count most. `misfit` is the error of the variance there.
 */
export function fitGaussian(variance: (t: Seconds) => number, slot: Seconds, critical: Seconds) {
  const centre = Math.max(1, critical / slot);
  const longest = REACH * centre;
  const lags = [...new Set(range(Math.ceil(2 * Math.log2(longest))).map((k) => Math.round(2 ** (k / 2))))];
  const memories = range(Math.ceil(Math.log(3 * longest) / Math.log(SPACING)) + 1).map((k) => SPACING ** k);
  const correlations = [0, ...memories.map((memory) => Math.exp(-1 / memory))];
  const wanted = lags.map((n) => variance(n * slot));
  const weights = lags.map((n, i) => (wanted[i] > 0 ? 1 / (1 + Math.log(n / centre) ** 2) : 0));
  const columns = correlations.map((a) =>
    lags.map((n, i) => weights[i] && (weights[i] * sumVariance(a, n)) / wanted[i]),
  );

  // Least squares with no negative part, one part at a time.
  const dot = (a: number[], b: number[]) => sumOf(a.keys(), (i) => a[i] * b[i]);
  const gram = columns.map((a) => columns.map((b) => dot(a, b)));
  const slopes = columns.map((column) => dot(column, weights));
  const parts = correlations.map(() => 0);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (let j = 0; j < parts.length; j++) {
      const change = Math.max(-parts[j], slopes[j] / gram[j][j] || 0);
      parts[j] += change;
      for (let k = 0; k < parts.length; k++) slopes[k] -= change * gram[j][k];
    }
  }
  const fitted = (n: number) => sumOf(parts.keys(), (j) => parts[j] * sumVariance(correlations[j], n));
  const errorAt = (n: number) => fitted(Math.ceil(n)) - variance(Math.ceil(n) * slot);
  const terms = correlations.flatMap((correlation, j): Autoregression[] =>
    parts[j] > 0 ? [{ correlation, deviation: Math.sqrt(parts[j]) }] : [],
  );
  return { terms, misfit: Math.abs(errorAt(centre)) };
}
