import { MixBuilder, mixOf } from '../analysis/mix';
import type { NetworkView } from '../analysis/network-view';
import { obtain, sumOf } from '../base/arrays';
import { Sensitivity, type Candidate } from './score';

/** The sum of the other feeders' scores at which a target starts to count as shielded, and at which it fully does. */
const SHIELD = { from: 1, full: 7 };

/**
 * Behind a bottleneck a target sees evenly spaced packets, so its tail is steeper than the sources suggest, and other
 * queues matter more. It is at its steepest if all that passed a bottleneck is smooth, and only the rest is bursty.
 */
export class Shield {
  private readonly reshaping: number;
  /** For each feeder, its traffic that meets no bottleneck, and its traffic that has one behind it but none ahead. */
  private readonly fresh = new Map<number, MixBuilder>();
  private readonly spaced = new Map<number, MixBuilder>();
  private readonly rest?: Sensitivity;

  /** `scores` are the feeders' direct scores. One that changes the tail altogether is a bottleneck. */
  constructor(
    view: NetworkView,
    target: number,
    private readonly scores: ReadonlyMap<number, number>,
    private readonly unshielded: Sensitivity,
    floor: number,
  ) {
    this.reshaping = sumOf(scores.values(), (score) => score);
    if (this.reshaping <= SHIELD.from) return;

    const isBottleneck = (queue: number) => (scores.get(queue) ?? 0) > SHIELD.from;
    const unshaped = view.traffic.visits[target].filter(({ flow, route, source, hop }) => {
      const before = route.queues.slice(0, hop);
      // What a queue does ahead of a bottleneck reaches the target only through that one, as an indirect effect.
      const last = before.findLastIndex(isBottleneck);
      for (const queue of before.slice(last + 1))
        obtain(last < 0 ? this.fresh : this.spaced, queue, () => new MixBuilder()).add(flow, route, source);
      return last < 0;
    });
    if (unshaped.length > 0)
      this.rest = new Sensitivity(mixOf(unshaped), view.gaussian(target).spare, floor)
        .thinned()
        .capped(unshielded.steepest);
  }

  /** How far the other feeders shield the target, from 0 to 1. */
  degree(queue: number): number {
    const others = this.reshaping - (this.scores.get(queue) ?? 0);
    return Math.min(1, Math.max(0, others - SHIELD.from) / (SHIELD.full - SHIELD.from));
  }

  /** The error that removing this feeder makes in the steeper tail. */
  error(queue: number, candidate: Candidate): number {
    const degree = this.degree(queue);
    if (degree === 0) return 0;
    const { rest, unshielded } = this;
    const [fresh, spaced] = [this.fresh.get(queue)?.build(), this.spaced.get(queue)?.build()];
    const theta = rest?.largestTheta ?? unshielded.steepest;
    return (
      degree *
      ((fresh && rest ? candidate.score(fresh, rest) : 0) + (spaced ? theta * candidate.jitter(spaced, unshielded) : 0))
    );
  }
}
