import { FAILURE_KINDS, type FailureKind } from '../scenario/requirements';
import type { LinkSpec, Scenario } from '../scenario/schema';
import type { Site } from './topology';

/**
 * One thing that fails: a node, a link, one member of that link, or all links of a shared risk, of which it is
 * the first.
 */
export type Outage = Site & { member?: true; risk?: string };

/** True stands for every kind. */
export type Failures = boolean | readonly FailureKind[];
export const kindsOf = (failures: Failures = false): readonly FailureKind[] =>
  typeof failures === 'boolean' ? (failures ? FAILURE_KINDS : []) : failures;

const isBundle = ({ members = 1, capacity }: LinkSpec) => members > 1 && capacity !== undefined;

/** The share of a link's capacity that is left without one member. A lone circuit fails as a link, not as a member. */
export const shareLeft = (members = 1) => (members > 1 ? (members - 1) / members : 1);

function risksOf({ links }: Scenario): Outage[] {
  const firsts = new Map<string, number>();
  links.forEach(({ risks = [] }, index) => risks.forEach((risk) => firsts.has(risk) || firsts.set(risk, index)));
  return [...firsts].map(([risk, index]) => ({ list: 'links', index, risk }));
}

/** Links, nodes, risks, then members. Of failures with equal effects, the first is named. */
export function outagesOf(scenario: Scenario, failures: Failures): Outage[] {
  const all = (list: Site['list']) => scenario[list].map((_, index) => ({ list, index }));
  const ofKind: Record<FailureKind, () => Outage[]> = {
    links: () => all('links'),
    nodes: () => all('nodes'),
    risks: () => risksOf(scenario),
    members: () =>
      all('links').flatMap((site) => (isBundle(scenario.links[site.index]) ? { ...site, member: true } : [])),
  };
  return kindsOf(failures).flatMap((kind) => ofKind[kind]());
}

/** The nodes and links that carry nothing. A bundle that has lost a member keeps its routes. */
export function downIn({ links }: Scenario, { list, index, member, risk }: Outage): Site[] {
  if (risk === undefined) return member ? [] : [{ list, index }];
  return links.flatMap(({ risks }, link) => (risks?.includes(risk) ? { list, index: link } : []));
}

/** What is left of a queue's capacity, as a share. */
export const shareIn = ({ links }: Scenario, outage: Outage | undefined, site: Site) =>
  outage?.member && site.list === 'links' && site.index === outage.index ? shareLeft(links[site.index].members) : 1;
