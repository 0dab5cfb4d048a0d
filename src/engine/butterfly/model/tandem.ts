import { lastFeasible } from '../../base/roots';
import type { OnOff } from './model';
import { backlogDecay, burstRate, busyDecay, peak } from './queue';

/**
 * A queue served at `c` feeds one served at `nu`.
 * After Parag and Chamberland, with the corrections in docs/reference/butterfly.md.
 */

/** The largest peak for which both queues meet θ. */
export function tandemPeak(theta: number, c: number, nu: number, source: OnOff): number {
  if (nu >= c) return peak(theta, c, source);
  if (burstRate(theta, nu, source) <= c) return peak(theta, nu, source);
  // Only in this branch is k below μ, and the root real.
  const { lambda, mu } = source;
  const k = (c - nu) * theta;
  const smoothed = c * (1 + ((mu - k) / (Math.sqrt(lambda * mu) + Math.sqrt(k * (lambda + mu - k)))) ** 2);
  return Math.min(peak(theta, c, source), smoothed);
}

/** The θ that each queue attains. */
export function tandemDecays(a: number, c: number, nu: number, source: OnOff): [number, number] {
  const first = backlogDecay(a, c, source);
  if (nu >= Math.min(a, c)) return [first, Infinity];
  const alone = backlogDecay(a, nu, source);
  return [first, a <= c || burstRate(alone, nu, source) <= c ? alone : busyDecay(a, c, source) / (c - nu)];
}

/** ν*: above this rate, the second queue gains from the smoothing by the first. */
export const smoothingOnset = (theta: number, c: number, source: OnOff) =>
  lastFeasible((nu) => c - burstRate(theta, nu, source), 0, c);

/** Above this rate, only the first queue limits the peak. */
export function saturationRate(theta: number, c: number, { lambda, mu }: OnOff): number {
  if (c === 0 || c * theta === Infinity) return c;
  const y = lambda + c * theta;
  return c - (c * mu * ((c * theta) / (y + mu))) / (Math.sqrt(y) + Math.sqrt(lambda)) ** 2;
}
