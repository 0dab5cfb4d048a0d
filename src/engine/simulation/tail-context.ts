import type { NetworkView } from '../analysis/network-view';
import { maxOf, obtain, range, sumOf } from '../base/arrays';
import type { Flow } from '../network/network';
import { classAt } from '../network/policies';
import type { Queue } from '../network/topology';
import type { RunSettings } from '../statistics/run-settings';
import { NONE_SEEN, type TailContext } from '../statistics/tail';
import { tcpScales } from './tcp-scales';

/** A run that should meet fewer surges than this may well meet none. */
export const ENOUGH_SURGES = 10;
/** Surges that touch fewer packets than this change no figure that a run can measure. */
const NEGLIGIBLE = 1e-9;

/** The share of a queue's packets that fall in surges too far apart for this run. */
export function missedSurges(view: NetworkView, queue: number, { duration, replications }: RunSettings): number {
  return sumOf(view.openLoop.surges(queue), ({ interval, probability }) =>
    duration * replications < ENOUGH_SURGES * interval ? probability : 0,
  );
}

const classOf = ({ policy }: Queue, flow: Flow) => policy && classAt(policy, flow);

/** What the traffic's time scales say about how far a run's tails can be trusted. */
export class TailContexts {
  private readonly contexts = new Map<string, TailContext>();
  private readonly resolutions = new Map<number, number>();

  constructor(
    private readonly view: NetworkView,
    private readonly settings: RunSettings,
    /** Queues whose waits were still changing during the run. */
    private readonly drifting: ReadonlySet<number> = new Set(),
    /** The run is of a design whose intervals hold under a long memory. */
    private readonly ample = false,
  ) {}

  ofQueue(queue: number): TailContext {
    return this.ofClass(queue);
  }

  /** TCP that is served only after a class cannot hold it up for more than a packet. */
  ofClass(queue: number, own?: number): TailContext {
    const view = this.view.openLoop;
    return obtain(this.contexts, `${queue} ${own}`, () => ({
      erratic:
        (view.traffic.at(queue).heavyTailed && !this.ample) ||
        this.drifting.has(queue) ||
        missedSurges(view, queue, this.settings) > NEGLIGIBLE,
      resolution: obtain(this.resolutions, queue, () => this.resolution(queue)) + this.tcpResolution(queue, own),
      lopsided: this.ample,
    }));
  }

  ofFlow(flow: Flow): TailContext {
    const { queues } = this.view.network;
    const kept = flow.routes.flatMap((route) => route.queues).filter((queue) => !queues[queue].removed);
    const contexts = kept.map((queue) => this.ofClass(queue, classOf(queues[queue], flow)));
    return {
      erratic: contexts.some((context) => context.erratic),
      resolution: maxOf(contexts, (context) => context.resolution),
      lopsided: this.ample,
    };
  }

  hasTraffic(queue: number, own: number): boolean {
    return this.view.traffic.visits[queue].some(({ flow }) => classOf(this.view.network.queues[queue], flow) === own);
  }

  /** An episode that TCP causes lasts about a round trip, since it then backs off. */
  private tcpResolution(queue: number, own: number | undefined): number {
    const { network } = this.view;
    const port = network.queues[queue];
    const rank = (index?: number) => (index === undefined ? Infinity : (port.policy?.classes[index].priority ?? 0));
    const rivals = tcpScales(network).filter(
      ({ flow, route }) => route.queues.includes(queue) && rank(classOf(port, flow)) <= rank(own),
    );
    return (
      (NONE_SEEN * maxOf(rivals, ({ roundTrip }) => roundTrip)) / (this.settings.duration * this.settings.replications)
    );
  }

  /**
   * The most overflow that a run could miss altogether. One that sees no episode bounds their number by 3.69.
   * At depth z a Brownian queue's episodes weigh 8t* / z² each, and together no more than exp(−z²/2).
   */
  private resolution(queue: number): number {
    const measured = this.settings.duration * this.settings.replications;
    const view = this.view.openLoop;
    const model = view.gaussian(queue);
    if (model.spare <= 0 || (view !== this.view && view.loads[queue].offered === 0)) return 0;
    const ordinary = maxOf(range(25), (step) => {
      const z = 1 + step / 4;
      const episode = (8 * model.reach(z, view.buffer(queue)).time) / (z * z);
      return Math.min((NONE_SEEN * episode) / measured, Math.exp((-z * z) / 2));
    });
    return (
      ordinary +
      sumOf(
        view.surges(queue),
        ({ probability, interval }) => probability * Math.min(1, (NONE_SEEN * interval) / measured),
      )
    );
  }
}
