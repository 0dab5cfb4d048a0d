import type { LinkSpec, NodeSpec, Scenario } from '../scenario/schema';
import { isGroup, subjectKindOf, subjectOf, type Target, type WrittenTarget } from '../scenario/targets';
import type { Traces } from '../traffic/sources';
import { MeanLoads } from './mean-loads';
import { findFlow, flowIndex, queueIndex, type Network } from './network';
import { downIn, outagesOf, type Failures, type Outage } from './outages';
import { periodIndex, rateIn } from './periods';
import { settleTargets, timedTargets } from './settle-targets';
import { Shaping } from './shaping';
import { keyOf, Topology, type Queue, type Site } from './topology';

/** What planning works on. A variant of it is a changed copy of the scenario. */
export interface Setup {
  /** Its targets are settled: one for each queue or flow, in bytes. */
  scenario: Omit<Scenario, 'targets'> & { targets: Target[] };
  traces: Traces;
  /** The targets as they were written, if one is on all queues: a failure can bring traffic to more of them. */
  written?: WrittenTarget[];
}

/** The queues that some flow crosses, with nothing failed or in one of these failures. */
function carryingQueues(scenario: Scenario, traces: Traces, failures: Failures): Queue[] {
  const loads = new MeanLoads({ scenario, traces }, [scenario.flows.map(() => 1)]);
  const idle = new Set(loads.queues.keys());
  for (const outage of [undefined, ...outagesOf(scenario, failures)]) {
    if (idle.size === 0) break;
    const { offered } = loads.in({ down: outage && downIn(scenario, outage) });
    for (const queue of idle) if (offered[queue] > 0) idle.delete(queue);
  }
  return loads.queues.filter((_, queue) => !idle.has(queue));
}

export function setupOf(scenario: Scenario, traces: Traces, failures: Failures = false): Setup {
  const { queues } = new Topology(scenario);
  const targets = settleTargets(scenario, queues, () => carryingQueues(scenario, traces, failures));
  const onAll = scenario.targets.some(
    (one) => isGroup(one) && one.each === 'all' && subjectKindOf(one.like) === 'queue',
  );
  return { scenario: { ...scenario, targets }, traces, ...(onAll && { written: scenario.targets }) };
}

export const targetsUnder = ({ setup, failures }: { setup: Setup; failures: Failures }): Setup =>
  setupOf({ ...setup.scenario, targets: setup.written ?? setup.scenario.targets }, setup.traces, failures);

/** With the traffic of one period, or of the first, as if it had no others. */
export function inPeriod(setup: Setup, name?: string): Setup {
  const [{ scenario, traces }, period] = [setup, periodIndex(setup.scenario, name)];
  if (!scenario.periods) return setup;
  const flows = scenario.flows.flatMap((flow) => {
    const rate = rateIn(flow, period);
    return rate === 0 ? [] : { ...flow, rate, rates: undefined };
  });
  const ids = new Set(flows.map(({ id }) => id));
  const targets = scenario.targets.filter((each) => subjectKindOf(each) === 'queue' || ids.has(subjectOf(each).id));
  return { scenario: { ...scenario, periods: undefined, flows, targets }, traces };
}

export interface Failure {
  site: Outage;
  name: string;
}

/** Some of the targets, by index, in the whole network or after one failure. */
export interface Trial {
  failure?: Outage;
  /** By its index. Absent where there is but one. */
  period?: number;
  targets: number[];
  /** Targets for which this case looks milder than others, but is not shown to be. A search leaves them out until it confirms. */
  milder?: number[];
}

/** The reverse of `keyOf`. */
export function siteAt(key: string): Outage {
  const [list, index, part, ...name] = key.split(' ');
  const site: Site = { list: list === 'nodes' ? 'nodes' : 'links', index: Number(index) };
  return part === 'member' ? { ...site, member: true } : part === 'risk' ? { ...site, risk: name.join(' ') } : site;
}
export const membersAt = ({ links }: Scenario, { list, index }: Site) =>
  list === 'links' ? (links[index].members ?? 1) : 1;
export const siteOf = ({ list, index }: Site): Site => ({ list, index });

/** The queues at which a target is measured. None for a flow that the network has lost. */
export function queuesOf(network: Network, target: Target): number[] {
  const subject = subjectOf(target);
  if (subject.kind === 'queue') return [queueIndex(network, subject.id)];
  const flow = findFlow(network, subject.id);
  return [...new Set(flow?.routes.flatMap((route) => route.queues))];
}

export const flowOf = (network: Network, id: string) => network.flows[flowIndex(network, id)];

export type SiteChange = { site: Site } & Partial<
  Pick<LinkSpec, 'capacity' | 'buffer' | 'members' | 'metric' | 'reverseMetric'>
>;

export function withSites(setup: Setup, changes: readonly SiteChange[]): Setup {
  const fields = new Map(changes.map(({ site, ...rest }) => [keyOf(site), rest]));
  const { nodes, links, policies, targets } = setup.scenario;
  const shaping = new Shaping(policies, [...nodes, ...links], (rate) => rate);
  const changed = <Spec extends NodeSpec | LinkSpec>(list: Site['list'], specs: Spec[]) =>
    specs.map((spec, index): Spec => {
      const { capacity, ...rest } = fields.get(keyOf({ list, index })) ?? {};
      return { ...spec, ...rest, ...(capacity !== undefined && shaping.serving(spec, capacity)) };
    });
  const scenario = {
    ...setup.scenario,
    nodes: changed('nodes', nodes),
    links: changed('links', links),
    policies: shaping.policies as typeof policies,
  };
  if (targets.some((target) => 'backlogTime' in target))
    scenario.targets = timedTargets(targets, new Topology(scenario).queues);
  return { ...setup, scenario };
}

/** Names nodes and links as a planner would: "node Denver", "link Denver – Kansas City". */
export function namerOf({ nodes, links }: Scenario): (site: Outage) => string {
  const labelOf = ({ id, name = '' }: NodeSpec) => name.normalize() || id;
  const labels = new Map(nodes.map((node) => [node.id, labelOf(node)]));
  const pairOf = ({ from, to }: LinkSpec) => JSON.stringify([from, to].sort());
  const counts = new Map<string, number>();
  for (const link of links) counts.set(pairOf(link), (counts.get(pairOf(link)) ?? 0) + 1);
  return ({ list, index, member, risk }) => {
    if (risk !== undefined) return `shared risk ${risk}`;
    if (list === 'nodes') return `node ${labelOf(nodes[index])}`;
    const link = links[index];
    const ends = [labels.get(link.from), labels.get(link.to)].join(link.oneWay ? ' → ' : ' – ');
    const which = counts.get(pairOf(link)) === 1 ? '' : ` (${link.id ?? index + 1})`;
    return `${member ? 'one member of ' : ''}link ${ends}${which}`;
  };
}
