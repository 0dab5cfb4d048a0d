import { obtain, range } from '../base/arrays';
import type { BytesPerSecond } from '../base/units';
import { judge } from '../judging/judge';
import type { JudgeSettings } from '../judging/settings';
import { BUDGETS } from '../methods/method';
import { MeanLoads } from '../network/mean-loads';
import { sizeFlow } from '../network/network';
import { downIn, type Failures } from '../network/outages';
import { periodCount, rateIn } from '../network/periods';
import type { Setup } from '../network/setup';
import type { Source } from '../traffic/core/source';
import { makeSource } from '../traffic/sources';
import { listed } from './check';
import { candidateOf, changesOf, purchaseOf, type Purchase, type Sizing } from './purchases';
import { isOver, loadCases, SAME, type Build, type Demand } from './search/limits';
import { buildOf, leastBuild } from './search/market';
import { demandsBySite, queuesBySite, reroutingOutages, type Sizable } from './search/sizing-model';
import type { Capacities } from './search/strain';
import type { PlanningJob } from './tasks';

export type Rule = 'peak-rate' | '70%';

/** TCP has no peak rate, and if it is endless no mean rate either. */
export function rulesFor({ scenario: { flows } }: Setup): Rule[] {
  const tcp = flows.flatMap(({ source }) => (source.type === 'tcp' ? source : []));
  if (tcp.length === 0) return ['peak-rate', '70%'];
  return tcp.every(({ arrivals }) => arrivals !== undefined) ? ['70%'] : [];
}

const PEAK_WINDOW = 0.1;

/** A source that states no peak counts at its mean plus three standard deviations over 100 ms. */
export function peakOf(source: Source): BytesPerSecond {
  const stated = Math.min(source.peakRate, source.burst?.rate ?? Infinity);
  return stated < Infinity ? stated : source.meanRate + (3 * Math.sqrt(source.variance(PEAK_WINDOW))) / PEAK_WINDOW;
}

/** What each node or link would be offered if every source sent at its peak. */
export function peakDemands({ setup, failures }: { setup: Setup; failures: Failures }): Map<string, Demand> {
  const { scenario, traces } = setup;
  const peaks = new Map<string, BytesPerSecond>();
  const rates = range(periodCount(scenario)).map((period) =>
    scenario.flows.map((spec) => {
      const rate = rateIn(spec, period);
      if (rate === 0) return 0;
      const { source, copies } = sizeFlow({ ...spec, rate }, traces);
      return copies * obtain(peaks, JSON.stringify(source), () => peakOf(makeSource(source, traces)));
    }),
  );
  const loads = new MeanLoads(setup, rates);
  const demands = demandsBySite(setup, loads, failures);
  for (const outage of reroutingOutages(setup, failures))
    demands.take(loads.in({ down: downIn(scenario, outage) }).offered, outage);
  return new Map([...queuesBySite(loads.queues)].map(([key, [queue]]) => [key, demands.of(queue)]));
}

/** A rule sizes what the plan may: whatever a target is measured at, and whatever is overloaded. */
function byRule({ model: { sites, limits }, market }: Sizing, load: number, demands?: Map<string, Demand>): Capacities {
  const sized = (sizable: Sizable, demand = sizable.demand): Build => {
    const present = buildOf(sizable);
    const open = sizable.targeted || isOver(loadCases(sizable.demand, present, limits));
    if (sizable.demand.worst.rate === 0 || !open) return present;
    const needs = (members: number) =>
      Math.max(...loadCases(demand, { capacity: load, members }, {}).map((each) => each.load));
    const lack = ({ capacity, members }: Build) => needs(members) / capacity;
    const least = leastBuild(sizable, needs, market);
    if (lack(present) > SAME) return lack(least) < lack(present) ? least : present;
    return market.downsize && least.capacity < present.capacity ? least : present;
  };
  return new Map([...sites].map(([key, sizable]) => [key, sized(sizable, demands?.get(key))]));
}

/** What each rule would buy, and how the targets would fare. A purchase that is `known` is not judged again. */
export async function rulesOfThumb(
  sizing: Sizing,
  known: Purchase[],
  { failures, settings }: { failures: Failures; settings: JudgeSettings },
  job: PlanningJob,
) {
  const effort = { settings, budgets: sizing.setup.scenario.targets.map(() => BUDGETS.quick), thorough: true };
  const peaks = await job.run('peakDemands', { setup: sizing.setup, failures });
  const bought: Record<Rule, Capacities> = { 'peak-rate': byRule(sizing, 1, peaks), '70%': byRule(sizing, 0.7) };
  const rules: (Purchase & { rule: Rule })[] = [];
  for (const rule of rulesFor(sizing.setup)) {
    const capacities = bought[rule];
    const changes = JSON.stringify(changesOf(sizing, capacities));
    const same = known.find((purchase) => JSON.stringify(purchase.changes) === changes);
    const { setup, trials } = await candidateOf(sizing, capacities, job);
    const targets =
      same?.targets ?? listed(await judge(setup, trials, effort, job, 'Trying rules of thumb'), sizing.model);
    const brief = targets.map((finding) => ({ ...finding, tail: undefined, formulaTail: undefined, model: undefined }));
    rules.push({ rule, ...purchaseOf(sizing, capacities, brief) });
  }
  return rules;
}
