import { toBitsPerSecond, type BitsPerSecond } from '../base/units';
import { findingOf, worseOf, type Finding } from '../judging/finding';
import type { Verdicts } from '../judging/judge';
import { settingsOf, type JudgeSettings } from '../judging/settings';
import { survey } from '../judging/survey';
import { kindsOf } from '../network/outages';
import type { Failure, Setup } from '../network/setup';
import { isLimited, loadCases, passes, tightest, type Limits, type LoadRules } from './search/limits';
import { presentCapacities, type SizingModel } from './search/sizing-model';
import type { Capacities } from './search/strain';
import type { PlanningJob } from './tasks';

export type CheckOptions = JudgeSettings & LoadRules;

export const rulesOf = ({ failures, maxLoad, maxLoadInFailure }: LoadRules) => ({
  failures,
  maxLoad,
  maxLoadInFailure,
});

export interface Overload {
  queue: string;
  capacity: BitsPerSecond;
  offered: BitsPerSecond;
  load: number;
  /** The one that it passes, if it has one below full. */
  limit?: number;
  failure?: Failure;
  period?: string;
}

export interface Check {
  /** In the scenario's order. */
  targets: Finding[];
  overloads: Overload[];
  /** With failures: the flows that one of them cuts off. */
  cutOff?: string[];
  /** If mean loads are held to any. */
  limits?: Limits;
  /** A sentence on how far the traffic was grown first, if it was. */
  ahead?: string;
  seed: number;
  warnings: string[];
}

/** A link is told once, by its worse direction. */
export function overloadsOf({ sites, limits }: SizingModel, capacities: Capacities): Overload[] {
  return [...sites]
    .flatMap(([key, sizable]) => {
      const build = capacities.get(key) ?? sizable;
      const { queue, rate, load, limit, failure, period } = tightest(loadCases(sizable.demand, build, limits));
      const [capacity, offered] = [toBitsPerSecond(build.capacity), toBitsPerSecond(rate)];
      return passes(load, limit) ? { queue, capacity, offered, load, limit, failure, period } : [];
    })
    .sort((a, b) => b.load - a.load);
}

/** A failure that puts a target out of reach outranks what capacities can do in the other cases. */
export const listed = ({ findings }: Pick<Verdicts, 'findings'>, model?: SizingModel): Finding[] =>
  [...findings]
    .sort(([a], [b]) => a - b)
    .map(([target, finding]) =>
      findingOf(finding.obstacle === 'propagation' ? finding : worseOf(model?.tooFar[target] ?? finding, finding)),
    );

export async function modelOf(
  setup: Setup,
  rules: LoadRules & { bundle?: number },
  job: PlanningJob,
): Promise<SizingModel> {
  const stage = kindsOf(rules.failures).length > 0 ? 'Rerouting' : 'Routing';
  return job.run('sizingModel', { setup, ...rules }, (fraction) => job.onProgress({ stage, fraction }));
}

export const factsOf = ({ cutOff, limits }: SizingModel, options: CheckOptions) => ({
  cutOff: kindsOf(options.failures).length > 0 ? cutOff : undefined,
  limits: isLimited(limits) ? limits : undefined,
  seed: settingsOf(options).seed,
});

/** Is each target met as things stand? */
export async function check(
  setup: Setup,
  options: CheckOptions,
  job: PlanningJob,
  known?: SizingModel,
): Promise<Check> {
  const model = known ?? (await modelOf(setup, rulesOf(options), job));
  const capacities = presentCapacities(model);
  const { trials } = await job.run('hardestCases', { model, capacities });
  const verdicts = await survey(setup, trials, options, job, 'Checking');
  return {
    targets: listed(verdicts, model),
    overloads: overloadsOf(model, capacities),
    ...factsOf(model, options),
    warnings: [...model.warnings, ...verdicts.warnings],
  };
}

/** What a script should stop for. */
export const fallsShort = ({ targets, overloads }: Pick<Check, 'targets' | 'overloads'>) =>
  targets.some(({ met }) => met === false) || overloads.length > 0;
