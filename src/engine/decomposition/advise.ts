import { maxOf, sumOf } from '../base/arrays';
import { DEFAULTS } from '../base/defaults';
import { showPercent, showProbability } from '../base/display';
import { queueIndex, type Network } from '../network/network';
import type { RunSettings } from '../statistics/run-settings';
import type { Criterion, Focus } from './focus';
import { UNCALIBRATED } from './pilot';
import type { Reduction } from './reduction';
import type { QueueAdvice, Screening } from './screen';
import type { AdviceJob } from './tasks';
import type { Trial } from './trial';
import { verify, type RemovalCheck } from './verify';

export interface AdviseOptions extends Partial<Criterion>, Partial<RunSettings> {
  /** True asks for a check. False, with `remove` and a `seed`, asks for a trial of that set instead. */
  verify?: boolean;
  /** Ids of the set to judge, in place of the advisor's own. */
  remove?: string[];
  addBack?: boolean;
}

export interface Advice extends Criterion, Reduction {
  focus: Focus;
  queues: QueueAdvice[];
  /** The sum of the scores of `removed`. Null if one of them has none. */
  predictedError: number | null;
  /** The paired check that the advice rests on, and any others that were tried on the way. */
  check?: RemovalCheck;
  otherChecks: Pick<RemovalCheck, 'removed' | 'verdict' | 'worstError'>[];
  /** A short run of the named set. It revises nothing here, and is too slight to be kept as a check. */
  trial?: Trial;
  warnings: string[];
}

const MOST_CHECKS = 5;

/** Screen every queue, choose a set, and if asked, check it by simulation. */
export async function advise(network: Network, focus: Focus, options: AdviseOptions, job: AdviceJob): Promise<Advice> {
  const {
    tolerance = DEFAULTS.tolerance,
    floor = DEFAULTS.floor,
    addBack = true,
    verify: wanted,
    remove,
    ...settings
  } = options;
  const criterion = { tolerance, floor };
  const screening = await job.run('screen', { network, focus, criterion });
  const named = remove && [...new Set(remove.map((id) => queueIndex(network, id)))];

  const check = (removed: number[], round: number) => {
    const request = { network, focus, removed, criterion, addBack };
    return verify(
      request,
      { ...settings, seed: (settings.seed ?? 1) + round },
      job,
      round === 0 ? 'Checking' : `Checking a smaller set (${round + 1})`,
    );
  };
  const checks = !wanted ? [] : named ? [await check(named, 0)] : await narrowDown(screening, tolerance, check);
  const unchecked = named && !wanted ? { network, focus, removed: named, criterion, addBack } : undefined;
  const seed = wanted === false ? settings.seed : undefined;
  const trial = unchecked && seed !== undefined ? await job.run('trial', { request: unchecked, seed }) : undefined;
  // This refuses a set that cannot be removed.
  if (unchecked && !trial) await job.run('prepareComparison', unchecked);

  const last = checks.at(-1);
  const removed = named ?? setAfter(screening, last);
  const scores = removed.map((queue) => screening.queues[queue].score);
  const isUnverified =
    !named && last?.verdict !== 'removable' && removed.some((queue) => screening.queues[queue].byPilot);
  return {
    focus,
    ...criterion,
    queues: screening.queues.map((queue) => revise(queue, checks, screening, tolerance)),
    ...(await job.run('describeReduction', { network, removed })),
    predictedError: scores.includes(null) ? null : sumOf(scores, (score) => score ?? 0),
    check: last,
    otherChecks: checks
      .slice(0, -1)
      .map(({ removed: ids, verdict, worstError }) => ({ removed: ids, verdict, worstError })),
    trial,
    warnings: [
      ...network.warnings,
      ...(last?.warnings ?? []),
      ...cautions(focus, criterion, last),
      ...(isUnverified ? [UNCALIBRATED] : []),
    ],
  };
}

/**
 * Starts from every queue that the screen did not rule out, and puts back the worst until a check passes.
 * Each check has fresh streams, so none is biased by the one that chose its set.
 */
