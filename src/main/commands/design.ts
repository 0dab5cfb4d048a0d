import { z } from 'zod';
import { tracesNamed } from '../../engine/editing/entries';
import type { ScenarioDocument } from '../../engine/scenario/schema';
import { command, type Context } from './command';
import { documentSchema, rowId, tracesOf } from './scenario-ref';

const draft = { id: rowId, document: documentSchema };

/** A document with the traces that it names, of those that the scenario holds. */
export async function withTraces({ id, document }: { id: number; document: ScenarioDocument }, context: Context) {
  const store = await context.store();
  const snapshot = store.snapshot(id, document);
  const named = tracesNamed(document);
  const traces = Object.fromEntries(Object.entries(snapshot.traces).filter(([file]) => named.includes(file)));
  return { document, traces: tracesOf(store, { ...snapshot, traces }) };
}

/** Questions about a document that is being edited, which need not be valid. */
export const designCommands = {
  'design.review': command(z.strictObject(draft), async (input, context) =>
    context.run('reviewScenario', await withTraces(input, context)),
  ),
  'design.preview': command(z.strictObject({ id: rowId, flow: documentSchema }), async ({ id, flow }, context) =>
    context.run('previewTraffic', await withTraces({ id, document: { flows: [flow] } }, context)),
  ),
  'design.route': command(z.strictObject({ document: documentSchema, flow: z.int().nonnegative() }), (input, context) =>
    context.run('routeOfFlow', input),
  ),
  'design.arrange': command(z.strictObject({ document: documentSchema }), ({ document }, context) =>
    context.run('automaticPositions', document),
  ),
};
