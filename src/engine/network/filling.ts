import { maxOf, sumOf } from '../base/arrays';
import type { Seconds } from '../base/units';
import { propagationOf, type Network } from './network';

/** A run starts with empty links, so its queues carry all their traffic only after this much propagation. */
export function fillingOf({ queues, flows }: Network): Seconds {
  return maxOf(flows, ({ routes }) =>
    maxOf(routes, (route) => {
      const lastKept = route.queues.findLastIndex((queue) => !queues[queue].removed);
      return sumOf(route.delays.slice(0, lastKept + 1), Number);
    }),
  );
}

/** Whether a warm-up leaves the queues most of its length to settle in, once the links are full. */
export const outlastsFilling = (warmup: Seconds, filling: Seconds) => warmup >= 2 * filling;

/**
 * The same network with each route's propagation after its last queue, so that nothing takes time to fill. Whole delays
 * stay as they are. Independent, stationary sources then queue just as they did, but where paths part and meet again.
 */
export function filledAtOnce(network: Network): Network {
  const flows = network.flows.map((flow) => ({
    ...flow,
    routes: flow.routes.map((route) => ({ ...route, delays: [...route.queues.map(() => 0), propagationOf(route)] })),
  }));
  return { ...network, flows };
}
