import { maxOf, sumOf } from '../base/arrays';
import { toBitsPerSecond, type BitsPerSecond } from '../base/units';
import { MeanLoads } from '../network/mean-loads';
import { downIn, outagesOf, shareIn, type Outage } from '../network/outages';
import { membersAt, namerOf, type Failure, type Setup } from '../network/setup';
import type { QueueSite } from '../network/topology';
import { Demands } from './search/demands';
import { highestLoad, isOver, limitsOf, loadCases, passes, SAME, type LoadRules } from './search/limits';

export interface QueueDemand {
  queue: string;
  site: QueueSite;
  /** Of all members, even if one has failed. */
  capacity: BitsPerSecond;
  offered: BitsPerSecond;
  load: number;
  /** The one in which the load is highest, if the scenario names periods. */
  period?: string;
}

export interface WorstCase extends QueueDemand {
  members: number;
  normalLoad: number;
  normalPeriod?: string;
  /** Null where no failure adds to its load. */
  cause: Failure | null;
  /** In some case it is full, or over its limit. */
  over: boolean;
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

/** The period in which a queue is offered most. */
function busiestPeriod(offered: Float64Array, queue: number, width: number): number {
  let period = 0;
  for (let k = 1; k < width; k++) if (offered[queue * width + k] > offered[queue * width + period]) period = k;
  return period;
}

function demandsAt({ scenario }: Setup, { queues, width }: MeanLoads, offered: Float64Array, outage?: Outage) {
  return queues.map(({ id, site, capacity }, queue): QueueDemand => {
    const period = busiestPeriod(offered, queue, width);
    const rate = offered[queue * width + period];
    return {
      queue: id,
      site,
      capacity: toBitsPerSecond(capacity),
      offered: toBitsPerSecond(rate),
      load: rate / (capacity * shareIn(scenario, outage, site)),
      period: scenario.periods?.[period],
    };
  });
}

/** With nothing failed, each queue in its own busiest period. */
export function demandsOf(setup: Setup): QueueDemand[] {
  const loads = new MeanLoads(setup);
  return demandsAt(setup, loads, loads.in().offered);
}

const idsOf = ({ scenario }: Setup, flows: number[]) => flows.map((flow) => scenario.flows[flow].id);

/** Mean loads after one failure. */
export function afterFailure({ setup, failure }: { setup: Setup; failure: Outage }) {
  const loads = new MeanLoads(setup);
  const { offered, cutOff, moved } = loads.in({ down: downIn(setup.scenario, failure) });
  return {
    name: namerOf(setup.scenario)(failure),
    queues: demandsAt(setup, loads, offered, failure),
    cutOff: idsOf(setup, cutOff),
    rerouted: idsOf(
      setup,
      moved.sort((a, b) => a - b),
    ),
  };
}

/** Tries each failure in turn, in every period. */
export function sweepFailures(
  { setup, rules = { failures: true } }: { setup: Setup; rules?: LoadRules },
  onProgress?: (fraction: number) => void,
) {
  const { scenario } = setup;
  const loads = new MeanLoads(setup);
  const [nameOf, limits, { width }] = [namerOf(scenario), limitsOf(rules), loads];
  const demands = new Demands(scenario, loads, rules.failures ?? false);
  const normal = demandsAt(setup, loads, loads.in().offered);

  const failures = outagesOf(scenario, rules.failures ?? false).map((site, i, all): FailureEffect => {
    onProgress?.(i / all.length);
    const { offered, cutOff, moved } = loads.in({ down: downIn(scenario, site) });
    demands.take(offered, site);
    const overloaded: string[] = [];
    let busiest: FailureEffect['busiest'] = null;
    loads.queues.forEach((queue, k) => {
      const rate = offered[k * width + busiestPeriod(offered, k, width)];
      const load = rate / (queue.capacity * shareIn(scenario, site, queue.site));
      if (load > SAME * (busiest?.load ?? 0)) busiest = { queue: queue.id, load };
      if (load > SAME * normal[k].load && passes(load, limits.failure)) overloaded.push(queue.id);
    });
    const lostRate = toBitsPerSecond(maxOf(loads.rates, (rates) => sumOf(cutOff, (flow) => rates[flow])));
    const name = nameOf(site);
    return { site, name, rerouted: moved.length, cutOff: idsOf(setup, cutOff), lostRate, busiest, overloaded };
  });

  const queues = loads.queues.map(({ site, capacity }, queue): WorstCase => {
    const members = membersAt(scenario, site);
    const cases = loadCases(demands.of(queue), { capacity, members }, limits);
    const { rate, load, period, failure } = highestLoad(cases);
    return {
      ...normal[queue],
      offered: toBitsPerSecond(rate),
      load,
      period: period ?? normal[queue].period,
      members,
      normalLoad: normal[queue].load,
      normalPeriod: normal[queue].period,
      cause: failure ?? null,
      over: isOver(cases),
    };
  });
  return { queues, failures, limits };
}

export type FailureSweep = ReturnType<typeof sweepFailures>;
