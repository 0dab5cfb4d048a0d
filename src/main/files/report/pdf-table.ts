import type { Content, ContentText, CustomTableLayout, Style } from 'pdfmake/interfaces';
import { maxOf, sumOf } from '../../../engine/base/arrays';
import type { BlockOf, ReportCell } from '../../../engine/document/document';
import { COLOURS, shownTable } from '../../../engine/document/pages';
import type { Run, Typesetter } from './fonts';

export const SIZES = { body: 9, cell: 8.25, small: 7.25 };
export const SMALL: Style = { fontSize: SIZES.small, color: COLOURS['text-soft'], bold: false };
const PADDING = 4;
/** A table of few columns stays narrow, so that the eye can follow a row. */
const MOST_SLACK = 70;

/** A line must not break inside the arrow of an id such as A->B, or after the dashes of a flag. */
const keepArrows = (run: Run) =>
  run.text.split(/(->\S|--\w)/u).flatMap((text, i) => (text === '' ? [] : { ...run, text, noWrap: i % 2 === 1 }));

export const words = (typesetter: Typesetter, text: string, style: Style = {}): ContentText => ({
  text: text === '' ? '' : typesetter.runs(text).flatMap(keepArrows),
  ...style,
});

export function cellLines(typesetter: Typesetter, { text, detail, tone }: ReportCell, style: Style = {}): Content[] {
  const toned = tone ? { color: COLOURS[tone], bold: true } : {};
  return [words(typesetter, text, { ...style, ...toned }), ...(detail ? [words(typesetter, detail, SMALL)] : [])];
}

/** Columns that fit get their full width. Otherwise the widest give way first, so figures stay on one line. */
function shareWidth(wanted: number[], room: number): number[] {
  const total = sumOf(wanted, (width) => width);
  if (total <= room) return wanted.map((width) => width + Math.min(MOST_SLACK, (room - total) / wanted.length));
  let left = room;
  const rising = wanted.toSorted((a, b) => a - b);
  const first = rising.findIndex((width, i) => {
    if (width * (rising.length - i) > left) return true;
    left -= width;
    return false;
  });
  return wanted.map((width) => Math.min(width, left / (rising.length - first)));
}

/** The name is a header row, so that it stays with the table and heads each of its pages. */
const LAYOUT: CustomTableLayout = {
  hLineWidth: (i) => (i < 2 ? 0 : 0.5),
  hLineColor: (i) => COLOURS[i === 2 ? 'line-strong' : 'line'],
  vLineWidth: () => 0,
  paddingLeft: (i) => (i === 0 ? 0 : PADDING),
  paddingRight: (i, { table }) => (i === table.body[0].length - 1 ? 0 : PADDING),
  paddingTop: () => 2.5,
  paddingBottom: () => 1.5,
};

export function pdfTable(block: BlockOf<'table'>, room: number, typesetter: Typesetter): Content[] {
  const { rows, numeric, note } = shownTable(block);
  const { name, columns } = block;
  // Left-aligned words need some air after a column of figures.
  const indent = (column: number) => (!numeric[column] && numeric[column - 1] ? 2 * PADDING : 0);
  const cellWidth = ({ text, detail = '', tone }: ReportCell) =>
    Math.max(typesetter.width(text, SIZES.cell, tone !== undefined), typesetter.width(detail, SIZES.small));
  const wanted = (headParts: (head: string) => string[]) =>
    columns.map((head, column) => {
      const forHead = maxOf(headParts(head), (part) => typesetter.width(part, SIZES.small, true));
      return 1 + indent(column) + maxOf(rows, (row) => cellWidth(row[column]), forHead);
    });
  const inner = room - 2 * PADDING * (columns.length - 1);
  const unwrapped = wanted((head) => [head]);
  const fits = sumOf(unwrapped, (width) => width) <= inner;
  const widths = shareWidth(fits ? unwrapped : wanted((head) => head.split(' ')), inner);

  const place = (column: number): Style => ({
    alignment: numeric[column] ? 'right' : 'left',
    marginLeft: indent(column),
  });
  const body = [
    [
      { ...words(typesetter, name, { bold: true, fontSize: SIZES.body }), colSpan: columns.length },
      ...columns.slice(1).map(() => ({})),
    ],
    columns.map((head, column) => words(typesetter, head, { ...SMALL, bold: true, ...place(column) })),
    ...rows.map((row) => row.map((cell, column) => ({ stack: cellLines(typesetter, cell), ...place(column) }))),
  ];
  return [
    {
      table: { headerRows: 2, keepWithHeaderRows: 1, dontBreakRows: true, widths, body },
      layout: LAYOUT,
      fontSize: SIZES.cell,
      marginBottom: note ? 3 : 10,
    },
    ...(note ? [words(typesetter, note, { ...SMALL, marginBottom: 10 })] : []),
  ];
}
