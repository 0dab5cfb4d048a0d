import type { NetworkView } from '../analysis/network-view';
import { maxOf, obtain } from '../base/arrays';
import { InputError, quote } from '../base/input-error';
import type { Seconds } from '../base/units';
import { tcpOf, whyNotOpenLoop } from '../network/closed-loop';
import { flowIndex, queueIndex, type Network } from '../network/network';
import type { Subject } from '../scenario/targets';
import { WAIT_BASE } from '../simulation/kernel/grids';

/** What a reduced model must get right: one queue's backlog, or one flow's waiting. */
export type Focus = Subject;

/** How close it must be: within `tolerance`, relatively, at every level exceeded with probability `floor` or more. */
export interface Criterion {
  tolerance: number;
  floor: number;
}

export type Verdict = 'removable' | 'keep' | 'undecided';

/** The simulated queues at which the focus is measured. */
export function focusQueues(network: Network, { kind, id }: Focus): number[] {
  if (kind === 'flow') {
    const { routes } = network.flows[flowIndex(network, id)];
    return [...new Set(routes.flatMap((route) => route.queues))].filter((queue) => !network.queues[queue].removed);
  }
  const queue = queueIndex(network, id);
  if (network.queues[queue].removed)
    throw new InputError(`queue ${quote(id)} is marked removed, so it cannot be the target`);
  return [queue];
}

/**
 * The focus's queues, and all from which some chain of shared queues leads to one. No other can change it.
 * TCP slows down for any queue on its path, so along it influence runs upstream too.
 */
export function influencers({ feeders, network }: NetworkView, focus: readonly number[]): Set<number> {
  const found = new Set(focus);
  const paths = tcpPathsThrough(network);
  for (const queue of found) {
    for (const feeder of feeders[queue].keys()) found.add(feeder);
    for (const path of paths.get(queue) ?? [])
      for (const other of path) if (!network.queues[other].removed) found.add(other);
  }
  return found;
}

const knownPaths = new WeakMap<Network, Map<number, number[][]>>();

const tcpPathsThrough = (network: Network) =>
  obtain(knownPaths, network, () => {
    const paths = new Map<number, number[][]>();
    for (const { routes } of network.flows.filter((flow) => tcpOf(network, flow))) {
      // All its routes count as one, since connections on a route with no queue left would run unchecked.
      const queues = [...new Set(routes.flatMap((route) => route.queues))];
      for (const queue of queues) obtain(paths, queue, () => []).push(queues);
    }
    return paths;
  });

/** Waiting is judged from 1 ms. On a path too fast to reach that, it is judged from one packet's time at its slowest queue. */
export function lowestJudgedWait(view: NetworkView, path: readonly number[], floor: number): Seconds {
  if (whyNotOpenLoop(view.network, path)) return WAIT_BASE;
  const time = (queue: number, bytes: number) => bytes / view.network.queues[queue].capacity;
  const longest = maxOf(path, (queue) => time(queue, view.backlogAt(queue, floor)));
  const packetTime = maxOf(path, (queue) => time(queue, view.traffic.at(queue).largestPacket));
  if (longest >= 2 * WAIT_BASE || packetTime === 0) return WAIT_BASE;
  return WAIT_BASE * 2 ** Math.max(-20, Math.min(0, Math.ceil(2 * Math.log2(packetTime / WAIT_BASE)) / 2));
}
