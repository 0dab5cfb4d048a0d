import type { NetworkView } from '../../analysis/network-view';
import { showPercent } from '../../base/display';
import { propagationOf, type Route } from '../../network/network';

export const overloadOf = ({ network, loads }: NetworkView, queue: number) =>
  `${network.queues[queue].id} is offered ${showPercent(loads[queue].ratio)} of its capacity, ` +
  `so its backlog grows for ever.`;

/** A queue of any speed takes some time. */
export const isTooFar = (route: Route, delay: number) =>
  propagationOf(route) > delay + (route.queues.length > 0 ? -1e-12 : 1e-12);
