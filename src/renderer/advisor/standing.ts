import type { Advice } from '../../engine/decomposition/advise';
import type { Verdict } from '../../engine/decomposition/focus';
import type { QueueAdvice } from '../../engine/decomposition/screen';
import { showNumber, showPercent } from '../../engine/display';
import { sameSet } from './relevant-check';

export type Flag = Verdict | 'target';

export const FLAGS: Record<Flag, { word: string; tone: string }> = {
  removable: { word: 'removable', tone: 'good' },
  undecided: { word: 'undecided', tone: 'doubt' },
  keep: { word: 'keep', tone: 'bad' },
  target: { word: 'target', tone: '' },
};

export const flagOf = ({ focus }: Advice, { id, verdict }: QueueAdvice): Flag =>
  focus.kind === 'queue' && focus.id === id ? 'target' : verdict;

const ORDER: Flag[] = ['target', 'keep', 'undecided', 'removable'];

/** Those that matter most to the target first. */
export function ranked(advice: Advice): QueueAdvice[] {
  const rank = (queue: QueueAdvice) => ORDER.indexOf(flagOf(advice, queue));
  return advice.queues.toSorted(
    (a, b) => rank(a) - rank(b) || (b.score ?? Infinity) - (a.score ?? Infinity) || b.saving - a.saving,
  );
}

/** How far the set can be trusted. A check speaks only for the very set that it tried. */
export function standingOf({ removed, queues, check, predictedError, tolerance }: Advice): {
  text: string;
  tone: string;
} {
  const set = new Set(removed);
  const members = queues.filter(({ id }) => set.has(id));
  const within = `within ${showPercent(tolerance)}`;
  if (members.every(({ basis, verdict }) => basis === 'exact' && verdict === 'removable'))
    return { text: 'Exact: none of them can influence the target', tone: 'good' };

  const tried = check && sameSet(check.removed, removed) ? check : undefined;
  if (tried?.verdict === 'keep') return { text: `Rejected by simulation: not ${within}`, tone: 'bad' };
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
