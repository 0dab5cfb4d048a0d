import { plural } from '../../engine/base/display';
import { labelOf, textOf, type Entry, type ListName } from '../../engine/editing/entries';
import { namesIn } from '../../engine/editing/names';
import { subjectKindOf } from '../../engine/scenario/targets';
import { useWorkspace } from '../workspace/workspace';

export const NOUNS: Record<ListName, string> = { nodes: 'Node', links: 'Link', flows: 'Flow', targets: 'Target' };

/** Of an entry in the open scenario. */
export function titleOf(list: ListName, entry: Entry): string {
  const { node, queue } = namesIn(useWorkspace().document);
  if (list === 'links') return `Link ${node(textOf(entry.from))} – ${node(textOf(entry.to))}`;
  if (list !== 'targets') return `${NOUNS[list]} ${labelOf(entry)}`;
  const one = subjectKindOf(entry);
  const many = entry[`${one}s`];
  if (many !== undefined) return `Target on ${Array.isArray(many) ? plural(many.length, one) : `all ${one}s`}`;
  return `Target on ${one === 'queue' ? queue(textOf(entry.queue)) : textOf(entry.flow)}`;
}
