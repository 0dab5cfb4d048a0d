import { toBitsPerSecond, type BitsPerSecond } from '../base/units';
import { findingOf, worseOf, type Finding } from '../judging/finding';
import type { Verdicts } from '../judging/judge';
import { settingsOf, type JudgeSettings } from '../judging/settings';
import { survey } from '../judging/survey';
import { isOverloaded } from '../network/load';
import type { Failure, Setup } from '../network/setup';
import { presentCapacities, type SizingModel } from './search/sizing-model';
import type { Capacities } from './search/strain';
import type { PlanningJob } from './tasks';

export interface CheckOptions extends JudgeSettings {
  /** Judges each target under its worst single failure. */
  failures?: boolean;
}

export interface Overload {
  queue: string;
  capacity: BitsPerSecond;
  offered: BitsPerSecond;
  load: number;
  failure?: Failure;
}

export interface Check {
  /** In the scenario's order. */
  targets: Finding[];
  overloads: Overload[];
  /** With failures: the flows that one of them cuts off. */
  cutOff?: string[];
  /** A sentence on how far the traffic was grown first, if it was. */
  ahead?: string;
  seed: number;
  warnings: string[];
}

export function overloadsOf({ sites }: SizingModel, capacities: Capacities): Overload[] {
  return [...sites]
    .map(([key, { queue, meanRate, cause }]) => {
      const capacity = capacities.get(key) ?? Infinity;
      return {
        queue,
        capacity: toBitsPerSecond(capacity),
        offered: toBitsPerSecond(meanRate),
        load: meanRate / capacity,
        failure: cause,
      };
    })
    .filter(({ load }) => isOverloaded({ ratio: load }))
    .sort((a, b) => b.load - a.load);
}

/** A failure that puts a target out of reach outranks what capacities can do in the other cases. */
export const listed = ({ findings }: Pick<Verdicts, 'findings'>, model?: SizingModel): Finding[] =>
  [...findings]
    .sort(([a], [b]) => a - b)
    .map(([target, finding]) =>
      findingOf(finding.obstacle === 'propagation' ? finding : worseOf(model?.tooFar[target] ?? finding, finding)),
    );

export async function modelOf(setup: Setup, failures: boolean, job: PlanningJob): Promise<SizingModel> {
  const stage = failures ? 'Rerouting' : 'Routing';
  return job.run('sizingModel', { setup, failures }, (fraction) => job.onProgress({ stage, fraction }));
}

/** Is each target met as things stand? */
export async function check(
  setup: Setup,
  options: CheckOptions,
  job: PlanningJob,
  known?: SizingModel,
): Promise<Check> {
  const model = known ?? (await modelOf(setup, options.failures ?? false, job));
  const capacities = presentCapacities(model);
  const { trials } = await job.run('hardestCases', { model, capacities });
  const verdicts = await survey(setup, trials, options, job, 'Checking');
  return {
    targets: listed(verdicts, model),
    overloads: overloadsOf(model, capacities),
    cutOff: options.failures ? model.cutOff : undefined,
    seed: settingsOf(options).seed,
    warnings: [...model.warnings, ...verdicts.warnings],
  };
}

/** What a script should stop for. */
export const fallsShort = ({ targets, overloads }: Pick<Check, 'targets' | 'overloads'>) =>
  targets.some(({ met }) => met === false) || overloads.length > 0;
