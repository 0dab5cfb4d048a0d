import { withUnitsRow } from '../../tables/heading';
import { cellsOf, filled, RRD_TIME } from '../../text/cells';
import type { Sample } from '../records/sample';
import { headingCalled, type TraceHeading } from './trace-terms';

/** The header of a table, with any row of units joined to it, and whether it lines up once empty cells are dropped. */
export function headerOf({
  titles,
  separator,
  rows,
  filledRows,
  lines,
}: Sample): { headings: TraceHeading[]; compact: boolean; notes: string[] } | undefined {
  const widthOf = (cells: string[]) => cells.findLastIndex((cell) => cell !== '') + 1;
  const [widest, width] = [Math.max(...rows.map(widthOf)), Math.max(...filledRows.map((cells) => cells.length))];
  const worded = titles.filter((title) => /\p{L}/u.test(title));
  const candidates = worded.map((title) => cellsOf(title, separator));
  const fits = (cells: string[]) => filled(cells).length === width || (widthOf(cells) >= widest && separator !== ' ');
  // Zeek names its columns in a comment, and gives their types in the next.
  const fields = candidates.find(([first]) => first === 'fields' && worded.some((title) => /^types\s/.test(title)));
  if (fields) return { headings: fields.slice(1).map(headingCalled), compact: false, notes: [] };
  const last = candidates.findLastIndex(fits);
  const notes = worded.filter((_, i) => i !== last);
  if (last < 0) {
    // RRDtool gives its column of times no place in the header, and R its column of row numbers.
    const short = candidates.at(-1) ?? [];
    if (short.length === width - 1 && RRD_TIME.test(lines[0]))
      return { headings: ['time', ...short].map(headingCalled), compact: true, notes: notes.slice(0, -1) };
    const numbered = short.length === width - 1 && rows.every(([first], i) => first === String(i + 1));
    const headings = ['', ...short].map(headingCalled);
    return numbered && headings.some(({ time, size }) => time + size > 0)
      ? { headings, compact: false, notes: notes.slice(0, -1) }
      : undefined;
  }
  const isUnder = last > 0 && candidates[last - 1].length === candidates[last].length;
  const names = (isUnder && withUnitsRow(candidates[last - 1], candidates[last])) || candidates[last];
  const compact =
    widthOf(names) < widest ||
    (separator === '\t' && filledRows.every(({ length }) => length === filled(names).length));
  return { headings: (compact ? filled(names) : names.slice(0, widthOf(names))).map(headingCalled), compact, notes };
}
