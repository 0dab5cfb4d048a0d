import { DEFAULTS } from '../base/defaults';
import { BUDGETS } from '../methods/method';
import type { Setup, Trial } from '../network/setup';
import type { Reading } from './finding';
import { judge, type Verdicts } from './judge';
import { onOtherSeed, settingsOf, type JudgeSettings } from './settings';
import type { JudgingJob } from './tasks';

/** The further a pilot's figure lies from the limit, the less precision it takes to tell them apart. */
function budgetToDecide(pilot: Reading | undefined, rare: boolean): number {
  if (!pilot?.noise) return BUDGETS.quick;
  const { value, high, limit } = pilot;
  const precision = Math.max(DEFAULTS.precision, Math.abs(Math.log(value / limit)) / 3);
  const times = value === 0 ? (2 * high) / limit : (Math.log(high / value) / precision) ** 2;
  const wanted = BUDGETS.quick * Math.max(1, times);
  return rare && value === 0 && wanted > 2 * BUDGETS.most ? BUDGETS.quick : Math.min(BUDGETS.most, wanted);
}

/**
 * Judges with as much effort as each target needs. A pilot on other streams sets that, and is not reported:
 * reporting it whenever it looked decisive would favour quiet runs.
 */
export async function survey(
  setup: Setup,
  trials: Trial[],
  options: JudgeSettings,
  job: JudgingJob,
  stage: string,
): Promise<Verdicts> {
  const settings = settingsOf(options);
  let budgets = setup.scenario.targets.map(() => BUDGETS.quick);
  if (settings.duration === undefined) {
    const { findings, rare } = await judge(
      setup,
      trials,
      { settings: onOtherSeed(settings), budgets, pilot: true },
      job,
      'Choosing the run length',
    );
    budgets = budgets.map((_, target) => budgetToDecide(findings.get(target), rare.has(target)));
  }
  const verdicts = await judge(setup, trials, { settings, budgets, thorough: true }, job, stage);
  if (settings.duration !== undefined) return verdicts;

  // A run that saw nothing, and yet was too short to rule it out, is the one result that a longer run replaces.
  const unseen = (target: number) => {
    const finding = verdicts.findings.get(target);
    return finding?.met === null && finding.standing === 'bound' && budgets[target] < BUDGETS.most;
  };
  const again = trials
    .map((trial) => ({ ...trial, targets: trial.targets.filter(unseen), milder: trial.milder?.filter(unseen) }))
    .filter(({ targets, milder = [] }) => targets.length + milder.length > 0);
  const longest = { settings, budgets: budgets.map(() => BUDGETS.most), thorough: true };
  // Its news would be of these few targets alone.
  const untold: JudgingJob = { ...job, onProgress: ({ found, ...progress }) => job.onProgress(progress) };
  const longer = await judge(setup, again, longest, untold, stage);
  return {
    ...verdicts,
    findings: new Map([...verdicts.findings, ...longer.findings]),
    warnings: [...new Set([...verdicts.warnings, ...longer.warnings])],
  };
}
