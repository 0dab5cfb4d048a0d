import { z } from 'zod';
import { caveatsOf } from '../../engine/network/caveats';
import { periodIndex, periodNote } from '../../engine/network/periods';
import { parseScenario } from '../../engine/scenario/schema';
import { sweep } from '../../engine/simulation/sweep';
import { findParameter, MOST_SWEEP_VALUES, readValues } from '../../engine/simulation/sweep-parameters';
import { command } from './command';
import { documentSchema, rowId, tracesOf } from './scenario-ref';
import { jobOf, keep, simulateOptions } from './simulation';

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
      return keep(context, { snapshot }, 'sweep', { ...options, parameter }, result);
    },
  ),

  'file.sweep': command(
    z.strictObject({
      file: z.string(),
      vary: z.string(),
      values: z.string(),
      period: z.string().optional(),
      options: simulateOptions,
    }),
    async ({ file, vary, values: list, period, options }, context) => {
      const { document, traces: opened, warnings } = await context.run('openScenarioFile', file);
      for (const warning of warnings) context.report({ warning });
      const scenario = parseScenario(document);
      for (const warning of [...periodNote(scenario, period), ...caveatsOf(scenario)]) context.report({ warning });
      const { place, dimension, value } = findParameter(scenario, vary);
      const values = readValues(list, dimension, value);
      const traces = new Map([...opened].map(([name, { trace }]) => [name, trace]));
      const request = { document, traces, place, values, period: periodIndex(scenario, period) };
      return sweep(request, options, jobOf(context, true));
    },
  ),
};
