import { MixBuilder, type Mix } from '../analysis/mix';
import type { NetworkView } from '../analysis/network-view';
import { obtain, sumOf } from '../base/arrays';
import { MinHeap } from '../base/min-heap';
import { isOverloaded } from '../network/load';
import type { Criterion } from './focus';
import { Candidate, Sensitivity } from './score';
import { Shield } from './shield';
import { spreadingAt } from './spreading';

/** What removing one queue is predicted to do to the focus. */
export interface Effect {
  /** Through its own waiting, if the focus is measured there. */
  own: number;
  /** On the queue where the focus mostly waits, by the traffic that the two share. */
  direct: number;
  /** On that same queue, by the spacing of packets: where sizes vary, or another queue has already smoothed them. */
  jitter: number;
  /** On that same queue, by spreading out the shared traffic's frames. */
  spreading: number;
  /** On that same queue, by bunching the shared packets behind frames. */
  bunching: number;
  /** By way of other queues, whose traffic it changes. */
  indirect: number;
  /** The queue through which most of the indirect effect passes. */
  via?: number;
  /** The traffic that it shares with the queue where the focus mostly waits. */
  through?: Mix;
  /** Too slight for the queues behind it to have been looked at. That is sound only if it is removed with them. */
  faint: boolean;
}

export const totalOf = ({ own, direct, jitter, spreading, bunching, indirect }: Effect) =>
  own + Math.max(direct, jitter, spreading, bunching, indirect);

/** How many queues are scored as targets in their own right. Past that, a feeder's share stands in for its score. */
const MOST_TARGETS = 6;
/** The part of a change at one queue that is taken to reach the next. The largest simulated effects come close. */
const PASSED_ON = { scored: 2 / 3, unscored: 0.5 };

/** For each queue that comes before `target` on some route, the traffic that visits both. */
export function throughTraffic(view: NetworkView, target: number): Map<number, Mix> {
  const builders = new Map<number, MixBuilder>();
  for (const { flow, route, source, hop } of view.traffic.visits[target]) {
    for (let earlier = 0; earlier < hop; earlier++) {
      const queue = route.queues[earlier];
      if (queue !== target && !view.network.queues[queue].removed)
        obtain(builders, queue, () => new MixBuilder()).add(flow, route, source);
    }
  }
  return new Map([...builders].map(([queue, builder]) => [queue, builder.build()]));
}

export const sensitivityOf = (view: NetworkView, queue: number, floor: number) =>
  new Sensitivity(view.traffic.at(queue), view.gaussian(queue).spare, floor, view.buffer(queue));

/** No scheduler holds a flow longer than serving it last does, which takes 1 / (1 − ρ) times as long as FIFO. */
export const stretchOf = (view: NetworkView, queue: number, load = view.loads[queue].ratio) =>
  view.network.queues[queue].scheduler === 'fifo' ? 1 : 1 / (1 - load);

/**
 * Spreads the two-queue score over a network. A queue that matters to the focus becomes a target in its turn, the most
 * important first, and what would change its tail counts in proportion to how much it matters.
 */
export class Effects {
  private readonly effects: Effect[] = [];
  /** How much each queue matters, from 0 to 1. */
  private readonly weights: Float64Array;
  /** Queues that have not yet been a target. */
  private readonly pending: Set<number>;
  private readonly candidates = new Map<number, Candidate>();
  private pendingWeight = 0;
  private readonly byWeight = new MinHeap();

  constructor(
    private readonly view: NetworkView,
    influencing: Set<number>,
    own: Map<number, number>,
    private readonly lossy: (queue: number) => boolean,
    private readonly criterion: Criterion,
  ) {
    this.weights = new Float64Array(view.loads.length);
    this.pending = new Set(influencing);
    for (const queue of influencing) {
      this.effects[queue] = {
        own: own.get(queue) ?? 0,
        direct: 0,
        jitter: 0,
        spreading: 0,
        bunching: 0,
        indirect: 0,
        faint: false,
      };
      this.reweigh(queue, 0);
    }

    for (const queue of influencing) if (this.effects[queue].own === Infinity) this.scoreDirect(this.take(queue));
    for (let scored = 0; this.byWeight.size > 0;) {
      const next = this.byWeight.topId;
      this.byWeight.pop();
      if (!this.pending.has(next)) continue;
      const affordable = scored++ < MOST_TARGETS;
      if (!affordable && this.pendingWeight <= criterion.tolerance / 2) break;
      if (affordable) this.scoreIndirect(this.take(next));
      else this.boundIndirect(this.take(next));
    }
    for (const queue of this.pending) this.effects[queue].faint = true;
  }

  /** Undefined for a queue that cannot influence the focus. */
  of(queue: number): Effect | undefined {
    return this.effects[queue];
  }

