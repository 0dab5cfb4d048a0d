import { z } from 'zod';
import { tracesNamed } from '../../engine/editing/entries';
import type { Network } from '../../engine/network/network';
import type { ScenarioDocument } from '../../engine/scenario/schema';
import type { Traces } from '../../engine/traffic/sources';
import type { Snapshot } from '../store/runs';
import type { Store } from '../store/store';
import type { Context } from './command';

export const rowId = z.int().positive();
export const documentSchema = z.record(z.string(), z.unknown());

/** For commands that take the traffic of one period. */
const period = z.string().optional();

/** A file, or a scenario in the library. A `document` stands in for the stored one, and uses its traces. */
export const scenarioRef = z.union([
  z.strictObject({ file: z.string(), period }),
  z.strictObject({ id: rowId, document: documentSchema.optional(), period }),
]);

export interface Loaded {
  document: ScenarioDocument;
  network: Network;
  /** Present for a scenario in the library. */
  snapshot?: Snapshot;
}

/** A damaged trace is refused, unless the document no longer names it. */
export function tracesOf(store: Store, { document, traces }: Snapshot): Traces {
  const named = tracesNamed(document);
  const wanted = Object.entries(traces).filter(([file, hash]) => named.includes(file) || store.traces.isWhole(hash));
  return new Map(wanted.map(([file, hash]) => [file, store.traces.read(hash, file)]));
}

export async function load(ref: z.output<typeof scenarioRef>, context: Context): Promise<Loaded> {
  if ('file' in ref) return context.run('loadScenarioPeriod', ref);
  const store = await context.store();
  const snapshot = store.snapshot(ref.id, ref.document);
  const { document } = snapshot;
  return {
    document,
    snapshot,
    network: await context.run('stableNetwork', { document, traces: tracesOf(store, snapshot), period: ref.period }),
  };
}
