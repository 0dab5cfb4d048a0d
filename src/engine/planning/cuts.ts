import { obtain } from '../base/arrays';
import type { Failure } from '../network/setup';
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

/** Few nodes among which every pair has an end: the smaller side of a cut. Of two alike, the one with fewer links. */
function smallerSide(pairs: string[][], linksAt: Map<string, number>): string[] {
  const partners = new Map<string, Set<string>>();
  for (const [from, to] of pairs) {
    obtain(partners, from, () => new Set()).add(to);
    obtain(partners, to, () => new Set()).add(from);
  }
  const ranked = [...partners].sort(
    ([a, ofA], [b, ofB]) => ofB.size - ofA.size || (linksAt.get(a) ?? 0) - (linksAt.get(b) ?? 0),
  );
  const side = new Set<string>();
  for (const [node, others] of ranked) if ([...others].some((other) => !side.has(other))) side.add(node);
  return [...side];
}

export function cutsOf({ nodes, links, flows }: Scenario, { failures }: Pick<FailureSweep, 'failures'>): Cuts {
  const ends = new Map(flows.map(({ id, path, from = '', to = '' }) => [id, [path?.[0] ?? from, path?.at(-1) ?? to]]));
  const labels = new Map(nodes.map(({ id, name }) => [id, name ?? id]));
  const linksAt = new Map<string, number>();
  for (const id of links.flatMap(({ from, to }) => [from, to])) linksAt.set(id, (linksAt.get(id) ?? 0) + 1);

  const stranded = new Set<string>();
  const exposed = failures.flatMap(({ site, name, cutOff }) => {
    const own = site.list === 'links' ? cutOff : cutOff.filter((id) => !ends.get(id)?.includes(nodes[site.index].id));
    if (own.length === 0) return [];
    for (const id of own) stranded.add(id);
    const side = smallerSide(
      own.map((id) => ends.get(id) ?? []),
      linksAt,
    );
    return { failure: { site, name }, nodes: side, names: side.map((id) => labels.get(id) ?? id) };
  });
  const cutting = failures.filter(({ cutOff }) => cutOff.length > 0).length;
  return { tried: failures.length, cutting, stranded: [...stranded], exposed };
}
