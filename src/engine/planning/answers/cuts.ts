import { plural, showCount } from '../../base/display';
import { listIds } from '../../charts/figure-text';
import type { Scenario } from '../../scenario/schema';
import type { FailureSweep } from '../failures';

/** What single failures do that no capacity prevents. */
export interface Cuts {
  tried: number;
  /** How many of them cut off some flow. */
  cutting: number;
  /** The flows that one cuts off while both their ends still stand. Another route would save these. */
  stranded: string[];
}

export interface WithCuts {
  cuts?: Cuts;
  cutOff?: string[];
}

export function cutsOf({ nodes, flows }: Scenario, { failures }: FailureSweep): Cuts {
  const ends = new Map(flows.map(({ id, path, from, to }) => [id, path ? [path[0], path.at(-1)] : [from, to]]));
  const stranded = failures.flatMap(({ site, cutOff }) =>
    site.list === 'links' ? cutOff : cutOff.filter((id) => !ends.get(id)?.includes(nodes[site.index].id)),
  );
  const cutting = failures.filter(({ cutOff }) => cutOff.length > 0).length;
  return { tried: failures.length, cutting, stranded: [...new Set(stranded)] };
}

/** Every flow is lost with its own end, so that alone is no news for a headline. */
export const strands = ({ cuts }: WithCuts) => (cuts?.stranded.length ?? 0) > 0;

export const describeCuts = ({ cutting, tried }: Cuts) =>
  `${showCount(cutting)} of ${plural(tried, 'failure')} ${cutting === 1 ? 'cuts' : 'cut'} flows off`;

/** Ends a headline. */
export const butCuts = ({ cuts }: WithCuts, joint = ', but') =>
  cuts && strands({ cuts }) ? `${joint} ${describeCuts(cuts)}` : '';

export function cutOffNote({ cuts, cutOff = [] }: WithCuts): string[] {
  if (cutOff.length === 0) return [];
  const fact =
    cuts?.stranded.length === 0
      ? 'A flow is cut off only if the node at one of its own ends fails.'
      : `A single failure can cut off ${listIds(cuts?.stranded ?? cutOff, 5)}.`;
  return [`${fact} No capacity prevents that, so flows are judged only while they have a route.`];
}
