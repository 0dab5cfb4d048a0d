import { depthOf, GaussianQueue } from '../analysis/gaussian-queue';
import type { Mix } from '../analysis/mix';
import { TIMES, varianceBetween } from '../analysis/time-grid';
import { maxOf, range, sumOf } from '../base/arrays';
import type { Bytes, BytesPerSecond } from '../base/units';
import { bunching } from './frames';

/** Each part of the score sees traffic its own way: as it is, or as Poisson packets, which shows their spacing. */
type Part = 'main' | 'packet';

function shotVariances(shotNoise: number): Float64Array {
  const variances = new Float64Array(TIMES.length);
  for (let i = 0; i < TIMES.length; i++) variances[i] = shotNoise * TIMES[i];
  return variances;
}

/** The levels at which a tail may be judged, for as long as it stays above the floor. */
export const judgedBacklogs = (largestPacket: Bytes, buffer: Bytes): Bytes[] =>
  range(80)
    .map((k) => largestPacket * 2 ** (k / 2))
    .filter((level, k) => k === 0 || level < buffer);

/** Where only all sources bursting at once fill a queue, its backlog grows at their excess until the first one stops. */
function thetaNearPeak({ terms, meanRate }: Mix, spare: BytesPerSecond): number {
  if (terms.some(({ source }) => !source.burst || source.peakRate === Infinity)) return 0;
  const excess = sumOf(terms, ({ source, copies, share }) => copies * share * source.peakRate) - meanRate - spare;
  if (terms.some(({ source, share }) => share * source.peakRate <= excess)) return 0;
  const stopping = sumOf(terms, ({ source, copies }) => copies / (source.burst?.length ?? Infinity));
  return stopping / Math.max(0, excess);
}

/** How a target queue overflows: the critical time (as a grid index) and θ at each level that is judged. */
export class Sensitivity {
  readonly points: Record<Part, { index: number; theta: number }[]>;
  /** θ of a tail that falls to the floor within one packet: the steepest that can be judged. */
  readonly steepest: number;
  readonly deepestTheta: number;
  /** θ where the traffic's peak rate barely passes the capacity, which a Gaussian model cannot see. Otherwise 0. */
  readonly nearPeak: number;

  constructor(mix: Mix, spare: BytesPerSecond, floor: number, buffer: Bytes = Infinity) {
    const queue = new GaussianQueue(mix.variances, spare);
    const packet = mix.largestPacket;
    this.steepest = -Math.log(floor) / packet;
    this.nearPeak = Math.min(this.steepest, thetaNearPeak(mix, spare));
    const main = [queue.critical(packet)];
    for (const level of judgedBacklogs(packet, buffer).slice(1)) {
      const point = queue.critical(level);
      if (point.z > depthOf(floor)) break;
      main.push(point);
    }
    this.deepestTheta = main[main.length - 1].theta;
    this.points = { main, packet: [new GaussianQueue(shotVariances(mix.shotNoise), spare).critical(packet)] };
  }

  /** Only the first, middle and deepest levels, which bracket the score well enough for an effect at one remove. */
  thinned(): this {
    const { main } = this.points;
    this.points.main = main.filter((_, k) => k === 0 || k === main.length >> 1 || k === main.length - 1);
    return this;
  }

  /** With no θ above `most`. */
  capped(most: number): this {
    for (const point of [...this.points.main, ...this.points.packet]) point.theta = Math.min(point.theta, most);
    return this;
  }

  get largestTheta(): number {
    return maxOf(this.points.main, ({ theta }) => theta);
  }
}

/** The extra work, in each window, that the through traffic sends on the way to an overflow: θ × Cov(A(s), A(t*)). */
type ExtraWork = (index: number, theta: number) => Float64Array;

/** Working space. Each result is used before the next is made. */
const extra = new Float64Array(TIMES.length);
const logs = new Float64Array(TIMES.length);

