import type { SiteChange } from '../network/setup';
import { keyOf } from '../network/topology';
import type { BufferSpec, ScenarioDocument } from '../scenario/schema';
import { withEntries } from './entries';
import { spell } from './spelling';

function spellBuffer(buffer: BufferSpec) {
  if (typeof buffer === 'number') return spell(buffer, 'size');
  return 'time' in buffer ? spell(buffer.time, 'time') : `${buffer.packets} packets`;
}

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
