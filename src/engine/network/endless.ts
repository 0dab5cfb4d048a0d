import { minOf, sumOf } from '../base/arrays';
import type { BytesPerSecond } from '../base/units';
import { isEndless, roundTripOf, tcpOf } from './closed-loop';
import type { Flow, Network, Route } from './network';

/** The endless connections of one flow on one route. */
export interface EndlessRoute {
  flow: Flow;
  route: Route;
  connections: number;
  /** A guess at each one's rate: an equal share of its narrowest queue. It sizes runs, and is never shown. */
  rate: BytesPerSecond;
  packetsPerSecond: number;
}

export function endlessRoutes(network: Network): EndlessRoute[] {
  const all = network.flows.flatMap((flow) =>
    isEndless(network, flow)
      ? flow.routes.map((route) => ({ flow, route, connections: flow.copies * route.share }))
      : [],
  );
  const sharing = network.queues.map(() => 0);
  for (const { route, connections } of all) for (const queue of route.queues) sharing[queue] += connections;
  return all.map(({ flow, route, connections }) => {
    const { window = Infinity, packet = 1 } = tcpOf(network, flow) ?? {};
    const rate = minOf(
      route.queues,
      (queue) => network.queues[queue].capacity / Math.max(1, sharing[queue]),
      window / roundTripOf(network, flow, route),
    );
    return { flow, route, connections, rate, packetsPerSecond: (connections * rate) / packet };
  });
}

/** Endless connections are in no mean load, but their packets must be simulated. */
export const endlessHopsPerSecond = (network: Network) =>
  sumOf(
    endlessRoutes(network),
    ({ route, packetsPerSecond }) =>
      packetsPerSecond * route.queues.filter((queue) => !network.queues[queue].removed).length,
  );
