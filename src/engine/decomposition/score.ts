import { depthOf, GaussianQueue } from '../analysis/gaussian-queue';
import type { Mix } from '../analysis/mix';
import { TIMES } from '../analysis/time-grid';
import { maxOf } from '../arrays';
import type { Bytes, BytesPerSecond } from '../scenario/units';

/** Each part of the score sees traffic its own way: as it is, or as Poisson packets, which shows their spacing. */
type Part = 'main' | 'packet';

const shotVariances = (shotNoise: number, origin = 0) => TIMES.map((t) => shotNoise * Math.abs(t - origin));

/** How a target queue overflows: the critical time (as a grid index) and θ at each level that is judged. */
export class Sensitivity {
  readonly points: Record<Part, { index: number; theta: number }[]>;

  constructor(mix: Mix, spare: BytesPerSecond, floor: number, buffer: Bytes = Infinity) {
    const queue = new GaussianQueue(mix.variances, spare);
    const packet = mix.largestPacket;
    const main = [queue.critical(packet)];
    for (let k = 1; k < 80 && packet * 2 ** (k / 2) < buffer; k++) {
      const point = queue.critical(packet * 2 ** (k / 2));
      if (point.z > depthOf(floor)) break;
      main.push(point);
    }
    this.points = { main, packet: [new GaussianQueue(shotVariances(mix.shotNoise), spare).critical(packet)] };
  }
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
   * An overflow at the target needs a surge from the through traffic. The first term is the part of that surge which
   * this queue would hold back, and the second is the jitter that it adds. θ turns bytes into a change of log probability.
   */
  part(part: Part, through: Mix, target: Sensitivity): number {
    const { queue, mean, variance } = this.holders[part];
    const share = Math.min(1, (this.stretch * through.meanRate) / this.mix.meanRate);
    const own = part === 'main' ? through.variances : shotVariances(through.shotNoise);
    return maxOf(target.points[part], ({ index, theta }) => {
      const apart =
        part === 'main' ? through.variancesFrom(TIMES[index]) : shotVariances(through.shotNoise, TIMES[index]);
      for (let i = 0; i < apart.length; i++) apart[i] = (theta * (own[i] + own[index] - apart[i])) / 2;
      const smoothing = theta * share * (queue.meanBacklog(apart) - mean);
      return smoothing + (theta * share) ** 2 * Math.min(variance, queue.variances[index] / 2);
    });
  }
}
