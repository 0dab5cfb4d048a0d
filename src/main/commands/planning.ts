import { z } from 'zod';
import { rate, size, text } from '../../engine/base/fields';
import { InputError } from '../../engine/base/input-error';
import { changedDocument } from '../../engine/editing/site-changes';
import { spanOfYears } from '../../engine/scenario/growth-rates';
import type { PlanningJob } from '../../engine/planning/tasks';
import { writeScenarioFile } from '../files/scenario-file';
import { command } from './command';
import { aheadOptions, checkOptions, loadSetup, planOptions, rates, run, USUAL_HORIZON } from './planning-input';
import { grown, QUESTIONS, subjectOf, type Subject } from './questions';
import { scenarioRef } from './scenario-ref';
import { jobOf, asking } from './simulation';

const site = z.strictObject({ list: z.enum(['nodes', 'links']), index: z.int().nonnegative() });

/** A command that asks one question of a scenario. */
function question<Options extends z.ZodType, Result>(
  options: Options,
  answer: (today: Subject, options: z.output<Options>, job: PlanningJob) => Promise<Result>,
) {
  const input = z.strictObject({ ...asking, options });
  return command(input, async (request, context): Promise<Result> => {
    const {
      scenario,
      confirmed,
      options: chosen,
    } = request as z.output<z.ZodObject<typeof asking>> & { options: z.output<Options> };
    return answer(subjectOf(await loadSetup(scenario, context)), chosen, jobOf(context, confirmed));
  });
}

export const planningCommands = {
  'plan.check': question(checkOptions, async (today, options, job) =>
    QUESTIONS.check(await grown(today, options, job), options, job),
  ),
  'plan.capacities': question(planOptions, async (today, options, job) =>
    QUESTIONS.capacities(await grown(today, options, job), options, job),
  ),
  'plan.buffers': question(z.strictObject(run), QUESTIONS.buffers),
  'plan.admit': question(z.strictObject({ ...run, flow: text }), QUESTIONS.admit),
  'plan.growth': question(
    z.strictObject({ ...run, growth: rates, years: spanOfYears.default(USUAL_HORIZON) }),
    QUESTIONS.growth,
  ),
  'plan.failures': question(aheadOptions.extend({ targets: z.boolean().default(true) }), async (today, options, job) =>
    QUESTIONS.failures(await grown(today, options, job), options, job),
  ),

  'plan.afterFailure': command(
    z.strictObject({ scenario: scenarioRef, failure: site, options: aheadOptions.default({}) }),
    async ({ scenario, failure, options }, context) => {
      const { setup } = await grown(subjectOf(await loadSetup(scenario, context)), options, jobOf(context, true));
      if (failure.index >= setup.scenario[failure.list].length)
        throw new InputError('The scenario has no such node or link.');
      return context.run('afterFailure', { setup, failure });
    },
  ),

  'file.readCatalogue': {
    ...command(z.strictObject({ file: z.string() }), async ({ file }, context) => {
      const { speeds, warnings } = await context.run('readPriceListFile', file);
      for (const warning of warnings) context.report({ warning: `${file}: ${warning}` });
      return speeds;
    }),
    terminalOnly: true,
  },

  'file.writePlanned': {
    ...command(
      z.strictObject({
        file: z.string(),
        out: z.string(),
        changes: z.array(
          z.object({
            site,
            capacity: rate.optional(),
            buffer: z.union([z.strictObject({ packets: z.int() }), size]).optional(),
          }),
        ),
      }),
      async ({ file, out, changes }, context) => {
        const { document } = await loadSetup({ file }, context);
        await writeScenarioFile(changedDocument(document, changes), file, out);
      },
    ),
    terminalOnly: true,
  },
};
