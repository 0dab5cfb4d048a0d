import { z } from 'zod';
import { DEFAULTS } from '../../engine/base/defaults';
import { fraction, quantity, sizeOrZero, text, time, timeOrZero, wholeNumber } from '../../engine/base/fields';
import type { Job } from '../../engine/base/job';
import { advise } from '../../engine/decomposition/advise';
import { reduceDocument } from '../../engine/decomposition/reduction';
import { simulate } from '../../engine/simulation/simulate';
import type { Tasks } from '../../engine/tasks';
import { writeScenarioFile } from '../files/scenario-file';
import { aboutDatabase } from '../store/database';
import type { Results } from '../store/runs';
import { command, LongRun, type Context } from './command';
import { load, scenarioRef, type Loaded } from './scenario-ref';

const levels = z.array(sizeOrZero).min(1).max(1000, 'may hold at most 1,000 levels');
const floor = quantity('ratio', (x) => x >= 1e-12 && x <= 0.5, 'from 1e-12 to 0.5');

export const runOptions = {
  duration: time.optional(),
  warmup: timeOrZero.optional(),
  replications: wholeNumber(1, 100_000).optional(),
  seed: wholeNumber(0, 2 ** 32 - 1).optional(),
  floor: floor.optional(),
  addBack: z.boolean().optional(),
};
export const simulateOptions = z.strictObject({
  ...runOptions,
  levels: levels.optional(),
  precision: fraction.optional(),
});

export const asking = {
  scenario: scenarioRef,
  /** Starts a run even if it will take long. */
  confirmed: z.boolean().default(false),
};

export function jobOf(context: Context, confirmed: boolean): Job<Tasks> {
  return {
    threads: context.threads,
    clusterThreads: context.cluster.threads,
    run: context.run,
    onProgress: (progress) => context.report({ progress }),
    onLongRun(notice) {
      if (!confirmed) throw new LongRun(notice);
      context.report({ notice });
    },
  };
}

export const warnUnsaved = (context: Context) => (failure: unknown) => {
  const { message } = aboutDatabase(failure, context.libraryFile) as Error;
  context.report({ warning: `This result is not saved yet; Tailplan keeps trying while it is open. ${message}` });
};

/** Results for a scenario in the library are kept there, with all that made them. None is lost to a full disk. */
export async function keep<Kind extends keyof Results>(
  context: Context,
  { snapshot }: Pick<Loaded, 'snapshot'>,
  kind: Kind,
  options: object,
  result: Results[Kind],
) {
  const warn = warnUnsaved(context);
  return { result, runId: snapshot && (await context.store()).runs.add(snapshot, kind, options, result, warn) };
}

export const simulationCommands = {
  'study.simulate': command(
    z.strictObject({ ...asking, options: simulateOptions }),
    async ({ scenario, confirmed, options }, context) => {
      const loaded = await load(scenario, context);
      return keep(
        context,
        loaded,
        'simulation',
        options,
        await simulate(loaded.network, options, jobOf(context, confirmed)),
      );
    },
  ),

  'study.estimate': command(
    z.strictObject({
      scenario: scenarioRef,
      options: z.strictObject({ levels: levels.optional(), queues: z.array(text).optional() }),
    }),
    async ({ scenario, options }, context) =>
      context.run('estimate', { network: (await load(scenario, context)).network, request: options }),
  ),

  'study.advise': command(
    z.strictObject({
      ...asking,
      focus: z.strictObject({ kind: z.enum(['queue', 'flow']), id: text }),
      options: z.strictObject({
        ...runOptions,
        tolerance: fraction.optional(),
        verify: z.boolean().optional(),
        remove: z.array(text).optional(),
      }),
    }),
    async ({ scenario, confirmed, focus, options }, context) => {
      const loaded = await load(scenario, context);
      const result = await advise(loaded.network, focus, options, jobOf(context, confirmed));
      return result.check
        ? keep(context, loaded, 'advice', { focus, ...options }, result)
        : { result, runId: undefined };
    },
  ),

  'study.frontier': command(
    z.strictObject({
      scenario: scenarioRef,
      queue: text,
      target: text,
      tolerance: fraction.default(DEFAULTS.tolerance),
      floor: floor.default(DEFAULTS.floor),
    }),
    async ({ scenario, queue, target, ...criterion }, context) =>
      context.run('frontier', { network: (await load(scenario, context)).network, queue, target, criterion }),
  ),

  /** The scenario's document with these queues marked removed. */
  'study.reduce': command(
    z.strictObject({ scenario: scenarioRef, removed: z.array(text) }),
    async ({ scenario, removed }, context) => {
      const { document, network } = await load(scenario, context);
      return reduceDocument(document, network, removed);
    },
  ),

  'file.writeReduced': {
    ...command(
      z.strictObject({ file: z.string(), removed: z.array(text), out: z.string() }),
      async ({ file, removed, out }, context) => {
        const { document, network } = await load({ file }, context);
        await writeScenarioFile(reduceDocument(document, network, removed), file, out);
      },
    ),
    terminalOnly: true,
  },
};
