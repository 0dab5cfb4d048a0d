import { z } from 'zod';
import { text } from '../../engine/base/fields';
import { nameOf } from '../../engine/editing/entries';
import { fingerprintOf } from '../store/runs';
import { command } from './command';
import { rowId, tracesOf } from './scenario-ref';

const byId = z.strictObject({ id: rowId });

export const runCommands = {
  'runs.list': command(z.strictObject({ scenario: rowId }), async ({ scenario }, context) =>
    (await context.store()).runs.list(scenario),
  ),
  'runs.read': command(byId, async ({ id }, context) => (await context.store()).runs.read(id)),
  'runs.remove': command(byId, async ({ id }, context) => (await context.store()).runs.remove(id)),

  /** The simulations of every other scenario, to compare with. */
  'runs.elsewhere': command(z.strictObject({ scenario: rowId }), async ({ scenario }, context) => {
    const store = await context.store();
    return store.scenarios.list().flatMap(({ id, name, damaged }) => {
      if (id === scenario || damaged) return [];
      const runs = store.runs.list(id).filter((run) => run.kind === 'simulation' && !run.damaged);
      if (runs.length === 0) return [];
      const fingerprint = fingerprintOf(store.snapshot(id));
      return runs.map((run) => ({
        id: run.id,
        number: run.number,
        scenarioName: name,
        stale: run.fingerprint !== fingerprint,
      }));
    });
  }),

  /** Formulas for one queue, on the document and the traces that the run had. */
  'runs.estimate': command(z.strictObject({ id: rowId, queue: text }), async ({ id, queue }, context) => {
    const store = await context.store();
    const snapshot = store.runs.snapshot(id);
    const network = await context.run('stableNetwork', {
      document: snapshot.document,
      traces: tracesOf(store, snapshot),
    });
    return context.run('estimate', { network, request: { queues: [queue] } });
  }),

  /** Adds a scenario with the document and the traces that the run had. */
  'runs.restore': command(byId, async ({ id }, context) => {
    const store = await context.store();
    const { document, traces } = store.runs.snapshot(id);
    const name = `${nameOf(document)} (run ${store.runs.read(id).number})`;
    return store.atomically(() => {
      const scenario = store.scenarios.add({ ...document, name });
      store.traces.linkAll(scenario, traces);
      return { id: scenario };
    });
  }),
};
