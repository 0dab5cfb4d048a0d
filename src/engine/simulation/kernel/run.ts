import type { WaitLaw } from '../../analysis/removed-waits';
import type { Bytes, Seconds } from '../../base/units';
import { reachesKeptQueue, type Network } from '../../network/network';
import { subjectIds } from '../../scenario/targets';
import type { RunSettings } from '../../statistics/run-settings';

/** What to simulate and what to measure. With the settings and a replication's number, it fixes every packet. */
export interface Model {
  network: Network;
  /** Backlog levels to measure besides the usual ones. */
  levels?: Bytes[];
  /** A flow to simulate even if it reaches no kept queue. */
  watchedFlow?: number;
  /** By flow and route, estimates of the waits at removed queues. */
  addedWaits?: WaitLaw[][][];
}

/** Transfers are followed to their end, for at most so many durations, or long enough to outlast some timeouts. */
export const FOLLOWING = { durations: 3, least: 30 };

export const hasTransfers = ({ sources }: Network) => sources.some((spec) => spec.type === 'tcp' && spec.size);

/** Sources run on for at most this long, so that the last counted packets still meet traffic on their way. */
export function horizonOf(network: Network, { warmup, duration }: Pick<RunSettings, 'warmup' | 'duration'>): Seconds {
  let propagation = 0;
  for (const { routes } of network.flows) {
    for (const { delays } of routes)
      propagation = Math.max(
        propagation,
        delays.reduce((sum, delay) => sum + delay),
      );
  }
  const following = hasTransfers(network) ? Math.max(FOLLOWING.least, FOLLOWING.durations * duration) : duration / 10;
  return warmup + duration + Math.max(warmup, following) + propagation;
}

/** Times this close are equal but for rounding. */
export const clockSlack = (horizon: Seconds): Seconds => Math.max(1e-13, 16 * Number.EPSILON * horizon);

export function simulatedFlows({ network, watchedFlow }: Model): boolean[] {
  const targeted = new Set(subjectIds(network.targets, 'flow'));
  return network.flows.map((flow, i) => i === watchedFlow || targeted.has(flow.id) || reachesKeptQueue(network, flow));
}
