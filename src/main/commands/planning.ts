import { z } from 'zod';
import { positive, rate, size, text, wholeNumber } from '../../engine/base/fields';
import { InputError } from '../../engine/base/input-error';
import { changedDocument } from '../../engine/editing/site-changes';
import { downIn, type Outage } from '../../engine/network/outages';
import type { PlanningJob } from '../../engine/planning/tasks';
import { configuration } from '../../engine/remedies/configuration';
import { configuredDocument } from '../../engine/remedies/configure';
import { spanOfYears } from '../../engine/scenario/growth-rates';
import { memberCount } from '../../engine/scenario/requirements';
import { writeScenarioFile } from '../files/scenario-file';
import { command, type Context } from './command';
import { checkOptions, loadSetup, planOptions, run, type PlanOptions } from './planning-input';
import { asked, bought, QUESTIONS, subjectOf, type Subject } from './questions';
import { scenarioRef } from './scenario-ref';
import { jobOf, asking } from './simulation';

const site = z.strictObject({ list: z.enum(['nodes', 'links']), index: z.int().nonnegative() });
const outage = site.extend({ member: z.literal(true).optional(), risk: z.string().optional() });
const changes = z.array(
  z.object({
    site,
    capacity: rate.optional(),
    members: memberCount.optional(),
    buffer: z.union([z.strictObject({ packets: z.int() }), size]).optional(),
    metric: positive.optional(),
    reverseMetric: positive.optional(),
  }),
);

type Tell = Parameters<typeof QUESTIONS.capacities>[3];

/** A command that asks one question of a scenario. */
function question<Options extends z.ZodType, Result>(
  options: Options,
  answer: (today: Subject, options: z.output<Options>, job: PlanningJob, tell: Tell) => Promise<Result>,
) {
  const input = z.strictObject({ ...asking, options });
  return command(input, async (request, context): Promise<Result> => {
    const {
      scenario,
      confirmed,
      options: chosen,
    } = request as z.output<z.ZodObject<typeof asking>> & { options: z.output<Options> };
    const today = subjectOf(await loadSetup(scenario, context));
    return answer(today, chosen, jobOf(context, confirmed), (draft) => context.report({ draft }));
  });
}

/** One that takes the requirements as its defaults, and is about the traffic of its year. */
function lookingAhead<Options extends z.ZodType<PlanOptions>, Result>(
  options: Options,
  answer: (subject: Subject, options: z.output<Options>, job: PlanningJob, tell: Tell) => Promise<Result>,
) {
  return question(options, async (today, given, job, tell) => {
    const { subject, options: merged } = await asked(today, given, job);
    return answer(subject, merged, job, tell);
  });
}

/** For a look at the loads, with or without a plan's changes. */
const viewing = { scenario: scenarioRef, options: planOptions.default({}), changes: changes.optional() };

async function viewed(request: z.output<z.ZodObject<typeof viewing>>, context: Context, job: PlanningJob) {
  const { subject, options } = await asked(subjectOf(await loadSetup(request.scenario, context)), request.options, job);
  for (const change of request.changes ?? []) refuseUnknown(subject, change.site);
  return { subject: request.changes?.length ? bought(subject, request.changes) : subject, options };
}

function refuseUnknown({ setup: { scenario } }: Subject, outage: Outage): void {
  if (outage.index >= scenario[outage.list].length) throw new InputError('The scenario has no such node or link.');
  if (outage.risk !== undefined && downIn(scenario, outage).length === 0)
    throw new InputError('The scenario has no such shared risk.');
}

async function readPrices(file: string, context: Context) {
  const { speeds, currency, warnings } = await context.run('readPriceListFile', file);
  for (const warning of warnings) context.report({ warning: `${file}: ${warning}` });
  return { catalogue: speeds, currency };
}

const inPeriod = { ...run, period: text.optional() };

export const planningCommands = {
  'plan.check': lookingAhead(checkOptions, QUESTIONS.check),
  'plan.capacities': lookingAhead(planOptions, QUESTIONS.capacities),
  'plan.failures': lookingAhead(checkOptions.extend({ targets: z.boolean().default(true) }), QUESTIONS.failures),
  'plan.tune': lookingAhead(checkOptions.extend({ changes: wholeNumber(1, 50_000).default(5) }), QUESTIONS.tune),
  'plan.growth': question(checkOptions.extend({ years: spanOfYears.optional() }), QUESTIONS.growth),
  'plan.buffers': question(z.strictObject(inPeriod), QUESTIONS.buffers),
  'plan.admit': question(z.strictObject({ ...inPeriod, flow: text }), QUESTIONS.admit),

  'plan.loads': command(z.strictObject({ ...viewing, confirmed: asking.confirmed }), async (request, context) => {
    const job = jobOf(context, request.confirmed);
    const { subject, options } = await viewed(request, context, job);
    return QUESTIONS.loads(subject, options, job);
  }),

  'plan.afterFailure': command(z.strictObject({ ...viewing, failure: outage }), async (request, context) => {
    const { subject } = await viewed(request, context, jobOf(context, true));
    refuseUnknown(subject, request.failure);
    return context.run('afterFailure', { setup: subject.setup, failure: request.failure });
  }),

  'file.readPrices': {
    ...command(z.strictObject({ file: z.string() }), ({ file }, context) => readPrices(file, context)),
    terminalOnly: true,
  },

  'file.readCatalogue': {
    ...command(
      z.strictObject({ file: z.string() }),
      async ({ file }, context) => (await readPrices(file, context)).catalogue,
    ),
    terminalOnly: true,
  },

  'file.writePlanned': {
    ...command(
      z.strictObject({
        file: z.string(),
        out: z.string(),
        changes,
        remedy: configuration.optional(),
      }),
      async ({ file, out, changes: made, remedy }, context) => {
        const { document } = await loadSetup({ file }, context);
        const changed = changedDocument(document, made);
        await writeScenarioFile(remedy ? configuredDocument(changed, remedy) : changed, file, out);
      },
    ),
    terminalOnly: true,
  },
};
