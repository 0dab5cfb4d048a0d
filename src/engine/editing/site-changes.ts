import type { SiteChange } from '../network/setup';
import { keyOf } from '../network/topology';
import type { ScenarioDocument } from '../scenario/schema';
import { withEntries, type Entry } from './entries';
import { spell, spellBuffer } from './spelling';

/** The document with new capacities, members, buffers or metrics, and everything else as the user wrote it. */
export function changedDocument(document: ScenarioDocument, changes: readonly SiteChange[]): ScenarioDocument {
  const written = ({ capacity, buffer, members, metric, reverseMetric }: SiteChange, entry: Entry) => ({
    ...(members !== undefined && (members > 1 || entry.members !== undefined) && { members }),
    ...(metric !== undefined && { metric }),
    ...(reverseMetric !== undefined &&
      (reverseMetric !== metric || entry.reverseMetric !== undefined) && { reverseMetric }),
    ...(capacity !== undefined && { capacity: spell(capacity, 'rate') }),
    ...(buffer !== undefined && { buffer: spellBuffer(buffer) }),
  });
  const fields = new Map(changes.map((change) => [keyOf(change.site), change]));
  return (['nodes', 'links'] as const).reduce(
    (sofar, list) =>
      withEntries(sofar, list, (entry, index) => {
        const change = fields.get(keyOf({ list, index }));
        return change ? { ...entry, ...written(change, entry) } : entry;
      }),
    document,
  );
}
