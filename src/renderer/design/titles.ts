import { labelOf, textOf, type Entry, type ListName } from '../../engine/scenario/editing/entries';

export const NOUNS: Record<ListName, string> = { nodes: 'Node', links: 'Link', flows: 'Flow', targets: 'Target' };

export function titleOf(list: ListName, entry: Entry): string {
  if (list === 'links') return `Link ${textOf(entry.from)} – ${textOf(entry.to)}`;
  return list === 'targets' ? `Target on ${textOf(entry.flow ?? entry.queue)}` : `${NOUNS[list]} ${labelOf(entry)}`;
}
