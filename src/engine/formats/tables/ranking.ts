import { InputError, quote, suggest } from '../../base/input-error';
import type { Otherwise } from '../assumptions';
import { hasWord, type Heading } from './heading';
import type { Measure } from './units';

/** The names that a value goes by. */
export interface Term {
  /** Titles that are its very name, even if a word in them is a statistic. */
  exact?: string[];
  /** Stems that mean this and nothing else. */
  plain: RegExp;
  /** Stems that give way to a plain one. */
  vague?: RegExp;
  /** A word that makes a longer name a candidate, for want of a better. */
  among?: RegExp;
  /** A name that cannot hold it, whatever else it says. */
  unless?: (heading: Heading) => boolean;
  measure?: Measure;
}

export const RANKS = { exact: 40, plain: 30, vague: 20, among: 10 };

/** Of two columns for one thing, the mean is the plain one, and a peak the last resort. */
export const byStatistic = (rank: number, { statistic }: Heading) =>
  rank === 0 || !statistic ? rank : statistic === 'mean' ? rank + 1 : rank / 10;

/** How well a name fits a term, or 0 if it does not. */
export function rankOf(heading: Heading, { exact, plain, vague, among, unless }: Term): number {
  const { stem, title } = heading;
  if (exact?.includes(title)) return RANKS.exact;
  const fit = plain.test(stem)
    ? 'plain'
    : vague?.test(stem)
      ? 'vague'
      : among && hasWord(heading, among)
        ? 'among'
        : undefined;
  return !fit || unless?.(heading) ? 0 : byStatistic(RANKS[fit], heading);
}

interface Placed {
  name: string;
  index: number;
  /** Another name that a user may know it by. */
  alias?: string;
}

export const labelOf = ({ name, index }: Placed) => name || String(index + 1);

/** Those that could hold a value, the best first. Equals keep their order. */
export function ranked<Column>(columns: readonly Column[], rank: (column: Column) => number): Column[] {
  return columns
    .map((column) => ({ column, rank: rank(column) }))
    .filter((entry) => entry.rank > 0)
    .sort((a, b) => b.rank - a.rank)
    .map(({ column }) => column);
}

/** The first of these, as a guess if it has rivals or is `doubted` for a reason. */
export function firstOf([chosen, ...rivals]: Placed[], holds: string, doubted?: string): Otherwise<string> {
  const taken = `Column ${quote(labelOf(chosen))} was taken to hold the ${holds}`;
  const why =
    rivals.length > 0 ? `${taken}, not ${quote(labelOf(rivals[0]))}.` : doubted && `${taken}, though ${doubted}.`;
  return [labelOf(chosen), why, rivals.length > 0 ? [chosen, ...rivals].map(labelOf) : undefined];
}

/** The column that a user means by a name or a number. */
export function columnCalled<Column extends Placed>(label: string, columns: readonly Column[]): Column {
  const column =
    columns.find(({ name }) => name === label) ??
    columns.find(({ name }) => name.toLowerCase() === label.toLowerCase()) ??
    columns.find(({ alias }) => alias?.toLowerCase() === label.toLowerCase()) ??
    columns.find(({ index }) => String(index + 1) === label);
  if (!column) throw new InputError(`there is no column ${quote(label)}. ${suggest(label, columns.map(labelOf))}`);
  return column;
}
