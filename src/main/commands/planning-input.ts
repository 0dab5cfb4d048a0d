import { z } from 'zod';
import { showSpan } from '../../engine/base/display';
import { choice, field, parseWith, rate, wholeNumber } from '../../engine/base/fields';
import { METHOD_NAMES } from '../../engine/judging/methods';
import { MOST_EFFORT } from '../../engine/judging/settings';
import type { Setup } from '../../engine/network/setup';
import { readRates, spanOfYears } from '../../engine/scenario/growth-rates';
import { sweepTime } from '../../engine/planning/sweep-time';
import type { PlanningJob } from '../../engine/planning/tasks';
import type { Context } from './command';
import { scenarioRef, tracesOf } from './scenario-ref';
import { runOptions } from './simulation';

export const USUAL_HORIZON = 10;

const { seed, duration, warmup, replications } = runOptions;
export const run = {
  seed,
  duration,
  warmup,
  replications,
  method: choice(METHOD_NAMES).optional(),
  effort: wholeNumber(1, MOST_EFFORT).optional(),
};
export const rates = field((entries) =>
  readRates(parseWith(z.array(z.string()).min(1, 'needs a rate, such as 20%'), entries)),
);
const catalogue = z
  .array(z.strictObject({ capacity: rate, cost: z.number().nonnegative() }))
  .min(1)
  .transform((speeds) => speeds.toSorted((a, b) => a.capacity - b.capacity));

export const aheadOptions = z.strictObject({ ...run, growth: rates.optional(), years: spanOfYears.optional() });
export const checkOptions = aheadOptions.extend({ failures: z.boolean().optional() });
export const planOptions = checkOptions.extend({ catalogue: catalogue.optional(), downsize: z.boolean().optional() });
export type PlanOptions = z.output<typeof planOptions>;

export async function loadSetup(ref: z.output<typeof scenarioRef>, context: Context) {
  if ('file' in ref) return context.run('loadSetupFile', ref.file);
  const store = await context.store();
  const snapshot = store.snapshot(ref.id, ref.document);
  return context.run('loadSetup', { document: snapshot.document, traces: tracesOf(store, snapshot) });
}

/** In seconds, as for a run. */
const LONG_SWEEP = 300;

export async function sweep(setup: Setup, job: PlanningJob) {
  const seconds = sweepTime(setup.scenario);
  if (seconds >= LONG_SWEEP)
    await job.onLongRun(`Rerouting after every failure will take roughly ${showSpan(seconds)}.`);
  return job.run('sweepFailures', setup, (fraction) => job.onProgress({ stage: 'Rerouting', fraction }));
}