  private take(queue: number): number {
    this.pending.delete(queue);
    this.pendingWeight -= this.weights[queue];
    return queue;
  }

  private scoreDirect(target: number): void {
    const sensitivity = this.sensitivity(target);
    const feeders = [...throughTraffic(this.view, target)].map(([queue, through]) => {
      const candidate = this.candidate(queue);
      // Where no score can be had, the queue may change the target's tail altogether.
      return {
        queue,
        through,
        candidate,
        score: sensitivity && candidate ? this.score(queue, candidate, through, sensitivity) : 1,
      };
    });
    const scores = new Map(feeders.map(({ queue, score }) => [queue, score]));
    const shield = sensitivity && new Shield(this.view, target, scores, sensitivity, this.criterion.floor);
    const spreading = sensitivity && spreadingAt(this.view, target, this.criterion.floor);
    for (const { queue, through, candidate, score } of feeders) {
      const effect = this.effects[queue];
      effect.through ??= through;
      effect.direct += score;
      if (shield && spreading && candidate) {
        const nearPeak = sensitivity.nearPeak && sensitivity.nearPeak * candidate.jitter(through, sensitivity);
        effect.jitter += Math.max(shield.error(queue, candidate), nearPeak) + candidate.closingUp(through, sensitivity);
        // Behind a bottleneck the backlog that frames meet is overstated, which hides up to half of the change.
        effect.spreading += (1 + shield.degree(queue)) * spreading(queue);
        effect.bunching += candidate.bunching(through, sensitivity, this.view.traffic.at(target));
      }
      this.reweigh(queue, 1);
    }
  }

  /** A queue can change no more of another's traffic than it supplies, so that share is the most that passes on. */
  private scoreIndirect(target: number): void {
    const sensitivity = this.sensitivity(target)?.thinned();
    const all = this.view.traffic.at(target);
    for (const [queue, through] of throughTraffic(this.view, target)) {
      const supplied = Math.min(1, Math.max(through.meanRate / all.meanRate, through.shotNoise / all.shotNoise));
      const most = this.weights[target] * supplied;
      // One that could not matter even at its most is not worth a score, nor one that already matters more.
      const worthScoring = sensitivity && most > Math.max(this.criterion.tolerance / 100, totalOf(this.effects[queue]));
      const candidate = worthScoring ? this.candidate(queue) : undefined;
      const score = sensitivity && candidate && this.score(queue, candidate, through, sensitivity);
      const change = score === undefined ? PASSED_ON.unscored * supplied : PASSED_ON.scored * Math.min(supplied, score);
      this.pass(target, queue, this.weights[target] * change, most);
    }
  }

  /** With no score, each queue that feeds the target directly takes a fixed part of its share, and passes that on in turn. */
  private boundIndirect(target: number): void {
    const { feeders, loads } = this.view;
    for (const [queue, rate] of feeders[target]) {
      const most = this.weights[target] * Math.min(1, rate / loads[target].offered);
      this.pass(target, queue, PASSED_ON.unscored * most, most);
    }
  }

  /** The shared traffic caught in a surge comes out in a clump, and so can add the surge's probability to the target's tail. */
  private score(queue: number, candidate: Candidate, through: Mix, target: Sensitivity): number {
    const { capacity } = this.view.network.queues[queue];
    const bySurges = sumOf(this.view.surges(queue), ({ probability, backlog }) => {
      const clump = (backlog / capacity) * through.meanRate;
      return (probability / this.criterion.floor) * Math.min(1, target.deepestTheta * clump);
    });
    return Math.max(candidate.score(through, target), bySurges);
  }

  private pass(via: number, queue: number, indirect: number, most: number): void {
    const effect = this.effects[queue];
    if (indirect > effect.indirect) [effect.indirect, effect.via] = [indirect, via];
    this.reweigh(queue, most);
  }

  /** A lossy queue matters as much as it possibly could, whatever its score. */
  private reweigh(queue: number, most: number): void {
    const weight = Math.min(1, Math.max(totalOf(this.effects[queue]), most > 0 && this.lossy(queue) ? most : 0));
    if (weight <= this.weights[queue] || !this.pending.has(queue)) return;
    this.pendingWeight += weight - this.weights[queue];
    this.weights[queue] = weight;
    this.byWeight.push(-weight, queue);
  }

  private sensitivity(queue: number): Sensitivity | undefined {
    return isOverloaded(this.view.loads[queue]) ? undefined : sensitivityOf(this.view, queue, this.criterion.floor);
  }

  private candidate(queue: number): Candidate | undefined {
    const { view } = this;
    if (isOverloaded(view.loads[queue])) return undefined;
    return obtain(
      this.candidates,
      queue,
      () => new Candidate(view.traffic.at(queue), view.gaussian(queue).spare, stretchOf(view, queue)),
    );
  }
}
