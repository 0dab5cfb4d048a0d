import { createHash } from 'node:crypto';
import { InputError } from '../../engine/base/input-error';
import { nameOf } from '../../engine/editing/entries';
import { nodeNames } from '../../engine/editing/names';
import type { JudgeSettings } from '../../engine/judging/settings';
import { withSites, type Setup, type SiteChange } from '../../engine/network/setup';
import { admit } from '../../engine/planning/admission';
import { aheadNote, type Based, type Basis } from '../../engine/planning/answers/basis';
import { cutsOf } from '../../engine/planning/answers/cuts';
import { leastBuffers } from '../../engine/planning/buffers';
import { check } from '../../engine/planning/check';
import { growth } from '../../engine/planning/growth';
import type { GrowthRates } from '../../engine/scenario/growth-rates';
import { plan } from '../../engine/planning/plan';
import type { PlanningJob } from '../../engine/planning/tasks';
import type { ScenarioDocument } from '../../engine/scenario/schema';
import { sweep, type PlanOptions } from './planning-input';

/** A network to ask about, with the account of itself that its results will carry. Neither is changed without the other. */
export interface Subject {
  setup: Setup;
  basis: Omit<Basis, 'failures'>;
  warnings: string[];
}

export function subjectOf({
  document,
  setup,
  warnings,
}: Omit<Subject, 'basis'> & { document: ScenarioDocument }): Subject {
  const hashes = [...setup.traces.values()].map(({ hash }) => hash);
  const digest = createHash('sha256').update(JSON.stringify([setup.scenario, hashes]));
  const basis = {
    scenario: nameOf(document),
    fingerprint: digest.digest('hex').slice(0, 16),
    names: nodeNames(document),
  };
  return { setup, basis, warnings };
}

/** With `growth` and `years`, the traffic is that of so many years from now. */
export async function grown(today: Subject, { growth: rates, years }: PlanOptions, job: PlanningJob): Promise<Subject> {
  if (!rates && years === undefined) return today;
  if (!rates || years === undefined) throw new InputError('To look ahead, give both the growth and the years.');
  const setup = await job.run('grownSetup', { setup: today.setup, rates, years });
  return { ...today, setup, basis: { ...today.basis, ahead: { years, growth: rates } } };
}

export function bought(subject: Subject, changes: readonly SiteChange[]): Subject {
  const capacities = changes.map(({ site, capacity }) => ({ site, capacity }));
  return { ...subject, setup: withSites(subject.setup, capacities), basis: { ...subject.basis, planned: true } };
}

function based<Result extends { warnings: string[] }>(
  subject: Subject,
  result: Result,
  failures = false,
): Based<Result> {
  const warnings = [...new Set([...subject.warnings, ...result.warnings])];
  return { ...result, warnings, basis: { ...subject.basis, failures } };
}

/** A question that may be asked under failures. */
const judging =
  <Result extends { warnings: string[] }>(
    work: (setup: Setup, options: PlanOptions, job: PlanningJob) => Promise<Result>,
  ) =>
  async (subject: Subject, options: PlanOptions, job: PlanningJob) => {
    const { setup, basis } = subject;
    const cuts = options.failures ? cutsOf(setup.scenario, await sweep(setup, job)) : undefined;
    return based(subject, { ...(await work(setup, options, job)), cuts, ahead: aheadNote(basis) }, options.failures);
  };

/** The screen, the terminal and the report all ask through these. */
export const QUESTIONS = {
  check: judging(check),
  capacities: judging(plan),

  buffers: async (subject: Subject, options: JudgeSettings, job: PlanningJob) =>
    based(subject, await leastBuffers(subject.setup, options, job)),

  admit: async (subject: Subject, options: JudgeSettings & { flow: string }, job: PlanningJob) =>
    based(subject, await admit(subject.setup, options.flow, options, job)),

  growth: async (subject: Subject, options: JudgeSettings & { growth: GrowthRates; years: number }, job: PlanningJob) =>
    based(subject, await growth(subject.setup, { ...options, rates: options.growth }, job)),

  async failures(subject: Subject, options: JudgeSettings & { targets: boolean }, job: PlanningJob) {
    const { setup } = subject;
    const loads = await sweep(setup, job);
    const judged = options.targets ? await check(setup, { ...options, failures: true }, job) : undefined;
    const { targets, seed, warnings = [] } = judged ?? {};
    return based(subject, { ...loads, cuts: cutsOf(setup.scenario, loads), targets, seed, warnings }, true);
  },
};
