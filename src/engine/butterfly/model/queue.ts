import type { OnOff } from './model';

/** One exponential on-off fluid source of peak `a` in a queue served at `c`. θ may be 0 or infinite. */

export const meanRate = (a: number, { lambda, mu }: OnOff) => (a * lambda) / (lambda + mu);

/** The largest peak whose backlog falls as fast as exp(−θx). */
export const peak = (theta: number, c: number, { lambda, mu }: OnOff) =>
  c === 0 ? 0 : c * (1 + mu / (lambda + c * theta));

/** The inverse of `peak`, in forms that neither cancel nor overflow. */
export function effectiveBandwidth(theta: number, a: number, { lambda, mu }: OnOff): number {
  if (a === 0) return 0;
  const b = a * theta - lambda - mu;
  if (b <= 0) return (2 * lambda * a) / (Math.sqrt(b * b + 4 * lambda * a * theta) - b);
  const scaled = a - (lambda + mu) / theta;
  return (scaled + Math.sqrt(scaled * scaled + (4 * lambda * a) / theta)) / 2;
}

/** The θ that the queue attains: infinite if it stays empty, and 0 if it is unstable. */
export function backlogDecay(a: number, c: number, source: OnOff): number {
  if (a <= c) return Infinity;
  return meanRate(a, source) >= c ? 0 : source.mu / (a - c) - source.lambda / c;
}

/** The decay rate of a busy period's length, per second, for mean < c < a. */
export const busyDecay = (a: number, c: number, { lambda, mu }: OnOff) =>
  (Math.sqrt((mu * c) / a) - Math.sqrt(lambda * (1 - c / a))) ** 2;

/** The rate at which a source most likely sends while it overflows a queue served at `nu`. A slower queue before it smooths it. */
export function burstRate(theta: number, nu: number, { lambda, mu }: OnOff): number {
  if (nu === 0) return 0;
  const y = theta * nu;
  return nu * (1 + mu / ((lambda * (lambda + mu)) / y + 2 * lambda + y));
}

/** The effective bandwidth of what leaves the queue. It assumes a constant `c`. */
export function outputBandwidth(theta: number, a: number, c: number, source: OnOff): number {
  const mean = meanRate(a, source);
  if (mean >= c || theta === 0) return Math.min(mean, c);
  const input = effectiveBandwidth(theta, a, source);
  if (a <= c || burstRate(theta, input, source) <= c) return input;
  // At the edge of stability, a tiny θ would magnify the rounding in the busy period's decay.
  return Math.max(mean, c - busyDecay(a, c, source) / theta);
}
