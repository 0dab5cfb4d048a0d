import { recentResults } from '../../base/recent-results';
import { spaced } from '../../base/unit-names';
import { unitsIn, type Units } from './units';

/** What a column's name, or a key of a graph, says. */
export interface Heading extends Units {
  name: string;
  /** In lower case. */
  words: string[];
  /** The letters and digits that are left without the unit and any brackets. */
  title: string;
  /** The same without any statistic. */
  stem: string;
  /** What stands in brackets, unless it is a statistic. It may be a unit that is not known. */
  remark?: string;
  /** `extreme` is a peak, a minimum or a percentile. */
  statistic?: 'mean' | 'extreme';
}

const MEAN = /\b(mean|average|avg|ave|mittel(wert)?|durchschnitt|moyenne)\b/gi;
const EXTREME =
  /\b(peak|max(imum|imal)?|min(imum|imal)|(?<!per |\/ ?|in |\d ?|[([])min|highest|lowest|median|p ?\d\d|\d\d(th|%)|percentile|std ?dev|spitze)(?![\p{L}\d])/giu;
const UNITS = [
  /(?:[kmgt]i?)?b(?:its?|ytes?)?(?:ps|\/s(?:ec)?| per second)/,
  /[kmgt]i?b(?:its?|ytes?)?|bits|bytes/,
  /[mnuμ]?s(?:ec)?|(?:milli|micro)?seconds/,
  /k?m|(?:kilo)?met(?:re|er)s|mi|miles|ft|feet/,
  /%|percent|pct/,
];
const LAST_UNIT = new RegExp(`(?:^| )(?:in )?(?:${UNITS.map(({ source }) => source).join('|')})$`, 'i');

const recentHeadings = recentResults<Heading>(1000);

export const readHeading = (name: string): Heading => recentHeadings(name, () => headingOf(name));

function headingOf(name: string): Heading {
  const plain = name.normalize('NFKC').trim().slice(0, 200);
  const text = spaced(plain);
  const remark = /[([]([^()[\]]*)[)\]]$/.exec(plain)?.[1].replace(MEAN, '').replace(EXTREME, '').trim();
  const bare = text.replace(/[([].*[)\]]/, ' ');
  const lettersOf = (words: string) =>
    words
      .trim()
      .replace(LAST_UNIT, '')
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]/gu, '');
  return {
    name,
    words: text.toLowerCase().match(/\p{L}+/gu) ?? [],
    title: lettersOf(bare),
    stem: lettersOf(bare.replace(MEAN, '').replace(EXTREME, '')),
    remark: remark || undefined,
    statistic: text.search(EXTREME) >= 0 ? 'extreme' : text.search(MEAN) >= 0 ? 'mean' : undefined,
    ...unitsIn(plain),
  };
}

export const hasWord = ({ words }: Heading, pattern: RegExp) => words.some((word) => pattern.test(word));

/** The names of a header with the row of units that stands under it, if that is what the row is. */
export function withUnitsRow(names: string[], row: string[]): string[] | undefined {
  const cells = row.map((cell) => cell.replace(/^[([](.*)[)\]]$/, '$1'));
  const isUnit = (cell: string) =>
    /^[\p{L}\p{Sc}/%]+$/u.test(cell) && Object.keys(unitsIn(`(${cell})`).units).length > 0;
  const units = cells.filter((cell) => cell !== '' && cell !== '-');
  if (units.length === 0 || row.length > names.length || !units.every(isUnit)) return undefined;
  return names.map((name, i) => (isUnit(cells.at(i) ?? '') ? `${name} (${cells[i]})`.trim() : name));
}
