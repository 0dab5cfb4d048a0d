import { plural, showOdds, showRate, showSize, showTime } from '../../base/display';
import type { Cell, Table } from '../../charts/table';
import type { Finding } from '../../judging/finding';
import type { BufferSpec } from '../../scenario/schema';
import { describeTarget, isKind, whatBefalls, type Target } from '../../scenario/targets';
import { describeVerdict, isDoubtful, type Verdict } from '../../statistics/verdict';
import type { Check } from '../check';

export type Tone = NonNullable<Cell['tone']>;

/** An answer in words and tables. The screen, the terminal and the report all show this. */
export interface Answer {
  tone: Tone;
  title: string;
  /** What it was computed for. */
  label?: string;
  text: string;
  tables: (Table & { caption?: string })[];
  notes: string[];
}

export const hasInexactFigures = ({ tables }: Answer) =>
  tables.some(({ rows }) => rows.flat().some(({ amount }) => amount?.standing && amount.standing !== 'exact'));

export const capitalised = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

/** A flow's id keeps the letters that it was given. */
export function targetTitle(target: Target): string {
  const words = describeTarget(target);
  return isKind(target, 'delay') ? words : capitalised(words);
}

export const sentences = (...parts: (string | false | undefined)[]) => parts.filter(Boolean).join(' ');
export const showCost = (cost: number) =>
  cost.toLocaleString('en-US', { maximumFractionDigits: 2, minimumFractionDigits: Number.isInteger(cost) ? 0 : 2 });
export const showBuffer = (buffer: BufferSpec) =>
  typeof buffer === 'number'
    ? showSize(buffer)
    : 'time' in buffer
      ? showTime(buffer.time)
      : plural(buffer.packets, 'packet');

export const showMoney = (cost: number, currency?: string) =>
  currency ? `${showCost(cost)} ${currency}` : showCost(cost);

/** "if link A – B fails, in period noon". Nothing for the one period with nothing failed. */
export const inCase = (failure?: { name: string } | null, period?: string) =>
  [failure && `if ${failure.name} fails`, period !== undefined && `in period ${period}`].filter(Boolean).join(', ') ||
  undefined;

export function showYears(years: number): string {
  const months = Math.round(12 * years);
  if (months === 0) return 'now';
  return sentences(
    months >= 12 && plural(Math.floor(months / 12), 'year'),
    months % 12 > 0 && plural(months % 12, 'month'),
  );
}

/** What must be said beside the figures: obstacles, and each answer that rests on a formula. */
export function notesOn(findings: readonly Finding[]): string[] {
  const notes = findings.flatMap((finding) => {
    const { target, reason, tooRare, method, met, failure, standing } = finding;
    const note = sentences(
      reason,
      tooRare && `This is too rare or too slow to simulate, so the answer is an estimate, by ${method}.`,
      tooRare && met === null && 'The formula is not sharp enough to call it.',
      describeVerdict(finding) === 'not judged' &&
        standing !== 'unknown' &&
        'The run did not reach a steady state, or left out too much of its waiting.',
      standing === 'bound' &&
        finding.high > finding.limit &&
        'It was never seen, but the run was too short to rule it out. A longer duration or more replications would tell.',
      standing === 'unreliable' &&
        met !== null &&
        'It was seen in few episodes or under heavy-tailed traffic, so its interval may be too narrow.',
    );
    return note ? `For ${describeTarget(target)}${failure ? `, if ${failure.name} fails` : ''}: ${note}` : [];
  });
  return [...new Set(notes)];
}

export function tally(findings: readonly Finding[]) {
  const count = (wanted: boolean | null) => findings.filter(({ met }) => met === wanted).length;
  const unjudged = findings.some((finding) => describeVerdict(finding) === 'not judged');
  return {
    met: count(true),
    missed: count(false),
    missedWords: findings.some((finding) => finding.met === false && !isDoubtful(finding)) ? 'missed' : 'likely missed',
    open: count(null),
    openWords: unjudged ? 'undecided' : 'too close to call',
    doubtful: findings.some(isDoubtful),
  };
}

/** "All 3 targets are met", "1 of 3 targets is missed". */
export function stateOf({ targets, overloads, limits }: Pick<Check, 'targets' | 'overloads' | 'limits'>): {
  tone: Tone;
  words: string;
} {
  const { missed, missedWords, open, openWords, doubtful } = tally(targets);
  const all = targets.length;
  const some = (count: number) =>
    all === 1
      ? 'the target is'
      : count === all
        ? all === 2
          ? 'both targets are'
          : `all ${all} targets are`
        : `${count} of ${all} targets ${count === 1 ? 'is' : 'are'}`;
  const full =
    overloads.length > 0 &&
    `${overloads.length === 1 ? `${overloads[0].queue} is` : `${plural(overloads.length, 'queue')} are`} ${limits ? 'over the load limit' : 'overloaded'}`;
  const ofTargets =
    missed > 0
      ? `${some(missed)} ${missedWords}`
      : open > 0
        ? `${some(open)} ${openWords}`
        : all > 0 && `${some(all)} ${doubtful ? 'likely ' : ''}met`;
  const words =
    [ofTargets, full].filter(Boolean).join(missed + open > 0 ? ', and ' : ', but ') ||
    (limits ? 'every load is within its limit' : 'there are no targets, and nothing is overloaded');
  return { tone: missed > 0 || full ? 'bad' : open > 0 || (all === 0 && !limits) ? 'doubt' : 'good', words };
}

/** "1 in 240 packets of calls is delayed over 50 ms, where 1 in 1,000 may be." */
export function inPlainWords(finding: Verdict & Pick<Finding, 'target' | 'reason' | 'failure' | 'period'>): string {
  const { target, value, high, limit, standing, obstacle, reason, failure, period, least } = finding;
  if (standing === 'unknown') return `${targetTitle(target)} could not be judged.`;
  const odds = (probability: number) => (probability >= 0.2 ? `${showOdds(probability)} of` : showOdds(probability));
  // So far under the limit, the digits say nothing more.
  const faint = limit / 1e6;
  const ceiling = standing === 'bound' ? Math.max(high, faint) : high < faint ? faint : undefined;
  const share = ceiling ? `Under ${odds(ceiling)}` : `About ${odds(value)}`;
  const plain = obstacle
    ? `For ${describeTarget(target)}: ${reason}`
    : least
      ? `About ${showRate(value)} ${whatBefalls(target)}, where ${showRate(limit)} is wanted.`
      : `${share} ${whatBefalls(target)}, where ${showOdds(limit)} is allowed.`;
  const when = inCase(failure, period);
  return when ? `${plain.slice(0, -1)}, ${when}.` : plain;
}

export const worstOf = (findings: readonly Finding[]) =>
  findings
    .filter(({ met, value }) => met !== true && (value > 0 || met === false))
    .sort((a, b) => a.margin - b.margin)
    .at(0);

export const underFailures = ({ cutOff }: Pick<Check, 'cutOff'>) => (cutOff ? ' under single failures' : '');
