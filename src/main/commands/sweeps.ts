import { z } from 'zod';
import { sweep } from '../../engine/simulation/sweep';
import { MOST_SWEEP_VALUES } from '../../engine/simulation/sweep-parameters';
import { command } from './command';
import { documentSchema, rowId, tracesOf } from './scenario-ref';
import { jobOf, simulateOptions } from './studies';

export const sweepCommands = {
  /** The scenario may be overloaded as it stands, since a sweep is one way to find the cure. */
  'study.sweep': command(
    z.strictObject({
      scenario: z.strictObject({ id: rowId, document: documentSchema.optional() }),
      confirmed: z.boolean().default(false),
      place: z.array(z.union([z.string(), z.int().nonnegative()])).min(1),
      values: z.array(z.number()).min(2).max(MOST_SWEEP_VALUES),
      options: simulateOptions,
    }),
    async ({ scenario, confirmed, place, values, options }, context) => {
      const store = await context.store();
      const snapshot = store.snapshot(scenario.id, scenario.document);
      const request = { document: snapshot.document, traces: tracesOf(store, snapshot), place, values };
      const result = await sweep(request, options, jobOf(context, confirmed));
      const parameter = `${result.parameter.owner}: ${result.parameter.name}`;
      return { result, runId: store.runs.add(snapshot, 'sweep', { ...options, parameter }, result) };
    },
  ),
};
