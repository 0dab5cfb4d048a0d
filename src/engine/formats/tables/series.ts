import { showCount } from '../../base/display';
import { InputError, quote, suggest } from '../../base/input-error';
import type { Assumptions } from '../assumptions';

/** What a user names in place of a series, to have them all. */
export const ALL_SERIES = 'all';
const MOST_NOTED = 1000;

type Choosing = Pick<Assumptions<{ series?: string }>, 'peek' | 'choose'>;

/**
 * Keeps to one of the series that share a file, such as one port of a router. A series is told by the names in some
 * of its cells. Rows are judged as they come, since another series may begin only far down the file.
 */
export class Series {
  private readonly seen = new Map<string, string[]>();
  private readonly wanted?: string;
  private readonly takesAll: boolean;
  private taken?: string;

  constructor(
    private readonly choosing: Choosing,
    /** `usual` is taken if the user names none, and else the first. With `mergeable`, the user may ask for all. */
    { usual, mergeable = false }: { usual?: string[]; mergeable?: boolean } = {},
  ) {
    this.wanted = choosing.peek('series');
    this.takesAll = mergeable && this.wanted === ALL_SERIES;
    if (this.wanted === undefined) this.taken = usual?.join('\n');
  }

  takes(names: string[]): boolean {
    const key = names.join('\n');
    if (!this.seen.has(key)) {
      if (this.taken === undefined && isCalled(names, this.wanted)) this.taken = key;
      if (this.seen.size < MOST_NOTED || key === this.taken) this.seen.set(key, names);
    }
    return this.takesAll || key === this.taken;
  }

  /** Tells which was taken, once all rows have been seen. `by` is what tells them apart, or the names of the columns that may. */
  finish(by: string | string[]): void {
    const all = [...this.seen.values()];
    if (all.length < 2 && this.wanted === undefined) return;
    const telling = (_: string, i: number) => all.length < 2 || all.some((names) => names[i] !== all[0][i]);
    const labelOf = (names: string[]) => names.filter(telling).join(', ');
    const taken = this.seen.get(this.taken ?? '');
    if (!taken && !this.takesAll)
      throw new InputError(
        `there is no series ${quote(this.wanted ?? '')}. ${suggest(this.wanted ?? '', all.map(labelOf))}`,
      );
    const label = labelOf(taken ?? []);
    const count = `${all.length >= MOST_NOTED ? 'over ' : ''}${showCount(all.length)} series`;
    const columns = typeof by === 'string' ? by : `column ${by.filter(telling).map(quote).join(' and ')}`;
    const why = `The file holds ${count}, told apart by ${columns}. Only ${quote(label)} was read.`;
    this.choosing.choose('series', [label, why, all.map(labelOf)]);
  }
}

/** By all its names, or by enough of them, parted by commas. */
export function isCalled(names: string[], wanted?: string): boolean {
  const partsOf = (text: string) =>
    text
      .toLowerCase()
      .split(',')
      .map((part) => part.trim());
  const own = partsOf(names.join(','));
  return wanted === undefined || partsOf(wanted).every((part) => own.includes(part));
}
