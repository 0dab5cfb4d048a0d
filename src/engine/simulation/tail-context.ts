import type { NetworkView } from '../analysis/network-view';
import { maxOf, obtain, range, sumOf } from '../base/arrays';
import type { Flow } from '../network/network';
import type { RunSettings } from '../statistics/run-settings';
import { NONE_SEEN, type TailContext } from '../statistics/tail';

/** A run that should meet fewer surges than this may well meet none. */
export const ENOUGH_SURGES = 10;
/** Surges that touch fewer packets than this change no figure that a run can measure. */
const NEGLIGIBLE = 1e-9;

/** The share of a queue's packets that fall in surges too far apart for this run. */
export function missedSurges(view: NetworkView, queue: number, { duration, replications }: RunSettings): number {
  return sumOf(view.surges(queue), ({ interval, probability }) =>
    duration * replications < ENOUGH_SURGES * interval ? probability : 0,
  );
}

/** What the traffic's time scales say about how far a run's tails can be trusted. */
export class TailContexts {
  private readonly contexts = new Map<number, TailContext>();

  constructor(
    private readonly view: NetworkView,
    private readonly settings: RunSettings,
    /** Queues whose waits were still changing during the run. */
    private readonly drifting: ReadonlySet<number> = new Set(),
    /** The run is of a design whose intervals hold under a long memory. */
    private readonly ample = false,
  ) {}

  ofQueue(queue: number): TailContext {
    const { view } = this;
    return obtain(this.contexts, queue, () => ({
      erratic:
        (view.traffic.at(queue).heavyTailed && !this.ample) ||
        this.drifting.has(queue) ||
        missedSurges(view, queue, this.settings) > NEGLIGIBLE,
      resolution: this.resolution(queue),
      lopsided: this.ample,
    }));
  }

  ofFlow(flow: Flow): TailContext {
    const kept = flow.routes
      .flatMap((route) => route.queues)
      .filter((queue) => !this.view.network.queues[queue].removed);
    const contexts = kept.map((queue) => this.ofQueue(queue));
    return {
      erratic: contexts.some((context) => context.erratic),
      resolution: maxOf(contexts, (context) => context.resolution),
      lopsided: this.ample,
    };
  }

  /**
   * The most overflow that a run could miss altogether. One that sees no episode bounds their number by 3.69.
   * At depth z a Brownian queue's episodes weigh 8t* / z² each, and together no more than exp(−z²/2).
   */
  private resolution(queue: number): number {
    const measured = this.settings.duration * this.settings.replications;
    const model = this.view.gaussian(queue);
    if (model.spare <= 0) return 0;
    const ordinary = maxOf(range(25), (step) => {
      const z = 1 + step / 4;
      const episode = (8 * model.reach(z, this.view.buffer(queue)).time) / (z * z);
      return Math.min((NONE_SEEN * episode) / measured, Math.exp((-z * z) / 2));
    });
    return (
      ordinary +
      sumOf(
        this.view.surges(queue),
        ({ probability, interval }) => probability * Math.min(1, (NONE_SEEN * interval) / measured),
      )
    );
  }
}
