import { z } from 'zod';
import { spanOfYears } from '../../engine/scenario/growth-rates';
import { PLANNED_SECTIONS, type ScenarioSection } from '../../engine/report/scenario-choices';
import { subjectIds } from '../../engine/scenario/targets';
import { command } from './command';
import { loadSetup, planOptions, USUAL_HORIZON } from './planning-input';
import { asked, bought, QUESTIONS, subjectOf } from './questions';
import { jobOf, asking } from './simulation';

/** `horizon` is how far the growth section looks. */
const reportOptions = planOptions.extend({ horizon: spanOfYears.optional() });

/** The line that makes the same report from the scenario's file. */
function commandLine(options: z.output<typeof reportOptions>): string {
  const { growth: yearly } = options;
  const percent = (ratio: number) => `${Number((100 * ratio).toPrecision(12))}%`;
  const flags = [
    `--seed ${options.seed ?? 1}`,
    ...(['duration', 'warmup', 'replications', 'method', 'years', 'horizon'] as const).map(
      (key) => options[key] !== undefined && `--${key} ${options[key]}`,
    ),
    ...(['failures', 'downsize'] as const).map((key) => options[key] && `--${key}`),
    options.failures === false && '--no-failures',
    options.maxLoad !== undefined && `--max-load ${percent(options.maxLoad)}`,
    options.bundle !== undefined && `--bundle ${options.bundle}`,
    options.catalogue && '--catalogue SPEEDS',
    yearly &&
      `--growth ${[percent(yearly.usual), ...yearly.flows.map(([id, each]) => `${id}=${percent(each)}`)].join()}`,
  ];
  return `tailplan report SCENARIO --out REPORT.pdf ${flags.filter(Boolean).join(' ')}`;
}

export const planReportCommands = {
  /** With growth, the plan is for its year, and the dates on which today's network misses its targets are given too. */
  'plan.report': command(
    z.strictObject({ ...asking, options: reportOptions, sections: z.array(z.string()) }),
    async ({ scenario, confirmed, options: given, sections }, context) => {
      const job = jobOf(context, confirmed);
      const loaded = await loadSetup(scenario, context);
      const today = subjectOf(loaded);
      const { subject: then, options } = await asked(today, given, job);
      const { growth: yearly, years, horizon = Math.max(USUAL_HORIZON, years ?? 0) } = options;
      const wanted = (...ids: ScenarioSection[]) => ids.some((id) => sections.includes(id));
      const plan = wanted(...PLANNED_SECTIONS) ? await QUESTIONS.capacities(then, options, job) : undefined;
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
        options,
        plan,
        failures,
        growth:
          wanted('growth') && yearly
            ? await QUESTIONS.growth(today, { ...options, growth: yearly, years: horizon }, job)
            : undefined,
        buffers: wanted('buffers') && hasQueueTarget ? await QUESTIONS.buffers(today, options, job) : undefined,
        origin: {
          version: context.cluster.version,
          date: new Date().toLocaleDateString('en-GB', { dateStyle: 'long' }),
          command: commandLine(given),
        },
      });
    },
  ),
};
