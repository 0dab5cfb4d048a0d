import { createHash } from 'node:crypto';
import { InputError } from '../../engine/base/input-error';
import { nameOf } from '../../engine/editing/entries';
import { nodeNames } from '../../engine/editing/names';
import type { JudgeSettings } from '../../engine/judging/settings';
import { kindsOf } from '../../engine/network/outages';
import { periodNote } from '../../engine/network/periods';
import { inPeriod, withSites, type Setup, type SiteChange } from '../../engine/network/setup';
import { admit } from '../../engine/planning/admission';
import { aheadNote, type Based, type Basis } from '../../engine/planning/answers/basis';
import { leastBuffers } from '../../engine/planning/buffers';
import { check, rulesOf } from '../../engine/planning/check';
import { cutsOf } from '../../engine/planning/cuts';
import type { Outlook } from '../../engine/planning/future';
import { growth } from '../../engine/planning/growth';
import { monthAfter } from '../../engine/planning/order';
import { plan, type Plan } from '../../engine/planning/plan';
import { isLimited, limitsOf, type LoadRules } from '../../engine/planning/search/limits';
import type { PlanningJob } from '../../engine/planning/tasks';
import type { Requirements } from '../../engine/scenario/requirements';
import type { ScenarioDocument } from '../../engine/scenario/schema';
import { announceSweep, rerouting, USUAL_HORIZON, type PlanOptions } from './planning-input';

/** A network to ask about, with the account of itself that its results will carry. Neither is changed without the other. */
export interface Subject {
  setup: Setup;
  basis: Omit<Basis, 'failures'>;
  warnings: string[];
  /** If its traffic was grown: from what. */
  outlook?: Outlook;
}

export function subjectOf({
  document,
  setup,
  warnings,
}: Pick<Subject, 'setup' | 'warnings'> & { document: ScenarioDocument }): Subject {
  const hashes = [...setup.traces.values()].map(({ hash }) => hash);
  const digest = createHash('sha256').update(JSON.stringify([setup.scenario, hashes]));
  const { periods, estimated } = setup.scenario;
  const basis = {
    scenario: nameOf(document),
    fingerprint: digest.digest('hex').slice(0, 16),
    names: nodeNames(document),
    ...(periods?.length && { periods: periods.length }),
    ...(estimated && { estimated }),
  };
  return { setup, basis, warnings };
}

/** The one place where a scenario's requirements fill in what a question leaves open. */
export function withRequirements<Options extends PlanOptions>(
  { setup }: Subject,
  given: Options,
): Options & PlanOptions {
  if ('merged' in given) return given;
  const required: Requirements = setup.scenario.requirements ?? {};
  const rates = given.growth ?? required.growth;
  if (!rates && given.years) throw new InputError('To look ahead, give both the growth and the years.');
  const catalogue = given.catalogue ?? required.catalogue;
  if (!catalogue && given.bundle !== undefined)
    throw new InputError('Bundles are made of the speeds on offer, so give a catalogue too.');
  return {
    ...given,
    // A second merging would take the scenario's `maxLoad` for the flag, which sets both limits.
    merged: true,
    failures: given.failures ?? required.failures,
    maxLoad: given.maxLoad ?? required.maxLoad,
    maxLoadInFailure: given.maxLoadInFailure ?? given.maxLoad ?? required.maxLoadInFailure,
    growth: rates,
    years: rates && (given.years ?? required.years),
    catalogue,
    currency: given.currency ?? required.currency,
    bundle: given.bundle ?? required.bundle,
  };
}

/** A target on all queues is also on those that only a failure brings traffic to. */
async function underFailures(subject: Subject, { failures = false }: LoadRules, job: PlanningJob): Promise<Subject> {
  if (!subject.setup.written || kindsOf(failures).length === 0) return subject;
  return { ...subject, setup: await job.run('targetsUnder', { setup: subject.setup, failures }) };
}

/** What a question is really about: its options with the requirements, and the traffic of its year. */
export async function asked<Options extends PlanOptions>(present: Subject, given: Options, job: PlanningJob) {
  const merged = withRequirements(present, given);
  const { growth: rates, years = 1 } = merged;
  const options = { ...merged, years: rates && years };
  const today = await underFailures(present, options, job);
  if (!rates || years === 0) return { subject: today, options };
  const setup = await job.run('grownSetup', { setup: today.setup, rates, years });
  const outlook = { setup: today.setup, rates, months: Math.ceil(12 * years - 1e-9) };
  const subject: Subject = { ...today, setup, outlook, basis: { ...today.basis, ahead: { years, growth: rates } } };
  return { subject, options };
}

export function bought(subject: Subject, changes: readonly SiteChange[]): Subject {
  const builds = changes.map(({ site, capacity, members }) => ({ site, capacity, ...(members && { members }) }));
  return { ...subject, setup: withSites(subject.setup, builds), basis: { ...subject.basis, planned: true } };
}

