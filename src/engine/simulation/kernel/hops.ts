import type { Seconds } from '../../base/units';
import { tcpOf } from '../../network/closed-loop';
import type { Flow, Network, Route } from '../../network/network';
import { classAt } from '../../network/policies';
import { runningTotals, type Random } from '../../statistics/random';

export interface Hop {
  queue: number;
  delay: Seconds;
}

/** A route's kept queues, each with the propagation since the one before. Removed queues are wires. */
export function keptHops({ queues }: Network, route: Route): Hop[] {
  let delay = 0;
  return route.queues.flatMap((queue, hop) => {
    delay += route.delays[hop];
    if (queues[queue].removed) return [];
    const kept = { queue, delay };
    delay = 0;
    return [kept];
  });
}

/** Whether FQ-CoDel must tell the copies of an open-loop flow apart. */
export function needsOwnSteps(network: Network, flow: Flow): boolean {
  const isFair = (index: number) => {
    const { policy, removed } = network.queues[index];
    return !removed && policy?.classes[policy.classes[classAt(policy, flow)].host].aqm?.type === 'fq-codel';
  };
  return flow.copies > 1 && !tcpOf(network, flow) && flow.routes.some(({ queues }) => queues.some(isFair));
}

/** A packet is known only by its step. So copies that must be told apart each become a flow, with steps of its own. */
export function partsOf(network: Network, flow: Flow): Flow[] {
  if (!needsOwnSteps(network, flow)) return [flow];
  const copies = (length: number, own?: Route) =>
    new Array<Flow>(length).fill({
      ...flow,
      copies: 1,
      sprayed: own ? 0 : 1,
      routes: flow.routes.map((route) => ({ ...route, pinned: +(route === own) })),
    });
  return [...flow.routes.flatMap((route) => copies(route.pinned, route)), ...copies(flow.sprayed)];
}

/** A connection reads reordering as loss, so the odd ones are not sprayed: each draws a route for the whole run. */
export function connectionsByRoute({ routes, sprayed }: Flow, random: Random): number[] {
  const counts = routes.map(({ pinned }) => pinned);
  const totals = runningTotals(routes.map(({ sprayShare }) => sprayShare));
  for (let odd = 0; odd < sprayed; odd++) counts[random.pick(totals)]++;
  return counts;
}
