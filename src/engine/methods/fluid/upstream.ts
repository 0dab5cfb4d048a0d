import { depthOf } from '../../analysis/gaussian-queue';
import { TIMES, varianceBetween } from '../../analysis/time-grid';
import { obtain, sumOf } from '../../base/arrays';
import { DEFAULTS } from '../../base/defaults';
import type { Bytes } from '../../base/units';
import { isOverloaded } from '../../network/load';
import { variancesOf } from './lumps';
import type { Approach, Facts } from './queue-facts';

/** Stands in for an unlimited buffer that is overloaded, so that what lies beyond it can still be measured. */
const STAND_IN_PACKETS = 1000;

export function bufferOf({ view }: Facts, queue: number): Bytes {
  const [buffer, load] = [view.buffer(queue), view.loads[queue]];
  return buffer === Infinity && isOverloaded(load) ? (STAND_IN_PACKETS * load.offered) / load.packetsPerSecond : buffer;
}

export interface Kept {
  /** Each kept queue, and how it comes to the backlog that matters. */
  approaches: Map<number, Approach>;
  /** The predicted relative error of leaving out each other queue on the way. */
  scores: Map<number, number>;
  /** The sum of their parts that could make the truth higher than the model's figure. */
  understated: number;
}

/** Smoothing makes the truth lower than a model without the queue has it. Jitter may make it higher. */
interface Score {
  smoothing: number;
  jitter: number;
}

const [NONE, VITAL] = [0, Infinity].map((size): Score => ({ smoothing: size, jitter: size }));

/** Chooses the earlier queues to simulate, by the advisor's score on the fluid's variances at the target's own level. */
export class Upstream {
  private readonly known = new Map<string, [queue: number, score: Score][]>();

  constructor(private readonly facts: Facts) {}

  /**
   * The queue that would matter most is kept, until the rest add up to no more than the tolerance.
   * A target that is all but sure to be met needs only an upper end, so for it smoothing does not count.
   */
  keep(measured: ReadonlyMap<number, Approach>, limit: number, upperEnd: boolean): Kept {
    const { facts } = this;
    const approaches = new Map(measured);
    const left = new Map<number, Score>();
    const sizeOf = ({ smoothing, jitter }: Score) => jitter + (upperEnd ? 0 : smoothing);
    const weigh = (queue: number, approach: Approach, weight: number) => {
      for (const [earlier, { smoothing, jitter }] of this.scoresAt(queue, approach, limit)) {
        if (approaches.has(earlier)) continue;
        const sum = obtain(left, earlier, () => ({ ...NONE }));
        sum.smoothing += weight * smoothing;
        sum.jitter += weight * jitter;
      }
    };
    for (const [queue, approach] of measured) weigh(queue, approach, 1);
    while (sumOf(left.values(), sizeOf) > DEFAULTS.tolerance) {
      const [queue, score] = [...left].reduce((a, b) => (sizeOf(b[1]) > sizeOf(a[1]) ? b : a));
      const [own, buffer] = [facts.at(queue), bufferOf(facts, queue)];
      const approach = own.approach(Math.max(own.packets.reach, own.fluid.reach(2, buffer).level), limit, buffer);
      left.delete(queue);
      approaches.set(queue, approach);
      weigh(queue, approach, Math.min(1, sizeOf(score)));
    }
    const scores = new Map([...left].map(([queue, { smoothing, jitter }]) => [queue, smoothing + jitter]));
    return { approaches, scores, understated: sumOf(left.values(), sizeOf) };
  }

  private scoresAt(queue: number, approach: Approach, limit: number) {
    const key = `${queue} ${approach.index} ${approach.theta.toPrecision(2)} ${limit}`;
    return obtain(this.known, key, () =>
      [...this.facts.at(queue).upstream.keys()]
        .map((earlier): [number, Score] => [earlier, this.score(earlier, queue, approach, limit)])
        .filter(([, score]) => score !== NONE),
    );
  }

  /** The part of a surge that the earlier queue would hold back, and the jitter that it adds. θ turns both into nats. */
  private score(earlier: number, queue: number, { index, theta }: Approach, limit: number): Score {
    const { view } = this.facts;
    const { fluid } = this.facts.at(earlier);
    const load = view.loads[earlier];
    if (isOverloaded(load)) return VITAL;
    const rare = limit / 100;
    // The Gaussian model is blind to rare, tall bursts, and the score to traffic that is overtaken.
    if (view.surges(earlier).some(({ probability }) => probability > rare)) return VITAL;
    if (fluid.reach(depthOf(rare) + 2).level === 0) return NONE;
    if (view.network.queues[earlier].scheduler !== 'fifo' && fluid.reach(depthOf(rare)).level > 0) return VITAL;

    const through = variancesOf(this.facts.at(queue).lumpsFrom(earlier));
    const logs = through.map((variance) => Math.log(Math.max(variance, Number.MIN_VALUE)));
    const extra = TIMES.map((_, i) => (theta * (through[i] + through[index] - varianceBetween(i, index, logs))) / 2);
    const felt = theta * Math.min(1, (this.facts.at(queue).upstream.get(earlier) ?? 0) / load.offered);
    const heldBack = Math.abs(fluid.meanBacklog(extra) - fluid.meanBacklog());
    const steady = this.facts.at(queue).fluid.variances[index] === 0;
    const shifted = Math.min(fluid.backlogVariance(), steady ? Infinity : fluid.variances[index] / 2);
    return { smoothing: felt * heldBack, jitter: felt ** 2 * shifted };
  }
}