function based<Result extends { warnings: string[] }>(
  subject: Subject,
  result: Result,
  rules: LoadRules = {},
): Based<Result> {
  const warnings = [...new Set([...subject.warnings, ...result.warnings])];
  const [kinds, limits] = [kindsOf(rules.failures), limitsOf(rules)];
  const basis = {
    ...subject.basis,
    failures: kinds.length > 0,
    ...(kinds.length > 0 && { failureKinds: kinds }),
    ...(isLimited(limits) && { limits }),
  };
  return { ...result, warnings, basis };
}

async function loads(subject: Subject, options: LoadRules, job: PlanningJob) {
  const request = { setup: subject.setup, rules: rulesOf(options) };
  await announceSweep(request, job);
  return based(subject, await job.run('meanLoads', request, rerouting(job)), options);
}

/** Puts the same frame round any result of a question that may be asked under failures. */
async function framing(subject: Subject, options: LoadRules, job: PlanningJob) {
  const cuts = kindsOf(options.failures).length > 0 ? (await loads(subject, options, job)).cuts : undefined;
  return <Result extends { warnings: string[] }>(result: Result) =>
    based(subject, { ...result, cuts, ahead: aheadNote(subject.basis) }, options);
}

function dated(found: Plan): Plan {
  const now = new Date();
  const order = found.order.map((row) => (row.month === null ? row : { ...row, neededBy: monthAfter(now, row.month) }));
  return { ...found, order };
}

function inOnePeriod(subject: Subject, period?: string): Subject {
  const { periods, ...basis } = subject.basis;
  const warnings = [...subject.warnings, ...periodNote(subject.setup.scenario, period)];
  return { setup: inPeriod(subject.setup, period), basis, warnings };
}

type InPeriod = JudgeSettings & { period?: string };

/** The screen, the terminal and the report all ask through these, with what `asked` gives. */
export const QUESTIONS = {
  loads,

  check: async (subject: Subject, options: PlanOptions, job: PlanningJob) => {
    const frame = await framing(subject, options, job);
    return frame(await check(subject.setup, options, job));
  },

  capacities: async (subject: Subject, options: PlanOptions, job: PlanningJob, tell?: (draft: Based<Plan>) => void) => {
    const frame = await framing(subject, options, job);
    const onDraft = (draft: Plan) => tell?.(frame(dated(draft)));
    return frame(dated(await plan(subject.setup, { ...options, outlook: subject.outlook, onDraft }, job)));
  },

  buffers: async (whole: Subject, options: InPeriod, job: PlanningJob) => {
    const subject = inOnePeriod(whole, options.period);
    return based(subject, await leastBuffers(subject.setup, options, job));
  },

  admit: async (whole: Subject, options: InPeriod & { flow: string }, job: PlanningJob) => {
    const subject = inOnePeriod(whole, options.period);
    return based(subject, await admit(subject.setup, options.flow, options, job));
  },

  /** It starts from today's traffic, and `years` is how far it looks. */
  growth: async (present: Subject, given: PlanOptions, job: PlanningJob) => {
    const options = withRequirements(present, given);
    if (!options.growth) throw new InputError('Give a yearly growth, such as 20%, here or in the requirements.');
    const today = await underFailures(present, options, job);
    const years = options.years === 0 ? undefined : options.years;
    const request = { ...options, rates: options.growth, years: years ?? USUAL_HORIZON };
    return based(today, await growth(today.setup, request, job), options);
  },

  /** With no kinds of failure given, it tries them all. */
  failures: async (given: Subject, options: PlanOptions & { targets: boolean }, job: PlanningJob) => {
    const isOpen = options.failures !== false && kindsOf(options.failures).length === 0;
    const rules = { ...rulesOf(options), failures: isOpen || options.failures };
    const subject = options.targets && isOpen ? await underFailures(given, rules, job) : given;
    const { setup } = subject;
    await announceSweep({ setup, rules }, job);
    const sweep = await job.run('sweepFailures', { setup, rules }, rerouting(job));
    const hasTargets = setup.scenario.targets.length > 0;
    const judged = options.targets && hasTargets ? await check(setup, { ...options, ...rules }, job) : undefined;
    const { targets = [], seed = options.seed ?? 1, warnings = [] } = judged ?? {};
    const cuts = cutsOf(setup.scenario, sweep);
    return based(subject, { ...sweep, cuts, ...(options.targets && { targets, seed }), warnings }, rules);
  },

  tune: async (subject: Subject, options: PlanOptions & { changes: number }, job: PlanningJob) => {
    const request = {
      setup: subject.setup,
      rules: rulesOf(options),
      changes: options.changes,
      seed: options.seed ?? 1,
    };
    await announceSweep(request, job);
    const onProgress = (fraction: number) => job.onProgress({ stage: 'Trying metrics', fraction });
    return based(subject, await job.run('tune', request, onProgress), options);
  },
};
