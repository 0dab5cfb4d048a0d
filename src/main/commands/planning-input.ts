import { z } from 'zod';
import { showSpan } from '../../engine/base/display';
import { choice, label, wholeNumber } from '../../engine/base/fields';
import { METHOD_NAMES } from '../../engine/judging/methods';
import { MOST_EFFORT } from '../../engine/judging/settings';
import { kindsOf } from '../../engine/network/outages';
import type { Setup } from '../../engine/network/setup';
import type { LoadRules } from '../../engine/planning/search/limits';
import { sweepTime } from '../../engine/planning/sweep-time';
import type { PlanningJob } from '../../engine/planning/tasks';
import { yearsAhead } from '../../engine/scenario/growth-rates';
import { catalogue, failureKinds, growthRates, loadLimit, memberCount } from '../../engine/scenario/requirements';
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

/** Whatever is left out of these comes from the scenario's requirements. `maxLoad` alone sets both limits. */
export const checkOptions = z.strictObject({
  ...run,
  growth: growthRates.optional(),
  years: yearsAhead.optional(),
  failures: z.union([z.boolean(), failureKinds]).optional(),
  maxLoad: loadLimit.optional(),
  maxLoadInFailure: loadLimit.optional(),
});
export const planOptions = checkOptions.extend({
  catalogue: catalogue.optional(),
  currency: label,
  bundle: memberCount.optional(),
  downsize: z.boolean().optional(),
  rules: z.boolean().optional(),
});
export type PlanOptions = z.output<typeof planOptions>;

export async function loadSetup(ref: z.output<typeof scenarioRef>, context: Context) {
  if ('file' in ref) return context.run('loadSetupFile', ref.file);
  const store = await context.store();
  const snapshot = store.snapshot(ref.id, ref.document);
  return context.run('loadSetup', { document: snapshot.document, traces: tracesOf(store, snapshot) });
}

/** In seconds, as for a run. */
const LONG_SWEEP = 300;

export async function announceSweep({ setup, rules }: { setup: Setup; rules: LoadRules }, job: PlanningJob) {
  const seconds = kindsOf(rules.failures).length > 0 ? sweepTime(setup.scenario) : 0;
  if (seconds >= LONG_SWEEP)
    await job.onLongRun(`Rerouting after every failure will take roughly ${showSpan(seconds)}.`);
}

export const rerouting = (job: PlanningJob) => (fraction: number) => job.onProgress({ stage: 'Rerouting', fraction });
