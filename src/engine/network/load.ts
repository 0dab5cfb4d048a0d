import { maxOf, sumOf } from '../base/arrays';
import { showPercent, showRate } from '../base/display';
import { quote, ScenarioError } from '../base/input-error';
import { toBitsPerSecond, type BytesPerSecond } from '../base/units';
import { policedShares, unsteadyClasses } from './class-loads';
import { endlessHopsPerSecond } from './endless';
import { sourceOf, type Network } from './network';
import { classAt } from './policies';
import { canDrop, hasFiniteBuffer } from './topology';

export interface Load {
  /**
   * What reaches the queue, after policers and overloaded buffers upstream have shed their excess.
   * Endless TCP has no mean rate, and is left out.
   */
  offered: BytesPerSecond;
  /** Offered rate over capacity; above 1 for an overload. */
  ratio: number;
  packetsPerSecond: number;
  /** Copies of sources that send through the queue. */
  copies: number;
}

/** Rounding must not let an exactly full queue pass as stable. */
export const isOverloaded = ({ ratio }: Pick<Load, 'ratio'>) => ratio >= 1 - 1e-9;

/** Mean loads. An overloaded finite buffer passes only its capacity, which around a cycle takes some rounds to settle. */
export function queueLoads(network: Network): Load[] {
  let passing = network.queues.map(() => 1);
  const policed = policedShares(network);
  for (let round = 0; ; round++) {
    const loads = loadsGiven(network, passing, policed);
    const next = network.queues.map((queue, i) =>
      canDrop(queue) && !queue.removed ? Math.min(1, 1 / loads[i].ratio) : 1,
    );
    const change = maxOf(next.keys(), (i) => Math.abs(next[i] / passing[i] - 1));
    if (change < 1e-12 || round === 200) return loads;
    passing = round < 20 ? next : passing.map((share, i) => (share + next[i]) / 2);
  }
}

function loadsGiven(network: Network, passing: number[], policed: Map<number, number[]>): Load[] {
  const loads = network.queues.map(() => ({ offered: 0, ratio: 0, packetsPerSecond: 0, copies: 0 }));
  for (const flow of network.flows) {
    const { meanRate, sizes } = sourceOf(network, flow);
    for (const { share, queues } of flow.routes) {
      let rate = flow.copies * share * meanRate;
      for (const queue of queues) {
        const { policy } = network.queues[queue];
        if (policy) rate *= policed.get(queue)?.[classAt(policy, flow)] ?? 1;
        loads[queue].offered += rate;
        loads[queue].packetsPerSecond += rate / sizes.mean;
        loads[queue].copies += flow.copies * share;
        rate *= passing[queue];
      }
    }
  }
  loads.forEach((load, i) => (load.ratio = load.offered / network.queues[i].capacity));
  return loads;
}

/** The cost of simulating one second, in packet-hops. */
export function hopsPerSecond(network: Network, loads = queueLoads(network)): number {
  const steady = sumOf(loads.keys(), (i) => (network.queues[i].removed ? 0 : loads[i].packetsPerSecond));
  return steady + endlessHopsPerSecond(network);
}

/** A backlog that grows for ever has no tail to measure, and a removed overload would pass traffic that it cannot. */
export function refuseOverload(network: Network): void {
  for (const { queue, reason } of unsteadyClasses(network)) {
    const { id, site } = network.queues[queue];
    throw new ScenarioError([site.list, site.index, 'capacity'], `queue ${quote(id)} is overloaded: ${reason}.`);
  }
  queueLoads(network).forEach((load, i) => {
    const queue = network.queues[i];
    if (!isOverloaded(load) || ((queue.policy ?? hasFiniteBuffer(queue)) && !queue.removed)) return;
    const offered = showRate(toBitsPerSecond(load.offered));
    const cure = queue.removed
      ? 'so it cannot be removed'
      : 'and its buffer is unlimited, so its backlog would grow for ever. Raise the capacity or set a buffer';
    throw new ScenarioError(
      [queue.site.list, queue.site.index, 'capacity'],
      `queue ${quote(queue.id)} is overloaded: it is offered ${offered}, ${showPercent(load.ratio)} of its capacity, ${cure}.`,
    );
  });
}
