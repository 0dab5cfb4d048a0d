import { labelOf, textOf, type Entry, type ListName } from '../../engine/editing/entries';
import { namesIn } from '../../engine/editing/names';
import { useWorkspace } from '../workspace/workspace';

export const NOUNS: Record<ListName, string> = { nodes: 'Node', links: 'Link', flows: 'Flow', targets: 'Target' };

/** Of an entry in the open scenario. */
export function titleOf(list: ListName, entry: Entry): string {
  const { node, queue } = namesIn(useWorkspace().document);
  if (list === 'links') return `Link ${node(textOf(entry.from))} – ${node(textOf(entry.to))}`;
  if (list !== 'targets') return `${NOUNS[list]} ${labelOf(entry)}`;
  return `Target on ${entry.flow === undefined ? queue(textOf(entry.queue)) : textOf(entry.flow)}`;
}
