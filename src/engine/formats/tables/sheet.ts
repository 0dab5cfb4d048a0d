import Papa from 'papaparse';
import { FaultAt, placed } from '../file-fault';
import { cellsOf, separatorOf, type Separator } from '../text/cells';
import { decimalMarkOf, Numbers } from '../text/numbers';

export interface Row {
  /** Counted from 1, with empty rows. */
  number: number;
  place: string;
  cells: string[];
}

/** Rows of cells, from a text or from one sheet of a workbook. */
export interface Sheet {
  name: string;
  /** Without empty rows. */
  rows: Row[];
  /** Comments, which may give a unit. */
  notes: string[];
  numbers: Numbers;
}

export function inRow<T>({ place }: Pick<Row, 'place'>, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw placed(error, place);
  }
}

/** Drops empty rows, and columns that are empty at the left and right. */
export function tidyRows(rows: Row[]): Row[] {
  const used = rows
    .map((row) => ({ ...row, cells: row.cells.map((cell) => cell.trim().normalize()) }))
    .filter(({ cells }) => cells.some(Boolean));
  const margin = used.reduce((least, { cells }) => Math.min(least, cells.findIndex(Boolean)), Infinity);
  return used.map((row) => ({ ...row, cells: row.cells.slice(margin, row.cells.findLastIndex(Boolean) + 1) }));
}

/** A spreadsheet's errors, such as #REF!, are no comments. */
const isNote = (line: string) => /^\s*(#(?![A-Z/0]+[!?]|N\/A)|"?sep=|```)/i.test(line);

export function sheetOf(
  text: string,
  { isHeader, separator: given }: { isHeader: (cells: string[]) => boolean; separator?: Separator },
): Sheet {
  const lines = text.split(/\r\n?|\n/);
  const separator = given ?? separatorOf(lines.slice(0, 500).filter((line) => /[^\s,;]/.test(line) && !isNote(line)));
  // NumPy writes the header as a comment.
  const top = lines.findIndex((line) => line.trim() !== '' && !isNote(line));
  const above = (lines[top - 1] ?? '').replace(/^\s*#/, '');
  const [names, first] = [above, lines[top] ?? ''].map((line) => cellsOf(line, separator));
  if (top > 0 && names.length === first.length && isHeader(names) && !isHeader(first)) lines[top - 1] = above;

  const kept = lines.map((line) => (isNote(line) ? '' : line));
  const parsed =
    separator === ' ' ? undefined : Papa.parse<string[]>(kept.join('\n'), { delimiter: separator, newline: '\n' });
  const fault = parsed?.errors.find(({ code }) => code === 'MissingQuotes');
  if (fault) throw new FaultAt(`line ${(fault.row ?? 0) + 1}`, 'a quotation mark is never closed');
  const cells = parsed?.data ?? kept.map((line) => cellsOf(line, ' '));
  const rows = tidyRows(cells.map((row, i) => ({ number: i + 1, place: `line ${i + 1}`, cells: row })));
  const mark = decimalMarkOf(rows.slice(0, 500).flatMap((row) => row.cells));
  return {
    name: '',
    rows,
    notes: lines.slice(0, 100).filter(isNote),
    numbers: new Numbers(mark ?? (separator === ',' ? '.' : undefined)),
  };
}
