import { z } from 'zod';
import { InputError } from '../../engine/base/input-error';
import { kindsOf } from '../../engine/network/outages';
import type { PlanningJob } from '../../engine/planning/tasks';
import { PLANNED_SECTIONS, type ScenarioSection } from '../../engine/report/scenario-choices';
import { spanOfYears } from '../../engine/scenario/growth-rates';
import { FAILURE_KINDS } from '../../engine/scenario/requirements';
import { subjectIds } from '../../engine/scenario/targets';
import { command, type Context } from './command';
import { loadSetup, planOptions, USUAL_HORIZON } from './planning-input';
import { asked, bought, QUESTIONS, subjectOf, type Subject } from './questions';
import { rowId, tracesOf } from './scenario-ref';
import { asking, jobOf } from './simulation';

/** `horizon` is how far the growth section looks. */
const reportOptions = planOptions.extend({ horizon: spanOfYears.optional() });
type ReportOptions = z.output<typeof reportOptions>;

/** Of a `plan` that the library keeps, which knows its own scenario and options, or else of a new one. */
const request = z.strictObject({
  ...asking,
  scenario: asking.scenario.optional(),
  options: reportOptions.default({}),
  plan: rowId.optional(),
  sections: z.array(z.string()),
});

/** The line that makes the same report from the scenario's file. */
function commandLine(options: ReportOptions): string {
  const { growth: yearly, failures } = options;
  const percent = (ratio: number) => `${Number((100 * ratio).toPrecision(12))}%`;
  const flags = [
    `--seed ${options.seed ?? 1}`,
    ...(['duration', 'warmup', 'replications', 'method', 'effort', 'years', 'horizon', 'bundle'] as const).map(
      (key) => options[key] !== undefined && `--${key} ${options[key]}`,
    ),
    options.downsize && '--downsize',
    kindsOf(failures).length === FAILURE_KINDS.length && '--failures',
    failures !== undefined && kindsOf(failures).length === 0 && '--no-failures',
    options.maxLoad !== undefined && `--max-load ${percent(options.maxLoad)}`,
    options.catalogue && '--catalogue SPEEDS',
    yearly &&
      `--growth ${[percent(yearly.usual), ...yearly.flows.map(([id, each]) => `${id}=${percent(each)}`)].join()}`,
  ];
  return `tailplan report SCENARIO --out REPORT.pdf ${flags.filter(Boolean).join(' ')}`;
}

/** A kept plan is reported on its scenario as that was then, and under the date on which it was made. */
async function startingPoint({ plan: id, scenario, options }: z.output<typeof request>, context: Context) {
  if (id === undefined) {
    if (!scenario) throw new InputError('A report needs a scenario, or a plan that the library keeps.');
    const loaded = await loadSetup(scenario, context);
    return { loaded, given: options, kept: undefined, version: context.cluster.version, made: Date.now() };
  }
  const store = await context.store();
  const [{ result, options: stored, version, createdAt }, snapshot] = [store.plans.read(id), store.plans.snapshot(id)];
  const loaded = await context.run('loadSetup', { document: snapshot.document, traces: tracesOf(store, snapshot) });
  const { version: build } = context.cluster;
  const madeBy = build.startsWith(`${version}+`) ? build : version;
  return { loaded, given: stored as ReportOptions, kept: result, version: madeBy, made: createdAt };
}

async function loadsFor(today: Subject, states: Subject[], options: ReportOptions, job: PlanningJob) {
  const [then, planned] = [states[0], states.at(1)];
  const unchanged = await QUESTIONS.loads(then, options, job);
  return {
    then: unchanged,
    planned: planned ? await QUESTIONS.loads(planned, options, job) : unchanged,
    today: then.outlook && (await QUESTIONS.loads(today, options, job)),
  };
}

export const planReportCommands = {
  /** With growth, the plan is for its year, and the dates on which today's network misses its targets are given too. */
  'plan.report': command(request, async (input, context) => {
    const job = jobOf(context, input.confirmed);
    const wanted = (...ids: ScenarioSection[]) => ids.some((id) => input.sections.includes(id));
    const { loaded, given, kept, version, made } = await startingPoint(input, context);
    const today = subjectOf(loaded);
    const { subject: then, options } = await asked(today, given, job);
    const { growth: yearly, years, horizon = Math.max(USUAL_HORIZON, years ?? 0) } = options;
    const plan = kept ?? (wanted(...PLANNED_SECTIONS) ? await QUESTIONS.capacities(then, options, job) : undefined);
    const states = plan?.changes.length ? [then, bought(then, plan.changes)] : [then];
    const failures = [];
    for (const state of wanted('failures') ? states : [])
      failures.push(
        await QUESTIONS.failures(state, { ...options, failures: options.failures || undefined, targets: false }, job),
      );
    const hasQueueTarget = subjectIds(today.setup.scenario.targets, 'queue').length > 0;
    return context.run('scenarioReport', {
      document: loaded.document,
      setup: then.setup,
      basis: { ...then.basis, failures: false },
      today: then.outlook && today.setup,
      options,
      plan,
      loads: wanted('decision') ? await loadsFor(today, states, options, job) : undefined,
      failures,
      growth:
        wanted('growth') && yearly ? await QUESTIONS.growth(today, { ...options, years: horizon }, job) : undefined,
      buffers: wanted('buffers') && hasQueueTarget ? await QUESTIONS.buffers(today, options, job) : undefined,
      origin: {
        version,
        date: new Date(made).toLocaleDateString('en-GB', { dateStyle: 'long' }),
        command: commandLine(given),
      },
    });
  }),
};
