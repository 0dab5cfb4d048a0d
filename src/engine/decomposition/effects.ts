import { MixBuilder, type Mix } from '../analysis/mix';
import type { NetworkView } from '../analysis/network-view';
import { obtain, sumOf } from '../arrays';
import { isOverloaded } from '../scenario/load';
import type { Criterion } from './focus';
import { Candidate, Sensitivity } from './score';

/** What removing one queue is predicted to do to the focus. */
export interface Effect {
  /** Through its own waiting, if the focus is measured there. */
  own: number;
  /** On the queue where the focus mostly waits, by the traffic that the two share. */
  direct: number;
  /** By way of other queues, whose traffic it changes. */
  indirect: number;
  /** The queue through which most of the indirect effect passes. */
  via?: number;
  /** The traffic that it shares with the queue where the focus mostly waits. */
  through?: Mix;
  /** Too slight for the queues behind it to have been looked at. That is sound only if it is removed with them. */
  faint: boolean;
}

export const totalOf = ({ own, direct, indirect }: Effect) => own + Math.max(direct, indirect);

/** How many queues are scored as targets in their own right. Past that, a bound stands in. */
const MOST_TARGETS = 16;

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
  readonly of = new Map<number, Effect>();
  private readonly pending: Set<number>;
  private readonly candidates = new Map<number, Candidate>();
  private readonly strongestVia = new Map<number, number>();
  /** A lossy queue matters as much as the queue that it feeds, whatever its score. */
  private readonly inherited = new Map<number, number>();

  constructor(
    private readonly view: NetworkView,
    influencing: Set<number>,
    own: Map<number, number>,
    private readonly lossy: (queue: number) => boolean,
    private readonly criterion: Criterion,
  ) {
    for (const queue of influencing)
      this.of.set(queue, { own: own.get(queue) ?? 0, direct: 0, indirect: 0, faint: false });
    this.pending = new Set(influencing);

    for (let scored = 0; this.pending.size > 0; scored++) {
      const next = this.mostImportant();
      const affordable = scored < MOST_TARGETS;
      if (this.weight(next) === 0) break;
      if (!affordable && sumOf(this.pending, (queue) => this.weight(queue)) <= criterion.tolerance / 2) break;
      this.pending.delete(next);
      this.spreadFrom(next, affordable);
    }
    for (const queue of this.pending) this.effect(queue).faint = true;
  }

  private effect(queue: number): Effect {
    const effect = this.of.get(queue);
    if (!effect) throw new Error(`queue ${queue} has no influence`);
    return effect;
  }

  private weight(queue: number): number {
    return Math.min(1, Math.max(totalOf(this.effect(queue)), this.inherited.get(queue) ?? 0));
  }

  private mostImportant(): number {
    let [best, top] = [-1, -1];
    for (const queue of this.pending) {
      const importance = this.effect(queue).own === Infinity ? 2 : this.weight(queue);
      if (importance > top) [best, top] = [queue, importance];
    }
    return best;
  }

  private spreadFrom(target: number, affordable: boolean): void {
    const { view } = this;
    const weight = this.weight(target);
    const primary = this.effect(target).own === Infinity;
    const sensitivity =
      affordable && !isOverloaded(view.loads[target]) ? sensitivityOf(view, target, this.criterion.floor) : undefined;

    for (const [queue, through] of throughTraffic(view, target)) {
      const effect = this.effect(queue);
      const lossy = this.lossy(queue);
      if (lossy) this.inherited.set(queue, Math.max(weight, this.inherited.get(queue) ?? 0));
      if (primary) effect.through ??= through;
      if (!primary && totalOf(effect) >= 1) continue;
      // Where no score can be had, the queue may change the target's tail altogether.
      const score =
        sensitivity && !isOverloaded(view.loads[queue]) ? this.candidate(queue).score(through, sensitivity) : undefined;
      if (primary && score !== undefined) {
        effect.direct += score;
        continue;
      }
      const share = weight * Math.min(1, score ?? 1);
      effect.indirect = score === undefined ? Math.max(effect.indirect, share) : effect.indirect + share;
      if (share > (this.strongestVia.get(queue) ?? 0)) {
        this.strongestVia.set(queue, share);
        effect.via = target;
      }
    }
  }

  private candidate(queue: number): Candidate {
    const { view } = this;
    return obtain(
      this.candidates,
      queue,
      () => new Candidate(view.traffic.at(queue), view.gaussian(queue).spare, stretchOf(view, queue)),
    );
  }
}
