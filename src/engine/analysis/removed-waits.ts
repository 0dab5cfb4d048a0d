import { obtain, range, sumOf } from '../base/arrays';
import type { Seconds } from '../base/units';
import type { Route } from '../network/network';
import type { Random } from '../statistics/random';
import { GaussianQueue } from './gaussian-queue';
import { mixOf } from './mix';
import type { NetworkView } from './network-view';

const STEPS_PER_E_FOLD = 4;
const STEPS = 24 * STEPS_PER_E_FOLD;

/** An estimate of the wait at a queue that is not simulated. */
export interface WaitLaw {
  /** The chance of waiting at all. */
  busy: number;
  /** The waits exceeded with probability busy × exp(−j / STEPS_PER_E_FOLD). */
  quantiles: Float64Array;
  mean: Seconds;
}

export function drawWait({ busy, quantiles }: WaitLaw, random: Random): Seconds {
  const u = random.uniform();
  if (u >= busy) return 0;
  const position = STEPS_PER_E_FOLD * Math.log(busy / u);
  const step = Math.floor(position);
  return quantiles[step] + (position - step) * (quantiles[step + 1] - quantiles[step]);
}

/** For each flow (or only one) and each of its routes, the waits to add back for the removed queues on it. */
export function removedWaits(view: NetworkView, only?: number): WaitLaw[][][] {
  const { queues, flows } = view.network;
  const laws = new Map<string, WaitLaw | null>();
  const typicalWaits = new Map<number, Seconds>();
  const typicalWait = (queue: number) =>
    obtain(typicalWaits, queue, () => view.backlogAt(queue, 0.01) / queues[queue].capacity);

  const lawsOn = (route: Route) => {
    const removed = route.queues.filter((queue) => queues[queue].removed);
    if (removed.length === 0) return [];
    const kept = route.queues.filter((queue) => !queues[queue].removed);
    const slowest = kept.toSorted((a, b) => typicalWait(b) - typicalWait(a)).at(0);
    return removed.flatMap((queue) => {
      // A kept queue with far less waiting cannot take over this one's.
      const bottleneck = slowest !== undefined && typicalWait(slowest) > typicalWait(queue) / 2 ? slowest : undefined;
      return obtain(laws, `${queue} ${bottleneck}`, () => waitLaw(view, queue, bottleneck)) ?? [];
    });
  };
  return flows.map((flow, i) => flow.routes.map((route) => ((only ?? i) === i ? lawsOn(route) : [])));
}

/**
 * A burst is paid for once: what a removed queue would have held of the traffic that shares the route's bottleneck
 * waits at the bottleneck instead. So that traffic counts here as smooth, and only the rest makes the wait.
 * The tail has the maximum-variance shape, scaled to Spitzer's mean.
 */
function waitLaw(view: NetworkView, queue: number, bottleneck: number | undefined): WaitLaw | null {
  const { capacity } = view.network.queues[queue];
  const { spare } = view.gaussian(queue);
  const others = mixOf(
    view.traffic.visits[queue].filter(({ route }) => bottleneck === undefined || !route.queues.includes(bottleneck)),
  );
  if (others.meanRate === 0 || spare <= 0) return null;

  const model = new GaussianQueue(others.variances, spare);
  const busy = others.meanRate / (others.meanRate + spare);
  const shape = Float64Array.from(
    range(STEPS + 1),
    (j) => model.reach(Math.sqrt((2 * j) / STEPS_PER_E_FOLD), view.buffer(queue)).level,
  );
  // Each step is linear in an exponential variable, so this is the exact mean of what `drawWait` returns.
  const stepMean = -Math.expm1(-1 / STEPS_PER_E_FOLD) * STEPS_PER_E_FOLD;
  const shapeMean =
    busy * stepMean * sumOf(range(STEPS), (j) => (shape[j + 1] - shape[j]) * Math.exp(-j / STEPS_PER_E_FOLD));
  if (shapeMean === 0) return null;
  const mean = Math.min(model.meanBacklog(), 2 * shapeMean) / capacity;
  return { busy, mean, quantiles: shape.map((level) => (level * mean) / shapeMean) };
}
