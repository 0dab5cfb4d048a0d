import { maxOf, minOf, obtain } from '../../base/arrays';
import type { Reading } from '../../judging/finding';
import { judge } from '../../judging/judge';
import { onOtherSeed, type JudgeSettings } from '../../judging/settings';
import type { JudgingJob } from '../../judging/tasks';
import { BUDGETS } from '../../methods/method';
import type { Setup, Trial } from '../../network/setup';

/** When a target's figure first passes its limit. With no `month`, it lasts. */
export interface Crossing {
  month?: number;
  /** The month after the last in which it was shown to be met, and the first in which it was shown to be missed. */
  low: number;
  high: number;
  /** In that month, or else at the horizon. */
  reading: Reading;
}

export interface Future {
  months: number;
  grown(month: number): Promise<Setup>;
  /** The cases in which to judge some targets then. */
  trials(month: number, targets: number[]): Promise<Trial[]>;
}

/**
 * Halves the months for many targets at once. Those that are still in the same span are judged together, and share runs.
 * What cannot be judged is not known to last, so a figure that is no number fails the usual test too.
 */
export async function crossingsOf(
  targets: number[],
  future: Future,
  settings: JudgeSettings,
  job: JudgingJob,
  lasts = ({ value, limit }: Reading) => value <= limit,
) {
  const readings = new Map<number, Map<number, Reading>>();
  const crossings = new Map<number, Crossing>();

  async function overIn(month: number, some: number[]): Promise<Set<number>> {
    const setup = await future.grown(month);
    const fraction = crossings.size / targets.length;
    const quiet: JudgingJob = { ...job, onProgress: ({ stage }) => job.onProgress({ stage, fraction }) };
    const within = async (budget: number, asked: number[]) => {
      const effort = { settings: onOtherSeed(settings), budgets: setup.scenario.targets.map(() => budget) };
      return judge(setup, await future.trials(month, asked), effort, quiet, 'Searching the months');
    };
    const { findings, rare } = await within(BUDGETS.quick, some);
    const byFormula = await within(
      0,
      [...rare].filter((target) => findings.get(target)?.met === null),
    );
    const all = [
      ...new Map([...findings, ...[...byFormula.findings].filter(([, { standing }]) => standing !== 'unknown')]),
    ];
    for (const [target, reading] of all) obtain(readings, target, () => new Map<number, Reading>()).set(month, reading);
    return new Set(all.flatMap(([target, reading]) => (lasts(reading) ? [] : target)));
  }

  function settle(target: number, month?: number): void {
    const known = [...(readings.get(target) ?? [])];
    const reading = known.find(([each]) => each === (month ?? future.months))?.[1];
    const low = 1 + maxOf(known, ([each, { met }]) => (met === true ? each : 0));
    const high = minOf(known, ([each, { met }]) => (met === false ? each : Infinity), future.months);
    if (reading) crossings.set(target, { month, low, high, reading });
  }

  async function halve(some: number[], under: number, over: number): Promise<void> {
    if (over - under === 1) for (const target of some) settle(target, over);
    if (over - under === 1 || some.length === 0) return;
    const middle = Math.floor((under + over) / 2);
    const passed = await overIn(middle, some);
    await halve([...passed], under, middle);
    await halve(
      some.filter((target) => !passed.has(target)),
      middle,
      over,
    );
  }

  const failing = await overIn(future.months, targets);
  for (const target of targets) if (!failing.has(target)) settle(target);
  await halve([...failing], 0, future.months);
  return crossings;
}
