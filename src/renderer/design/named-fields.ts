import { idsOf, pathOf } from '../../engine/editing/entries';
import type { Field } from '../../engine/editing/field-kinds';
import { namesIn } from '../../engine/editing/names';
import { queueNames } from '../../engine/editing/queue-names';
import { itemsOf, unspellPath } from '../../engine/editing/spelling';
import type { ScenarioDocument } from '../../engine/scenario/schema';

/** A field that refers to nodes or queues, shown and typed by the names on the map. Ids are still taken, and stored. */
export function withNames(field: Field, document: ScenarioDocument): Field {
  const [key] = field.keys;
  if (!['from', 'to', 'path', 'queue'].includes(key)) return field;
  const names = namesIn(document);
  const nameOf = key === 'queue' ? names.queue : names.node;
  const ids = () => (key === 'queue' ? queueNames(document).map(({ id }) => id) : idsOf(document, 'nodes'));

  function byIds(text: string): string {
    const known = new Map(ids().map((id) => [nameOf(id), id]));
    const idOf = (name: string) => known.get(name) ?? known.get(name.replace(/\s*->\s*/, ' → ')) ?? name;
    if (key === 'queue' && idOf(text) === text && text.includes(';') && !ids().includes(text))
      return itemsOf(text).map(idOf).join('; ');
    if (key !== 'path') return idOf(text);
    return unspellPath(text, [...known].flat())
      .map(idOf)
      .join(', ');
  }

  return {
    ...field,
    read: (entry) =>
      key === 'path'
        ? (pathOf(entry)?.map(nameOf).join(', ') ?? '')
        : Array.isArray(entry[`${key}s`])
          ? itemsOf(field.read(entry)).map(nameOf).join('; ')
          : nameOf(field.read(entry)),
    write: (entry, text, within) => field.write(entry, byIds(text), within),
    suggest: field.suggest && ((within) => field.suggest?.(within).map(nameOf) ?? []),
  };
}
