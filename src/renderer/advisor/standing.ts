import { showError, showNumber, showPercent } from '../../engine/base/display';
import { listIds } from '../../engine/charts/figure-text';
import type { Advice } from '../../engine/decomposition/advise';
import type { Verdict } from '../../engine/decomposition/focus';
import { isAlreadyRemoved, type QueueAdvice } from '../../engine/decomposition/screen';
import { sameSet } from './relevant-check';

export type Flag = Verdict | 'target' | 'gone';

export const FLAGS: Record<Flag, { word: string; tone: string }> = {
  removable: { word: 'removable', tone: 'good' },
  undecided: { word: 'undecided', tone: 'doubt' },
  keep: { word: 'keep', tone: 'bad' },
  target: { word: 'target', tone: '' },
  gone: { word: 'left out', tone: '' },
};

export function flagOf({ focus }: Advice, queue: QueueAdvice): Flag {
  if (focus.kind === 'queue' && focus.id === queue.id) return 'target';
  return isAlreadyRemoved(queue) ? 'gone' : queue.verdict;
}

const ORDER: Flag[] = ['target', 'keep', 'undecided', 'removable', 'gone'];

/** Those that matter most to the target first. */
export function ranked(advice: Advice): QueueAdvice[] {
  const rank = (queue: QueueAdvice) => ORDER.indexOf(flagOf(advice, queue));
  return advice.queues.toSorted(
    (a, b) => rank(a) - rank(b) || (b.score ?? Infinity) - (a.score ?? Infinity) || b.saving - a.saving,
  );
}

/** A check speaks only for the very set that it tried. */
export const ownCheck = ({ check, removed }: Advice) => (check && sameSet(check.removed, removed) ? check : undefined);

/** Any check that rejected this set, unless the one on show has cleared it. */
function rejectionOf(advice: Advice) {
  const own = ownCheck(advice);
  if (own && own.verdict !== 'undecided') return own.verdict === 'keep' ? own : undefined;
  return advice.otherChecks.find(({ verdict, removed }) => verdict === 'keep' && sameSet(removed, advice.removed));
}

/** Why a model without this set is known or expected to be wrong, if it is. */
export function objectionTo(advice: Advice): string | undefined {
  const within = `within ${showPercent(advice.tolerance)}`;
  const rejection = rejectionOf(advice);
  if (rejection) {
    const { value } = rejection.worstError;
    return `Simulation rejected this set: it is not ${within}${Number.isFinite(value) ? `, with an error of ${showError(value)}` : ''}.`;
  }
  if (ownCheck(advice)?.verdict === 'removable') return undefined;
  const set = new Set(advice.removed);
  const needed = advice.queues.filter(({ id, verdict }) => set.has(id) && verdict === 'keep').map(({ id }) => id);
  return needed.length > 0 ? `To stay ${within}, the model must keep ${listIds(needed)}.` : undefined;
}

/** How far the set can be trusted. */
export function standingOf(advice: Advice): { text: string; tone: string } {
  const { removed, queues, predictedError, tolerance } = advice;
  const set = new Set(removed);
  const members = queues.filter(({ id }) => set.has(id));
  const within = `within ${showPercent(tolerance)}`;
  if (members.every(({ basis, verdict }) => basis === 'exact' && verdict === 'removable'))
    return { text: 'Exact: none of them can influence the target', tone: 'good' };

  const tried = ownCheck(advice);
  if (rejectionOf(advice)) return { text: `Rejected by simulation: not ${within}`, tone: 'bad' };
  if (tried?.verdict === 'removable' && tried.confirmedDownTo !== null)
    return { text: `Confirmed ${within} down to probability ${showNumber(tried.confirmedDownTo, 2)}`, tone: 'good' };

  const state = tried ? 'the check was undecided' : 'not checked';
  if (predictedError === null) return { text: `No prediction; ${state}`, tone: 'doubt' };
  const error =
    predictedError < 1e-4 ? 'under 0.01%' : predictedError > 1 ? 'over 100%' : showPercent(predictedError, 2);
  const safe = predictedError <= tolerance && members.every(({ verdict }) => verdict === 'removable');
  const tone = members.some(({ verdict }) => verdict === 'keep') ? 'bad' : safe && !tried ? '' : 'doubt';
  return { text: `Predicted error ${error}; ${state}`, tone };
}

export function describeSpeedUp(speedUp: number): string {
  if (!Number.isFinite(speedUp)) return 'Nothing is left to simulate';
  return speedUp < 1.005 ? 'No speed-up expected' : `Expected speed-up ${showNumber(speedUp)}×`;
}
