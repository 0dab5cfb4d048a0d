import Papa from 'papaparse';
import { isMoment } from './clock';
import { ENGLISH_MONTH } from './dates';
import { isNumber } from './numbers';

/** A blank stands for any run of white space. */
export type Separator = '\t' | ';' | '|' | ',' | ' ' | ':' | '=';

/** A quoted text, a date with its time, or a word with the unit that follows it in brackets. */
const BY_BLANKS = new RegExp(
  String.raw`"[^"]*"|\d+[-/.]\d+[-/.]\d+ +\d+:\S+|(?:\d\d? ${ENGLISH_MONTH}|${ENGLISH_MONTH}(?: \d\d?,?)?) (?:19|20)\d\d\b(?: +\d+:\S+)?|\S+(?: +[([][^)\]]*[)\]])?`,
  'gi',
);

/** Full-width digits and no-break spaces become plain ones. */
export const plainText = (text: string) =>
  /[^\t -~]/.test(text)
    ? text
        .normalize('NFKC')
        .replaceAll('−', '-')
        .replace(/[\u200b\ufeff]/g, '')
    : text;

/** RRDtool ends each time with a colon. */
export const RRD_TIME = /^(\s*\d{9,10}): /;

export function cellsOf(line: string, separator: Separator): string[] {
  if (separator === ' ') {
    const words = line.replace(RRD_TIME, '$1 ').match(BY_BLANKS) ?? [];
    return words.map((cell) => cell.replace(/^"(.*)"$/, '$1').trim());
  }
  const cells = line.includes('"')
    ? (Papa.parse<string[]>(line, { delimiter: separator, newline: '\n' }).data.at(0) ?? [])
    : line.split(separator);
  return cells.map((cell) => cell.trim().replace(/^"(.*)"$/, '$1'));
}

export const filled = (cells: string[]) => (cells.includes('') ? cells.filter((cell) => cell !== '') : cells);

export const isTotal = (cell: string) =>
  /^((grand|row|column)[ _])?(totals?|sum|summe|gesamt|average)([ _](in|out|sent|received))?:?$/i.test(cell);

const STATISTIC = String.raw`min(imum)?|max(imum)?|avg|averages?|mean|median|peak|sums?|totals?|summary|count|last|current|std\.? ?dev\w*|mittelwert|p\d\d|\d\d(th|%)( percentile)?|percentile`;
const SUMMARY = new RegExp(`^(${STATISTIC})( (in|out|value|rate|traffic))?( ?\\(.*\\))? ?:?$`, 'i');

/** Whether a row that begins with this cell sums up the rows above it. */
export const isSummary = (cell: string) => SUMMARY.test(cell);

export const spellsNaN = (cell: string) => /^-?nan$/i.test(cell);

/** What programs write where they have no value. */
export const isMissing = (cell: string) => spellsNaN(cell) || /^(|-|#?n\/?a|none|null|unknown)$/i.test(cell);

/** Whether a cell holds a figure, or stands for a missing one. */
export const isFigure = (cell: string) =>
  isNumber(cell) || isMoment(cell) || spellsNaN(cell) || /^(\w+=)?N\/A$|^\w+=-?[\d.]+$/.test(cell);

/** Tabs, semicolons and bars come first, since a comma may be inside a number. */
export function separatorOf(lines: string[]): Separator {
  const bare = lines.map((line) => line.replace(/"[^"]*"/g, '_').trim());
  // Titles are at the top.
  const body = bare.slice(Math.floor(bare.length / 2));
  const mostly = (mark: string) => 2 * body.filter((line) => line.includes(mark)).length >= Math.max(1, body.length);
  const plain = (['\t', ';', '|'] as const).find(mostly);
  return plain ?? (mostly(',') && !commasAreInNumbers(bare, body) ? ',' : ' ');
}

function commasAreInNumbers(lines: string[], body: string[]): boolean {
  const words = body.flatMap((line) => line.split(/\s+/));
  const endsInTime = (line: string) => /:\d\d,\d+$/.test(line);
  if (body.some(endsInTime) || words.some((word) => word.includes(',') && !isNumber(word) && !isMoment(word)))
    return false;
  // The blanks are those of a date such as "Fri Mar 1 11:00:00 2024".
  if (body.some((line) => /^[^,]*\p{L}[^,]*,/u.test(line) && isMoment(line.split(',')[0]))) return false;
  // Or those before a unit, as in "300,500 kb/s".
  if (body.every((line) => /^\d+,-?[\d.]+ ([kMG]?(b|B|bit)(ps|\/s)|%)$/.test(line))) return false;
  if (words.length > body.length) return true;

  // "5,25" is one number or two. Two if a header says so, or if the first ones rise as times do.
  const first = lines.findIndex(isNumber);
  if (/^[^,]+,[^,]+$/.test(lines[first - 1] ?? '')) return false;
  const pairs = lines.slice(first).map((line) => line.split(','));
  if (pairs.some((pair) => pair.length !== 2 || /^0\d|e/i.test(pair[1]))) return true;
  const left = pairs.map(([whole]) => Number(whole));
  return left[0] === left.at(-1) || left.filter((value, i) => value < left[i - 1]).length > left.length / 10;
}
