import type { NetworkView } from '../analysis/network-view';
import { maxOf, obtain, range } from '../arrays';
import type { Flow } from '../scenario/network';
import type { TailContext } from '../statistics/tail';
import type { RunSettings } from './run';

/** What the traffic's time scales say about how far a run's tails can be trusted. */
export class TailContexts {
  private readonly contexts = new Map<number, TailContext>();

  constructor(
    private readonly view: NetworkView,
    private readonly settings: RunSettings,
  ) {}

  ofQueue(queue: number): TailContext {
    return obtain(this.contexts, queue, () => ({
      heavyTailed: this.view.traffic.at(queue).heavyTailed,
      resolution: this.resolution(queue),
    }));
  }

  ofFlow(flow: Flow): TailContext {
    const kept = flow.routes
      .flatMap((route) => route.queues)
      .filter((queue) => !this.view.network.queues[queue].removed);
    const contexts = kept.map((queue) => this.ofQueue(queue));
    return {
      heavyTailed: contexts.some((context) => context.heavyTailed),
      resolution: maxOf(contexts, (context) => context.resolution),
    };
  }

  /**
   * The most overflow that a run could miss altogether. At depth z a Brownian queue's episodes weigh 8t* / z² each,
   * and a run that sees none bounds their share of time by 3.69 of them; nor is that share above exp(−z²/2).
   */
  private resolution(queue: number): number {
    const measured = this.settings.duration * this.settings.replications;
    const model = this.view.gaussian(queue);
    if (model.spare <= 0) return 0;
    return maxOf(range(25), (step) => {
      const z = 1 + step / 4;
      const episode = (8 * model.reach(z, this.view.buffer(queue)).time) / (z * z);
      return Math.min((3.69 * episode) / measured, Math.exp((-z * z) / 2));
    });
  }
}
