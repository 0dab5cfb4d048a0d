import { obtain } from '../base/arrays';
import { announce, inOrder } from '../base/job';
import { BUDGETS } from '../methods/method';
import { namerOf, type Setup, type Trial } from '../network/setup';
import type { Effort, Offer, Open } from './examine';
import { worseOf, type Reading } from './finding';
import { Hearing } from './hearing';
import { News } from './news';
import { Runs } from './runs';
import { onOtherSeed } from './settings';
import type { JudgingJob } from './tasks';

export interface Verdicts {
  /** By the index of the target: its worst finding in any of the trials. */
  findings: Map<number, Reading>;
  /** The targets that no run within the budget could decide near their limits. */
  rare: Set<number>;
  warnings: string[];
}

/** What is known of one target in one case. */
interface Heard {
  trial: number;
  place: number;
  finding: Reading;
  outOfReach: boolean;
}

/**
 * Judges the targets of each trial, each by the first method in the table that can decide it.
 * Where the findings will be shown, a target that is not yet missed must also clear its milder cases.
 */
export async function judge(
  setup: Setup,
  trials: Trial[],
  effort: Effort,
  job: JudgingJob,
  stage: string,
): Promise<Verdicts> {
  const verdicts: Verdicts = { findings: new Map(), rare: new Set(), warnings: [] };
  const { findings } = verdicts;
  const news = new News(trials);
  const telling = effort.thorough ? news.through(job) : job;
  const record = ({ place, finding, outOfReach }: Heard) => {
    findings.set(place, worseOf(findings.get(place) ?? finding, finding));
    verdicts.warnings.push(...(finding.warnings ?? []));
    if (outOfReach) verdicts.rare.add(place);
  };
  (await hearTrials(setup, trials, effort, telling, stage, news)).forEach(record);

  const milder = trials.map(({ failure, period, milder: targets = [] }) => ({
    failure,
    period,
    targets: targets.filter((place) => effort.thorough && findings.get(place)?.met !== false),
  }));
  if (milder.some(({ targets }) => targets.length > 0)) {
    const budgets = effort.budgets.map((budget) => Math.min(budget, BUDGETS.quick));
    const quick = { settings: onOtherSeed(effort.settings), budgets, clearing: true };
    const doubtful = milder.map(({ failure, period }): Trial => ({ failure, period, targets: [] }));
    for (const { trial, place, finding } of await hearTrials(setup, milder, quick, telling, OTHER_CASES))
      if (!isCleared(finding, findings.get(place))) doubtful[trial].targets.push(place);
    (await hearTrials(setup, doubtful, effort, telling, OTHER_CASES)).forEach(record);
    for (const [place, finding] of findings) news.close(place, finding);
    telling.onProgress({ stage: OTHER_CASES, fraction: 1 });
  }
  return { ...verdicts, warnings: [...new Set(verdicts.warnings)] };
}

const OTHER_CASES = 'Trying the other failures';

/** It lies under the limit or under the case that stands, and not clearly above that case. */
const isCleared = (other: Reading, worst?: Reading) =>
  worst !== undefined && (other.met === true ? other.low <= worst.high : other.high <= worst.value);

async function hearTrials(
  setup: Setup,
  trials: Trial[],
  effort: Effort,
  job: JudgingJob,
  stage: string,
  news?: News,
): Promise<Heard[]> {
  job.onProgress({ stage, fraction: 0 });
  const runs = new Runs(job, stage);
  const offersFor = async (trial: Trial, open: Open[]) =>
    open.length > 0 ? runs.expect(await job.run('examine', { setup, trial, effort, open })) : [];
  const first: Offer[][] = [];
  await inOrder(
    { ...job, onProgress: () => undefined, clusterThreads: undefined },
    stage,
    trials.length,
    (i) =>
      offersFor(
        trials[i],
        trials[i].targets.map((place) => ({ place })),
      ),
    (offers) => first.push(offers),
  );
  await announce(job, runs.expected);

  const heard: Heard[] = [];
  const nameOf = namerOf(setup.scenario);
  for (const [i, trial] of trials.entries()) {
    const hearings = new Map<number, Hearing>();
    const hearingOf = (place: number) =>
      obtain(
        hearings,
        place,
        () => new Hearing(setup.scenario.targets[place], (reading) => news?.take(place, reading)),
      );
    for (let offers = first[i]; offers.length > 0;)
      offers = await offersFor(trial, await hear(offers, runs, effort, hearingOf));

    const failure = trial.failure && { site: trial.failure, name: nameOf(trial.failure) };
    const period = trial.period === undefined ? undefined : setup.scenario.periods?.[trial.period];
    for (const place of trial.targets) {
      if (effort.pilot && !hearingOf(place).isAnswered) continue;
      const { reading, outOfReach } = hearingOf(place);
      heard.push({ trial: i, place, finding: { ...reading, failure, period }, outOfReach });
    }
  }
  if (news && effort.thorough && heard.length > 0) job.onProgress({ stage, fraction: 1 });
  return heard;
}

/** Follows each offer to its end, and gives the targets that must go on to a later method. */
async function hear(
  offers: Offer[],
  runs: Runs,
  effort: Effort,
  hearingOf: (place: number) => Hearing,
): Promise<Open[]> {
  const open: Open[] = [];
  for (const offer of offers) {
    for await (const outcome of runs.outcomesOf(offer)) {
      const { method, answers = [], declined = [] } = outcome;
      for (const { place, figure } of answers)
        if (hearingOf(place).take(figure) && effort.thorough) open.push({ place, after: method });
      for (const refusal of declined) {
        hearingOf(refusal.place).decline(refusal, effort.settings.method === method);
        // What was declined before any run has been offered to the later methods already.
        if (outcome !== offer) open.push({ place: refusal.place, after: method });
      }
    }
  }
  return open;
}
