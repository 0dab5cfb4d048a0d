import type { BytesPerSecond } from '../base/units';
import type { Source } from '../traffic/core/source';
import { buildNetwork, shareOut, sourceOf, type Network } from './network';
import { downIn, shareIn, type Outage } from './outages';
import { routesOf } from './routes';
import { timedTargets } from './settle-targets';
import type { Setup } from './setup';

export interface Rerouted {
  network: Network;
  /** Ids of the flows that have no way left. */
  cutOff: string[];
}

/** The network in each period, after each single failure. Only the flows that crossed what failed are routed again. */
export class Rerouter {
  private readonly networks: (Network | undefined)[] = [];
  private routes?: ReturnType<typeof routesOf>;

  constructor(private readonly setup: Setup) {}

  get network(): Network {
    return this.in(0);
  }

  in(period: number): Network {
    return (this.networks[period] ??= buildNetwork(this.setup.scenario, this.setup.traces, period));
  }

  after(failure: Outage | undefined, period = 0): Rerouted {
    const [network, { scenario }] = [this.in(period), this.setup];
    if (!failure) return { network, cutOff: [] };
    const byIndex = (this.routes ??= routesOf(scenario)).after(downIn(scenario, failure));
    const detours = new Map([...byIndex].map(([i, paths]) => [scenario.flows[i].id, paths]));
    const cutOff: string[] = [];
    const flows = network.flows.flatMap((flow) => {
      if (!detours.has(flow.id)) return flow;
      const paths = detours.get(flow.id);
      if (!paths) cutOff.push(flow.id);
      return paths ? { ...flow, ...shareOut(flow.copies, paths) } : [];
    });
    // What could be left out of the whole network may matter once traffic has moved.
    const queues = network.queues.map((queue) => {
      const share = shareIn(scenario, failure, queue.site);
      return queue.removed || share < 1 ? { ...queue, removed: false, capacity: share * queue.capacity } : queue;
    });
    return { network: { ...network, queues, flows, targets: timedTargets(network.targets, queues) }, cutOff };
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
