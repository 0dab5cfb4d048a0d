import { plural, showCount } from '../../base/display';
import { listIds } from '../../charts/figure-text';
import { sentences } from './wording';
import type { Cuts, Exposure } from '../cuts';

export interface WithCuts {
  cuts?: Cuts;
  cutOff?: string[];
}

/** Every flow is lost with its own end, so that alone is no news for a headline. */
export const strands = ({ cuts }: WithCuts) => (cuts?.stranded.length ?? 0) > 0;

export const describeCuts = ({ cutting, tried }: Cuts) =>
  `${showCount(cutting)} of ${plural(tried, 'failure')} ${cutting === 1 ? 'cuts' : 'cut'} flows off`;

/** Ends a headline. It leaves out the failures of nodes that take only their own flows with them. */
export const butCuts = ({ cuts }: WithCuts, joint = ', but') =>
  cuts && strands({ cuts }) ? `${joint} ${describeCuts({ ...cuts, cutting: cuts.exposed.length })}` : '';

const MOST_NAMED = 5;

function hangsOn({ names, failure }: Exposure): string {
  const alone = failure.site.list === 'links' && failure.site.risk === undefined ? ' alone' : '';
  return `${listIds(names, MOST_NAMED)} ${names.length === 1 ? 'hangs' : 'hang'} on ${failure.name}${alone}.`;
}

/** Names the sites that one failure parts from the rest. A site that is told once, by its link, is not told again. */
export function exposureNotes({ cuts }: WithCuts): string[] {
  const told = new Set<string>();
  const news = (cuts?.exposed ?? []).filter(({ nodes }) => {
    const isNew = nodes.some((node) => !told.has(node));
    for (const node of nodes) told.add(node);
    return isNew;
  });
  if (news.length === 0) return [];
  const more = news.length > MOST_NAMED && `${plural(news.length - MOST_NAMED, 'more failure')} cut other sites off.`;
  return [sentences(...news.slice(0, MOST_NAMED).map(hangsOn), more, 'Only another route prevents that.')];
}

export function cutOffNote({ cuts, cutOff = [], targets }: WithCuts & { targets: unknown[] }): string[] {
  if (cutOff.length === 0) return [];
  const fact = exposureNotes({ cuts }).at(0) ?? 'A flow is cut off only if the node at one of its own ends fails.';
  return [sentences(cuts && fact, targets.length > 0 && 'Flows are judged only while they have a route.')].filter(
    Boolean,
  );
}
