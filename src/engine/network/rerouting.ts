import type { BytesPerSecond } from '../base/units';
import type { Source } from '../traffic/core/source';
import { buildNetwork, shareOut, sourceOf, type Network } from './network';
import { routesOf } from './routes';
import type { Setup } from './setup';
import type { Site } from './topology';

export interface Rerouted {
  network: Network;
  /** Ids of the flows that have no way left. */
  cutOff: string[];
}

/** The network after each single failure. Only the flows that crossed what failed are routed again. */
export class Rerouter {
  readonly network: Network;
  private readonly routes;

  constructor({ scenario, traces }: Setup) {
    this.network = buildNetwork(scenario, traces);
    this.routes = routesOf(scenario);
  }

  after(failure: Site | undefined): Rerouted {
    const { network } = this;
    if (!failure) return { network, cutOff: [] };
    const detours = this.routes.after(failure);
    const cutOff: string[] = [];
    const flows = network.flows.flatMap((flow, i) => {
      if (!detours.has(i)) return flow;
      const paths = detours.get(i);
      if (!paths) cutOff.push(flow.id);
      return paths ? { ...flow, ...shareOut(flow.copies, paths) } : [];
    });
    // What could be left out of the whole network may matter once traffic has moved.
    const queues = network.queues.map((queue) => (queue.removed ? { ...queue, removed: false } : queue));
    return { network: { ...network, queues, flows }, cutOff };
  }
}

/** What each queue is asked to carry, as if nothing upstream were lost. */
export function demands(network: Network, rateOf = (source: Source) => source.meanRate): BytesPerSecond[] {
  const sums = network.queues.map(() => 0);
  for (const flow of network.flows) {
    const rate = flow.copies * rateOf(sourceOf(network, flow));
    for (const { share, queues } of flow.routes) for (const queue of queues) sums[queue] += share * rate;
  }
  return sums;
}
