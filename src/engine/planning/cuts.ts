import { obtain } from '../base/arrays';
import { downIn, type Outage } from '../network/outages';
import type { Failure } from '../network/setup';
import { keyOf } from '../network/topology';
import type { Scenario } from '../scenario/schema';
import type { FailureSweep } from './failures';

/** The sites that one failure parts from the rest, though they still stand. */
export interface Exposure {
  failure: Failure;
  nodes: string[];
  names: string[];
}

/** What single failures do that no capacity prevents. */
export interface Cuts {
  tried: number;
  /** How many of them cut off some flow. */
  cutting: number;
  /** The flows that one cuts off while both their ends still stand. Another route would save these. */
  stranded: string[];
  exposed: Exposure[];
}

/** How many nodes each is still joined with, by links in either direction. */
function partSizes(scenario: Scenario, outage: Outage): (node: string) => number {
  const down = downIn(scenario, outage);
  const [lost, dead] = [
    new Set(down.map(keyOf)),
    outage.list === 'nodes' ? scenario.nodes[outage.index].id : undefined,
  ];
  const parts = new Map<string, string[]>();
  const partOf = (node: string) => obtain(parts, node, () => [node]);
  scenario.links.forEach(({ from, to }, index) => {
    if (from === dead || to === dead || lost.has(keyOf({ list: 'links', index }))) return;
    const [small, large] = [partOf(from), partOf(to)].sort((a, b) => a.length - b.length);
    for (const node of small === large ? [] : small) {
      large.push(node);
      parts.set(node, large);
    }
  });
  return (node) => partOf(node).length;
}

/**
 * An end of every pair, from the smaller part. Where that does not tell, as with one-way links, from the fewer
 * ends.
 */
function smallerSide(pairs: string[][], sizeOf: (node: string) => number): string[] {
  const partners = new Map<string, Set<string>>();
  for (const [from, to] of pairs) {
    obtain(partners, from, () => new Set()).add(to);
    obtain(partners, to, () => new Set()).add(from);
  }
  const ranked = [...partners].sort(([a, ofA], [b, ofB]) => sizeOf(a) - sizeOf(b) || ofB.size - ofA.size);
  const side = new Set<string>();
  for (const [node, others] of ranked) if ([...others].some((other) => !side.has(other))) side.add(node);
  return [...side];
}

export function cutsOf(scenario: Scenario, { failures }: Pick<FailureSweep, 'failures'>): Cuts {
  const { nodes, flows } = scenario;
  const ends = new Map(flows.map(({ id, path, from = '', to = '' }) => [id, [path?.[0] ?? from, path?.at(-1) ?? to]]));
  const labels = new Map(nodes.map(({ id, name }) => [id, name ?? id]));

  const stranded = new Set<string>();
  const exposed = failures.flatMap(({ site, name, cutOff }) => {
    const own = site.list === 'links' ? cutOff : cutOff.filter((id) => !ends.get(id)?.includes(nodes[site.index].id));
    if (own.length === 0) return [];
    for (const id of own) stranded.add(id);
    const side = smallerSide(
      own.map((id) => ends.get(id) ?? []),
      partSizes(scenario, site),
    );
    return { failure: { site, name }, nodes: side, names: side.map((id) => labels.get(id) ?? id) };
  });
  const cutting = failures.filter(({ cutOff }) => cutOff.length > 0).length;
  return { tried: failures.length, cutting, stranded: [...stranded], exposed };
}
