import type { LinkSpec, NodeSpec, Scenario } from '../scenario/schema';
import { subjectOf, type Target } from '../scenario/targets';
import type { Traces } from '../traffic/sources';
import { MeanLoads } from './mean-loads';
import { findFlow, flowIndex, queueIndex, type Network } from './network';
import { settleTargets } from './settle-targets';
import { keyOf, Topology, type Site } from './topology';

/** What planning works on. A variant of it is a changed copy of the scenario. */
export interface Setup {
  /** Its targets are settled: one for each queue or flow, in bytes. */
  scenario: Omit<Scenario, 'targets'> & { targets: Target[] };
  traces: Traces;
}

export function setupOf(scenario: Scenario, traces: Traces): Setup {
  const { queues } = new Topology(scenario);
  const carrying = () => {
    const loads = new MeanLoads({ scenario: { ...scenario, targets: [] }, traces });
    const { offered } = loads.in();
    return queues.filter((_, queue) => offered[queue] > 0);
  };
  return { scenario: { ...scenario, targets: settleTargets(scenario, queues, carrying) }, traces };
}

export interface Failure {
  site: Site;
  name: string;
}

/** Some of the targets, by index, in the whole network or after one failure. */
export interface Trial {
  failure?: Site;
  targets: number[];
  /** Targets for which this case looks milder than others, but is not shown to be. A search leaves them out until it confirms. */
  milder?: number[];
}

export const siteAt = (key: string): Site => ({
  list: key.startsWith('nodes') ? 'nodes' : 'links',
  index: Number(key.split(' ')[1]),
});
export const siteOf = ({ list, index }: Site): Site => ({ list, index });

/** The queues at which a target is measured. None for a flow that the network has lost. */
export function queuesOf(network: Network, target: Target): number[] {
  const subject = subjectOf(target);
  if (subject.kind === 'queue') return [queueIndex(network, subject.id)];
  const flow = findFlow(network, subject.id);
  return [...new Set(flow?.routes.flatMap((route) => route.queues))];
}

export const flowOf = (network: Network, id: string) => network.flows[flowIndex(network, id)];

type QueueFields = Pick<NodeSpec, 'capacity' | 'buffer'>;
export type SiteChange = { site: Site } & QueueFields;

export function withSites(setup: Setup, changes: readonly SiteChange[]): Setup {
  const fields = new Map(changes.map(({ site, ...rest }) => [keyOf(site), rest]));
  const changed = <Spec extends NodeSpec | LinkSpec>(list: Site['list'], specs: Spec[]) =>
    specs.map((spec, index) => ({ ...spec, ...fields.get(keyOf({ list, index })) }));
  const { scenario } = setup;
  return {
    ...setup,
    scenario: { ...scenario, nodes: changed('nodes', scenario.nodes), links: changed('links', scenario.links) },
  };
}

/** Names nodes and links as a planner would: "node Denver", "link Denver – Kansas City". */
export function namerOf({ nodes, links }: Scenario): (site: Site) => string {
  const labelOf = ({ id, name = '' }: NodeSpec) => name.normalize() || id;
  const labels = new Map(nodes.map((node) => [node.id, labelOf(node)]));
  const pairOf = ({ from, to }: LinkSpec) => JSON.stringify([from, to].sort());
  const counts = new Map<string, number>();
  for (const link of links) counts.set(pairOf(link), (counts.get(pairOf(link)) ?? 0) + 1);
  return ({ list, index }) => {
    if (list === 'nodes') return `node ${labelOf(nodes[index])}`;
    const link = links[index];
    const ends = [labels.get(link.from), labels.get(link.to)].join(link.oneWay ? ' → ' : ' – ');
    return `link ${ends}${counts.get(pairOf(link)) === 1 ? '' : ` (${link.id ?? index + 1})`}`;
  };
}

/** Every link, then every node. */
export const singleFailures = (scenario: Scenario): Site[] =>
  (['links', 'nodes'] as const).flatMap((list) => scenario[list].map((_, index) => ({ list, index })));
