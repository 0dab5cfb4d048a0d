import type { SiteChange } from '../network/setup';
import { Shaping } from '../network/shaping';
import { keyOf } from '../network/topology';
import type { ScenarioDocument } from '../scenario/schema';
import { entriesOf, withEntries, type Entry } from './entries';
import { policiesOf } from './policies';
import { spell, spellBuffer } from './spelling';

/** The document with new capacities, members, buffers or metrics, and everything else as the user wrote it. */
export function changedDocument(document: ScenarioDocument, changes: readonly SiteChange[]): ScenarioDocument {
  const ports = [...entriesOf(document, 'nodes'), ...entriesOf(document, 'links')];
  const shaping = new Shaping(policiesOf(document), ports, (rate) => spell(rate, 'rate'));
  const written = ({ capacity, buffer, members, metric, reverseMetric }: SiteChange, entry: Entry) => ({
    ...(members !== undefined && (members > 1 || entry.members !== undefined) && { members }),
    ...(metric !== undefined && { metric }),
    ...(reverseMetric !== undefined &&
      (reverseMetric !== metric || entry.reverseMetric !== undefined) && { reverseMetric }),
    ...(capacity !== undefined && shaping.serving(entry, capacity)),
    ...(buffer !== undefined && { buffer: spellBuffer(buffer) }),
  });
  const fields = new Map(changes.map((change) => [keyOf(change.site), change]));
  const changed = (['nodes', 'links'] as const).reduce(
    (sofar, list) =>
      withEntries(sofar, list, (entry, index) => {
        const change = fields.get(keyOf({ list, index }));
        return change ? { ...entry, ...written(change, entry) } : entry;
      }),
    document,
  );
  return shaping.policies.length > 0 ? { ...changed, policies: shaping.policies } : changed;
}
