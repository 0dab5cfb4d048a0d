import type { Bytes, BytesPerSecond, Seconds } from '../base/units';
import { NEGLIGIBLE_Z, normalLoss, normalSquareLoss } from '../statistics/distributions';
import { LOG_STEP, TIMES } from './time-grid';

/** The z at which the maximum-variance estimate exp(−z²/2) equals `probability`. */
export const depthOf = (probability: number) => Math.sqrt(-2 * Math.log(probability));

/** A queue whose input is taken as Gaussian with the given variances on the time grid. Cheap, and rough. */
export class GaussianQueue {
  private readonly deviations: Float64Array;

  constructor(
    readonly variances: Float64Array,
    /** Capacity less mean rate. */
    readonly spare: BytesPerSecond,
  ) {
    this.deviations = new Float64Array(variances.length);
    for (let i = 0; i < variances.length; i++) this.deviations[i] = Math.sqrt(variances[i]);
  }

  /** The likeliest way to build a backlog: the grid index of t*, the depth z, and θ per byte. */
  critical(level: Bytes): { index: number; z: number; theta: number } {
    const { deviations, spare } = this;
    let [index, z] = [0, Infinity];
    for (let i = 0; i < TIMES.length; i++) {
      const depth = (level + spare * TIMES[i]) / deviations[i];
      if (depth < z) [index, z] = [i, depth];
    }
    return { index, z, theta: z / deviations[index] };
  }

  overflow(level: Bytes): number {
    const { z } = this.critical(level);
    return z <= 0 ? 1 : Math.exp((-z * z) / 2);
  }

  /** The backlog reached at depth z and the time it takes, stopping at a full buffer. */
  reach(z: number, buffer: Bytes = Infinity): { level: Bytes; time: Seconds } {
    let [level, time] = [0, 0];
    for (let i = 0; i < TIMES.length && level < buffer; i++) {
      const reached = z * this.deviations[i] - this.spare * TIMES[i];
      if (reached > level) [level, time] = [reached, TIMES[i]];
    }
    return { level: Math.min(level, buffer), time };
  }

  /** Spitzer's sum for the mean backlog, given `extra` work in each window. */
  meanBacklog(extra?: Float64Array): Bytes {
    const { deviations, spare } = this;
    let sum = 0;
    for (let i = 0; i < TIMES.length; i++) {
      if (deviations[i] > 0)
        sum += deviations[i] * normalLoss((spare * TIMES[i] - (extra ? extra[i] : 0)) / deviations[i]);
    }
    return LOG_STEP * sum;
  }

  /** Whether that much extra work in window i could add to the sum at all. */
  feels(i: number, extra: Bytes): boolean {
    return this.spare * TIMES[i] - extra < NEGLIGIBLE_Z * this.deviations[i];
  }

  /** Spitzer's sum for the variance of the backlog. */
  backlogVariance(): number {
    const { deviations, spare, variances } = this;
    let sum = 0;
    for (let i = 0; i < TIMES.length; i++) {
      if (deviations[i] > 0) sum += variances[i] * normalSquareLoss((spare * TIMES[i]) / deviations[i]);
    }
    return LOG_STEP * sum;
  }
}
