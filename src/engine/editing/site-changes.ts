import type { SiteChange } from '../network/setup';
import { keyOf } from '../network/topology';
import type { ScenarioDocument } from '../scenario/schema';
import { withEntries } from './entries';
import { spell, spellBuffer } from './spelling';

/** The document with new capacities or buffers, and everything else as the user wrote it. */
export function changedDocument(document: ScenarioDocument, changes: readonly SiteChange[]): ScenarioDocument {
  const written = ({ capacity, buffer }: SiteChange) => ({
    ...(capacity !== undefined && { capacity: spell(capacity, 'rate') }),
    ...(buffer !== undefined && { buffer: spellBuffer(buffer) }),
  });
  const fields = new Map(changes.map((change) => [keyOf(change.site), written(change)]));
  return (['nodes', 'links'] as const).reduce(
    (sofar, list) => withEntries(sofar, list, (entry, index) => ({ ...entry, ...fields.get(keyOf({ list, index })) })),
    document,
  );
}