async function narrowDown(
  { queues, chosen }: Screening,
  tolerance: number,
  check: (removed: number[], round: number) => Promise<RemovalCheck>,
): Promise<RemovalCheck[]> {
  const predicted = new Set(chosen);
  const score = (queue: number) => queues[queue].score ?? 0;
  const eligible = [...queues.keys()].filter((queue) => queues[queue].eligible);
  const certain = eligible.filter((queue) => queues[queue].basis === 'exact');
  const ranked = eligible
    .filter((queue) => queues[queue].basis !== 'exact')
    .sort((a, b) => Number(predicted.has(b)) - Number(predicted.has(a)) || score(a) - score(b));
  const trusted = ranked.filter((queue) => predicted.has(queue)).length;
  // With nothing to offer, the likeliest queue is still tried, which shows how far off it is.
  let size = ranked.filter((queue) => queues[queue].verdict !== 'keep').length || Math.min(1, ranked.length);

  const checks: RemovalCheck[] = [];
  for (;;) {
    const result = await check(
      [...certain, ...ranked.slice(0, size)].sort((a, b) => a - b),
      checks.length,
    );
    checks.push(result);
    if (result.verdict === 'removable' || checks.length === MOST_CHECKS) return checks;
    // A smaller set does not cure noise. Only an error that looks too large is worth falling back for.
    if (result.verdict === 'undecided' && (looksFine(result, tolerance) || size <= trusted)) return checks;
    const base = size > trusted ? trusted : 0;
    const roundsLeft = Math.max(1, MOST_CHECKS - checks.length - (base > 0 ? 1 : 0));
    size =
      result.verdict === 'undecided' && base > 0
        ? base
        : size - Math.ceil((size - base) / (base > 0 ? roundsLeft : roundsLeft + 1));
    if (size === 0) return checks;
  }
}

const looksFine = ({ levels }: RemovalCheck, tolerance: number) =>
  levels.every(
    ({ judged, error }) => !judged || !Number.isFinite(error.low) || Math.abs(error.value) <= 0.8 * tolerance,
  );

/** A set that passed stands. After an undecided check the prediction does, and after a failed one only what is exact. */
function setAfter({ queues, chosen }: Screening, check: RemovalCheck | undefined): number[] {
  if (!check) return chosen;
  const checked = new Set(check.removed);
  if (check.verdict === 'removable') return [...queues.keys()].filter((queue) => checked.has(queues[queue].id));
  return chosen.filter((queue) =>
    check.verdict === 'keep' ? queues[queue].basis === 'exact' : checked.has(queues[queue].id),
  );
}

/** A check speaks for a queue if it cleared a set with it, or if the queue is the only suspect in a set that it did not clear. */
function revise(queue: QueueAdvice, checks: RemovalCheck[], { queues }: Screening, tolerance: number): QueueAdvice {
  const check = checks.findLast(({ removed }) => removed.includes(queue.id));
  if (!check || queue.basis === 'exact') return queue;
  const last = checks[checks.length - 1];
  // A smaller set that is only too noisy to confirm is not what made the larger one fail.
  const sound =
    last.verdict === 'removable' ||
    (last.verdict === 'undecided' && last.confirmedDownTo !== null && looksFine(last, tolerance));
  const cleared = new Set(sound && check !== last ? last.removed : []);
  const suspects = queues.filter(
    ({ id, basis }) => basis !== 'exact' && check.removed.includes(id) && !cleared.has(id),
  );
  const company = suspects.length > 1 || cleared.size > 0 ? 'Checked as part of a set. ' : '';
  if (
    check.verdict === 'removable' ||
    (check.verdict === 'keep' && suspects.length === 1) ||
    (check.verdict === 'undecided' && queue.verdict === 'undecided')
  ) {
    return {
      ...queue,
      verdict: check.verdict,
      basis: 'simulated',
      reason:
        queue.verdict === 'removable' && check.verdict === 'removable' ? queue.reason : `${company}${check.reason}`,
    };
  }
  if (check.verdict === 'keep' && queue.verdict === 'removable' && check === last) {
    return { ...queue, verdict: 'undecided', basis: 'simulated', reason: `${company}${check.reason}` };
  }
  return check.verdict === 'keep' && queue.verdict !== 'keep'
    ? { ...queue, reason: `${queue.reason} A set with it was rejected.` }
    : queue;
}

function cautions(focus: Focus, { tolerance, floor }: Criterion, check: RemovalCheck | undefined): string[] {
  const warnings: string[] = [];
  if (!check && (tolerance !== DEFAULTS.tolerance || floor !== DEFAULTS.floor)) {
    warnings.push(
      `Predictions were validated for a tolerance of ${showPercent(DEFAULTS.tolerance)} and a floor of ${showProbability(DEFAULTS.floor)}. For others they are uncalibrated.`,
    );
  }
  if (check?.understates) {
    const most = maxOf(check.levels, ({ judged, error }) => (judged && Number.isFinite(error.low) ? error.value : 0));
    const extent = check.verdict !== 'keep' && most > 0 ? ` by up to ${showPercent(most, 2)}` : '';
    warnings.push(
      `The checked reduction understates ${focus.kind === 'queue' ? 'overflow' : 'waiting'}${extent}, so sizing on it errs on the unsafe side.`,
    );
  }
  return warnings;
}
