import { sumOf } from '../base/arrays';
import type { BitsPerSecond } from '../base/units';
import { Router } from '../network/routing';
import { Topology } from '../network/topology';
import { parseScenario, type ScenarioDocument } from '../scenario/schema';
import { faultOf } from './entry-problems';

export interface Contribution {
  /** Its place among the flows. */
  flow: number;
  id: string;
  rate: BitsPerSecond;
}

/** What each flow sends towards a queue, largest first, given the flows' mean rates. Empty while they cannot be routed. */
export function flowsThrough(
  document: ScenarioDocument,
  rates: readonly BitsPerSecond[],
  queue: string,
): Contribution[] {
  let found: Contribution[] = [];
  faultOf(() => {
    const scenario = parseScenario({ ...document, targets: [] });
    const topology = new Topology(scenario);
    const router = new Router(topology);
    const place = topology.queues.findIndex(({ id }) => id === queue);
    found = scenario.flows.flatMap((spec, flow) => {
      const visits = sumOf(
        router.paths(spec, []),
        ({ share, queues }) => share * queues.filter((at) => at === place).length,
      );
      const endless = spec.source.type === 'tcp' && spec.source.arrivals === undefined;
      return visits > 0 && (endless || rates[flow] > 0) ? { flow, id: spec.id, rate: visits * rates[flow] } : [];
    });
  });
  return found.sort((a, b) => b.rate - a.rate);
}
