import { sumOf } from '../base/arrays';
import { toBitsPerSecond, type BitsPerSecond } from '../base/units';
import { isOverloaded } from '../network/load';
import { MeanLoads } from '../network/mean-loads';
import { namerOf, singleFailures, type Failure, type Setup } from '../network/setup';
import type { Queue, QueueSite, Site } from '../network/topology';

export interface QueueDemand {
  queue: string;
  site: QueueSite;
  capacity: BitsPerSecond;
  offered: BitsPerSecond;
  load: number;
}

export interface WorstCase extends QueueDemand {
  normalLoad: number;
  /** Null where no failure adds to its load. */
  cause: Failure | null;
}

export interface FailureEffect extends Failure {
  rerouted: number;
  cutOff: string[];
  lostRate: BitsPerSecond;
  /** Null where no traffic is left. */
  busiest: { queue: string; load: number } | null;
  /** Queues that it overloads, or adds to the overload of. */
  overloaded: string[];
}

/** A failure must add more than rounding does to be the cause of a load. */
const SAME = 1 + 1e-9;

const demandAt = ({ id, site, capacity }: Queue, offered: number): QueueDemand => ({
  queue: id,
  site,
  capacity: toBitsPerSecond(capacity),
  offered: toBitsPerSecond(offered),
  load: offered / capacity,
});

const demandsAt = (queues: Queue[], offered: Float64Array) => queues.map((queue, i) => demandAt(queue, offered[i]));

export function demandsOf(setup: Setup): QueueDemand[] {
  const loads = new MeanLoads(setup);
  return demandsAt(loads.queues, loads.in().offered);
}

const idsOf = ({ scenario }: Setup, flows: number[]) => flows.map((flow) => scenario.flows[flow].id);

/** Mean loads after one failure. */
export function afterFailure({ setup, failure }: { setup: Setup; failure: Site }) {
  const loads = new MeanLoads(setup);
  const { offered, cutOff, moved } = loads.in({ down: [failure] });
  return {
    name: namerOf(setup.scenario)(failure),
    queues: demandsAt(loads.queues, offered),
    cutOff: idsOf(setup, cutOff),
    rerouted: idsOf(setup, moved),
  };
}

/** Fails every link and node in turn. Of failures with equal loads, a link's is named before a node's. */
export function sweepFailures(setup: Setup, onProgress?: (fraction: number) => void) {
  const loads = new MeanLoads(setup);
  const nameOf = namerOf(setup.scenario);
  const queues = demandsAt(loads.queues, loads.in().offered).map((demand): WorstCase => ({
    ...demand,
    normalLoad: demand.load,
    cause: null,
  }));
  const failures = singleFailures(setup.scenario).map((site, i, all): FailureEffect => {
    onProgress?.(i / all.length);
    const { offered, cutOff, moved } = loads.in({ down: [site] });
    const failure = { site, name: nameOf(site) };
    const overloaded: string[] = [];
    let busiest: FailureEffect['busiest'] = null;
    loads.queues.forEach((queue, k) => {
      const load = offered[k] / queue.capacity;
      if (load > SAME * queues[k].load) queues[k] = { ...queues[k], ...demandAt(queue, offered[k]), cause: failure };
      if (load > SAME * (busiest?.load ?? 0)) busiest = { queue: queue.id, load };
      if (isOverloaded({ ratio: load }) && load > SAME * queues[k].normalLoad) overloaded.push(queue.id);
    });
    const lostRate = sumOf(cutOff, (flow) => toBitsPerSecond(loads.rates[flow]));
    return { ...failure, rerouted: moved.length, cutOff: idsOf(setup, cutOff), lostRate, busiest, overloaded };
  });
  return { queues, failures };
}

export type FailureSweep = ReturnType<typeof sweepFailures>;
