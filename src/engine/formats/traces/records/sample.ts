import { obtain } from '../../../base/arrays';
import { InputError, quote } from '../../../base/input-error';
import { cellsOf, filled, isFigure, isSummary, isTotal, separatorOf, type Separator } from '../../text/cells';
import { decimalMarkOf, Numbers, type DecimalMark } from '../../text/numbers';

export const SAMPLE_LINES = 2000;
const MOST_TITLES = 100;
/** Not a spreadsheet's #VALUE! or #N/A, which is a damaged record. */
const COMMENT = /^[\s"]*(#(?![A-Z/0]+[!?]|N\/A)|%|\/\/|```)/;

const TCPDUMP = /^[\s\d:.-]+ IP6? \S+ > \S+: /;

/** What is known of a table from where it came, and need not be found from its text. */
export interface Custom {
  mark?: DecimalMark;
  separator?: Separator;
  /** Each reading covers all the time since the one before. */
  covers?: boolean;
  isRrd?: boolean;
}

/** The top of a text file, taken apart, from which its format is told. */
export interface Sample {
  separator: Separator;
  numbers: Numbers;
  /** What stands above the records, comments included. */
  titles: string[];
  /** The index of the first record's line. */
  start: number;
  /** The cells of each record, and the same without empty ones. */
  rows: string[][];
  filledRows: string[][];
  lines: string[];
  warnings: string[];
  custom: Custom;
}

export const isComment = (line: string) => COMMENT.test(line);
export const isEmpty = (line: string) => /^[\s,;|"]*$/.test(line);

/** Whether a row sums up others. Its label may stand in any column if it is a total, and else in the first that is filled. */
export function sumsUp(cells: string[]): boolean {
  if (!cells.some((cell) => /[a-z%]/i.test(cell))) return false;
  const [first = '', second = ''] = filled(cells);
  return cells.some(isTotal) || isSummary(first) || isSummary(`${first} ${second}`);
}

/** Where no number shows the decimal mark, a column may: "960, 1,040" has thousands, or it would begin "960,000". */
function markByColumns(rows: string[][]): DecimalMark | undefined {
  for (let index = 0; index < Math.min(50, rows[0].length); index++) {
    const cells = rows.map((row) => row.at(index) ?? '');
    const marked = cells.filter((cell) => /^[1-9]\d{0,2}[.,]\d{3}$/.test(cell));
    if (marked.length === 0) continue;
    const [unmarked, asFractions] = ['', '.'].map((mark) => cells.map((cell) => Number(cell.replace(/[.,]/, mark))));
    const stepsBack = (values: number[]) => values.filter((value, i) => value < values[i - 1]).length;
    const risesWhole = rises(unmarked) && stepsBack(unmarked) < stepsBack(asFractions);
    const isPadded = marked.some((cell) => cell.endsWith('0')) && cells.some((cell) => /^[1-9]\d{1,2}$/.test(cell));
    if (risesWhole || isPadded) return marked[0].includes(',') ? '.' : ',';
  }
  return undefined;
}

/** How many cells a record has, how many are figures, and whether it begins with one. */
function formOf(cells: string[]) {
  const present = filled(cells);
  return { width: present.length, figures: present.filter(isFigure).length, leads: isFigure(present[0] ?? '') };
}
type Form = ReturnType<typeof formOf>;

function usualForm(forms: Form[]): Form | undefined {
  const groups = new Map<string, Form[]>();
  for (const form of forms) if (form.figures > 0) obtain(groups, JSON.stringify(form), () => []).push(form);
  return [...groups.values()].sort((a, b) => b.length - a.length || b[0].figures - a[0].figures).at(0)?.[0];
}

export function sampleOf(lines: string[], custom: Custom = {}): Sample {
  const used = [...lines.keys()].filter(
    (i) => !isEmpty(lines[i]) && !isComment(lines[i]) && !/^"?sep=./i.test(lines[i]),
  );
  if (mostly(used, (i) => TCPDUMP.test(lines[i])))
    throw new InputError(
      "tcpdump's text does not give the lengths on the wire; run it with -e, or save a capture with -w",
    );
  const separator = custom.separator ?? separatorOf(used.map((i) => lines[i]));
  const rows = used.map((i) => cellsOf(lines[i], separator));
  const forms = rows.map(formOf);
  const usual = usualForm(forms.filter((_, i) => !sumsUp(rows[i]))) ?? usualForm(forms);
  if (!usual) throw new InputError('no records found; expected a capture, a video, or rows of times and sizes');

  const nearly = (form: Form) => form.width === usual.width && form.figures > 0;
  // Lines of settings above a header may hold figures, and pandas numbers the columns that have no names.
  const isHeader = (i: number) =>
    (forms[i].figures === 0 && forms[i].width === usual.width) || (i === 0 && /^,?0,1(,2(,3)?)?$/.test(lines[used[0]]));
  const ordinary = forms.findIndex(
    (form, i) => form.figures >= usual.figures && form.leads === usual.leads && !isHeader(i),
  );
  const header = forms.slice(0, ordinary).findLastIndex((_, i) => isHeader(i));
  const first = forms.findIndex(
    (form, i) =>
      i > header &&
      ((form.leads === usual.leads &&
        form.figures >= Math.min(2, usual.figures) &&
        (usual.width > 2 || form.width <= usual.width)) ||
        // Below a header, a row with a figure in it is a record, if a damaged one.
        (form.figures > 0 &&
          form.width <= usual.width &&
          i > 0 &&
          forms[i - 1].figures === 0 &&
          forms[i - 1].width === usual.width)),
  );
  if (first > MOST_TITLES) throw new InputError(`there is no record in the first ${MOST_TITLES} lines`);
  const records = rows.slice(first).filter((cells, i) => forms[first + i].figures > 0 && !sumsUp(cells));
  if (records.length === 0) throw new InputError('there are only totals in it');
  const start = used[first];
  return {
    separator,
    numbers: new Numbers(custom.mark ?? decimalMarkOf(records.flat()) ?? markByColumns(records.map(filled))),
    custom,
    titles: lines.slice(0, start).flatMap((line) => (isEmpty(line) ? [] : [line.replace(COMMENT, '').trim()])),
    start,
    rows: records,
    filledRows: records.map(filled),
    lines: used.slice(first).map((i) => lines[i]),
    warnings: used
      .slice(0, first)
      .filter((_, i) => nearly(forms[i]) && (i > header || forms[i].leads === usual.leads))
      .map((i) => `Skipped ${quote(lines[i].trim())} as a title.`),
  };
}

/** A few damaged rows must not hide a format: they get errors of their own. */
export const mostly = <Row>(rows: readonly Row[], holds: (row: Row) => boolean) =>
  rows.filter(holds).length > 0.75 * rows.length;

/** Whether values rise as times do. */
export function rises(values: number[]): boolean {
  const known = values.filter((value) => !Number.isNaN(value));
  const back = known.filter((value, i) => value < known[i - 1]).length;
  return back <= Math.max(known.length > 3 ? 1 : 0, known.length / 10) && known[known.length - 1] >= known[0];
}
