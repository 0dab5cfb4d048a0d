import { minOf, sumOf } from '../base/arrays';
import { minimize } from '../base/roots';
import type { Bytes, BytesPerSecond, Seconds } from '../base/units';
import { normalTail } from '../statistics/distributions';
import type { Mix } from './mix';
import { fluidVariance, mixLogMgf } from './moments';
import { TIMES } from './time-grid';

/** exp(−J) is 0 in doubles beyond this. */
const IMPOSSIBLE = 750;
const GRID_STEP = TIMES[1] / TIMES[0];

export interface CriticalPoint {
  /** J = inf over t of sup over θ of θ(x + Ct) − Λ(θ, t). Infinity if the level cannot be reached. */
  exponent: number;
  /** t*: the likeliest time taken to build the backlog. */
  timeScale: Seconds;
  /** θ*, per byte: how fast the tail falls there. */
  spaceScale: number;
}

/** The supremum of a concave function of θ that is 0 at 0. Gives up, with Infinity, once it passes `enough`. */
function supremum(f: (theta: number) => number, guess: number, enough: number): { theta: number; value: number } {
  let [theta, value] = [guess, f(guess)];
  for (const factor of [1 / 2, 2]) {
    for (let step = 0; step < 200 && value <= enough; step++) {
      const next = f(theta * factor);
      if (!(next > value) && value > -Infinity) break;
      [theta, value] = [theta * factor, next];
    }
  }
  if (value > enough) return { theta, value: Infinity };
  const best = minimize((x) => -f(x), theta / 2, theta * 2, 1e-5);
  return { theta: best.at, value: Math.max(0, -best.value) };
}

/** The many-sources asymptotic (Botvich and Duffield; Courcoubetis and Weber). Needs a mean rate below the capacity. */
export function criticalPoint(
  mix: Mix,
  capacity: BytesPerSecond,
  level: Bytes,
  longest: Seconds = Infinity,
): CriticalPoint {
  const { variances, meanRate } = mix;
  const excess = (t: Seconds) => level + (capacity - meanRate) * t;
  const at = (t: Seconds, guess: number, enough: number) =>
    supremum((theta) => theta * (level + capacity * t) - mixLogMgf(mix, theta, t), guess, enough);

  // There can be several minima, so every grid time is tried. The likeliest go first, and soon rule out the rest.
  const depths = TIMES.map((t, i) => excess(t) ** 2 / variances[i]);
  let best: CriticalPoint = { exponent: Infinity, timeScale: NaN, spaceScale: NaN };
  for (const i of [...TIMES.keys()].filter((k) => TIMES[k] <= longest).sort((a, b) => depths[a] - depths[b])) {
    const guess = Math.min(excess(TIMES[i]) / variances[i], 1 / mix.largestPacket);
    const { theta, value } = at(TIMES[i], guess, Math.min(IMPOSSIBLE, best.exponent));
    if (value < best.exponent) best = { exponent: value, timeScale: TIMES[i], spaceScale: theta };
  }
  // Each new window length costs a pass over a trace, and the grid is already finer than a trace can tell.
  if (best.exponent === Infinity || mix.terms.some(({ source }) => source.doubt)) return best;

  const { timeScale, spaceScale } = best;
  const latest = timeScale * (timeScale === TIMES.at(-1) ? 1e8 : GRID_STEP);
  const refined = minimize((t) => at(t, spaceScale, Infinity).value, timeScale / GRID_STEP, latest, 1e-4);
  return refined.value < best.exponent
    ? { exponent: refined.value, timeScale: refined.at, spaceScale: at(refined.at, spaceScale, Infinity).theta }
    : best;
}

export const chernoff = ({ exponent }: CriticalPoint) => Math.exp(-exponent);

/** Counts the critical window alone, so it comes out low. It means nothing for an exponent near 0. */
export function bahadurRao(mix: Mix, point: CriticalPoint): number {
  if (point.exponent === Infinity) return 0;
  const { spaceScale: theta, timeScale } = point;
  const step = theta / 1000;
  const [below, at, above] = [theta - step, theta, theta + step].map((x) => mixLogMgf(mix, x, timeScale));
  const curvature = (below - 2 * at + above) / (step * step);
  return chernoff(point) * Math.min(1, 1 / (theta * Math.sqrt(2 * Math.PI * Math.max(0, curvature))));
}

/** The maximum-variance estimate (Choe and Shroff), and a lower bound that holds for Gaussian input. */
export function maximumVariance(mix: Mix, capacity: BytesPerSecond, level: Bytes) {
  const depth = (t: Seconds) => (level + (capacity - mix.meanRate) * t) / Math.sqrt(fluidVariance(mix, t));
  const depths = TIMES.map(depth);
  const nearest = TIMES[Math.max(0, depths.indexOf(minOf(depths, (z) => z)))];
  const { at: timeScale, value: z } = minimize(
    depth,
    nearest / GRID_STEP,
    nearest * (nearest === TIMES.at(-1) ? 1e8 : GRID_STEP),
    1e-6,
  );
  return { z, timeScale, estimate: Math.exp((-z * z) / 2), lowerBound: normalTail(z) };
}

/** A lower bound on I(0) for one fluid with this mean and peak, served at `rate` (Eun and Shroff, eq. 17). */
export function rateAtZeroBound(mean: BytesPerSecond, peak: BytesPerSecond, rate: BytesPerSecond): number {
  if (rate >= peak) return Infinity;
  return (rate / peak) * Math.log(rate / mean) + (1 - rate / peak) * Math.log((peak - rate) / (peak - mean));
}

/**
 * N × I(0): how fast the chance of any fluid backlog falls with the number of flows. It is 0 for Poisson packets.
 * Real packets queue with probability near the load however large it is, so it is only an indicator.
 */
export function rateAtZero(mix: Mix, capacity: BytesPerSecond): { exponent: number; peakRateBound: number | null } {
  const { terms, meanRate, copies } = mix;
  if (terms.some(({ source, share }) => !source.paced || share < 1)) return { exponent: 0, peakRateBound: null };
  const instant = 1e-6 * minOf(terms, ({ source }) => source.burstTime || 1);
  const fluid = (tilt: number) => sumOf(terms, (term) => term.copies * term.source.logMgf(tilt / instant, instant));
  const { value: exponent } = supremum((tilt) => tilt * capacity - fluid(tilt), copies / meanRate, IMPOSSIBLE);
  const { peakRate } = terms[0].source;
  const alike = terms.length === 1 && Number.isFinite(peakRate);
  return {
    exponent,
    peakRateBound: alike ? copies * rateAtZeroBound(meanRate / copies, peakRate, capacity / copies) : null,
  };
}