function burstExtra({ variances }: Mix, holder: GaussianQueue): ExtraWork {
  for (let i = 0; i < logs.length; i++) logs[i] = Math.log(variances[i]);
  return (index, theta) => {
    for (let i = 0; i < extra.length; i++) {
      // No covariance is above the product of the deviations, which rules out most windows cheaply.
      const felt = holder.feels(i, theta * Math.sqrt(variances[i] * variances[index]));
      extra[i] = felt ? (theta * (variances[i] + variances[index] - varianceBetween(i, index, logs))) / 2 : 0;
    }
    return extra;
  };
}

function packetExtra({ shotNoise }: Mix): ExtraWork {
  return (index, theta) => {
    for (let i = 0; i < extra.length; i++) extra[i] = theta * shotNoise * TIMES[Math.min(i, index)];
    return extra;
  };
}

/** A queue that might be removed, in the terms of one part of the score. */
class Holder {
  readonly queue: GaussianQueue;
  readonly mean: Bytes;
  readonly variance: number;

  constructor(variances: Float64Array, spare: BytesPerSecond) {
    this.queue = new GaussianQueue(variances, spare);
    this.mean = this.queue.meanBacklog();
    this.variance = this.queue.backlogVariance();
  }
}

export class Candidate {
  private readonly holders: Record<Part, Holder>;

  /** `stretch` is how many times longer than under FIFO a packet may be held. */
  constructor(
    private readonly mix: Mix,
    spare: BytesPerSecond,
    private readonly stretch = 1,
  ) {
    this.holders = { main: new Holder(mix.variances, spare), packet: new Holder(shotVariances(mix.shotNoise), spare) };
  }

  /** Predicts the largest relative error in the target's backlog tail if this queue goes. `through` is what visits both. */
  score(through: Mix, target: Sensitivity): number {
    return Math.max(this.part('main', through, target), this.part('packet', through, target));
  }

  /**
   * An overflow at the target needs extra work from the through traffic. The first term is the part of it which
   * this queue would hold back, and the second is the jitter that it adds. θ turns bytes into a change of log probability.
   */
  part(part: Part, through: Mix, target: Sensitivity): number {
    const { queue, mean, variance } = this.holders[part];
    const share = this.shareOf(through);
    const extraAt = part === 'main' ? burstExtra(through, queue) : packetExtra(through);
    return maxOf(target.points[part], ({ index, theta }) => {
      const smoothing = theta * share * (queue.meanBacklog(extraAt(index, theta)) - mean);
      return smoothing + (theta * share) ** 2 * Math.min(variance, queue.variances[index] / 2);
    });
  }

  /** The bytes of evenly spaced traffic that its varying wait shifts. */
  jitter(through: Mix, target: Sensitivity): Bytes {
    const { queue, mean, variance } = this.holders.main;
    const shifted = Math.min(variance + mean * mean, queue.variances[target.points.packet[0].index] / 2);
    return this.shareOf(through) * Math.sqrt(shifted);
  }

  /** The error from the frames that it carries, behind which the shared packets bunch. `all` is the target's traffic. */
  bunching(through: Mix, target: Sensitivity, all: Mix): number {
    return target.largestTheta * bunching(this.mix, this.holders.main.queue.spare, through, all);
  }

  /** The error from store-and-forward: a large packet takes longer to pass, and small ones close up behind it. */
  closingUp(through: Mix, target: Sensitivity): number {
    const sizeGap = through.largestPacket - through.meanRate / through.packetRate;
    const capacity = this.mix.meanRate + this.holders.main.queue.spare;
    return (target.deepestTheta * Math.max(0, sizeGap) * through.meanRate) / capacity;
  }

  /** Served last, traffic waits longer, and the backlog is more nearly all its own: a factor of the stretch for each. */
  private shareOf(through: Mix): number {
    return Math.min(1, (this.stretch ** 2 * through.meanRate) / this.mix.meanRate);
  }
}
