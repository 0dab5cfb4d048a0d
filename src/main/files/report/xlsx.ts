import writeXlsxFile, { type CellObject } from 'write-excel-file/node';
import { maxOf, range } from '../../../engine/base/arrays';
import type { Block, ReportCell, ReportDocument } from '../../../engine/document/document';
import { gridOf, wordsOf, type Grid } from '../../../engine/document/grids';
import { COLOURS } from '../../../engine/document/pages';

type Row = (CellObject | undefined)[];

const LONGEST = { cell: 32_767, sheetName: 31 };
const HEAD: CellObject = { fontWeight: 'bold', backgroundColor: COLOURS.page, bottomBorderStyle: 'thin' };

/** Typed as a string, so that "=1+1" is never a formula. Excel reads _x0041_ as an escape unless it is escaped itself. */
function text(value: string | undefined, style: CellObject = {}): CellObject | undefined {
  if (!value) return undefined;
  return { value: value.replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_').slice(0, LONGEST.cell), type: String, ...style };
}

/** The cell holds every digit, and shows few. */
function number(value: number | undefined, unit: string | undefined): CellObject | undefined {
  if (value === undefined) return undefined;
  const size = Math.abs(value);
  const plain =
    size >= 100 || Number.isInteger(value) ? '#,##0' : size >= 1 ? '0.00' : size >= 0.01 ? '0.0000' : '0.00E+00';
  return { value, type: Number, format: unit === 'ratio' ? '0.0%' : plain };
}

const toned = ({ tone }: ReportCell): CellObject => (tone ? { textColor: COLOURS[tone], fontWeight: 'bold' } : {});
const unitOf = ({ amount }: ReportCell) => (amount?.unit === 'ratio' ? undefined : amount?.unit);

function valueOf(cell: ReportCell): CellObject | undefined {
  if (cell.amount?.standing === 'bound' || cell.text === '–') return undefined;
  return number(cell.amount?.value, cell.amount?.unit) ?? text(cell.text, toned(cell));
}

/** A column of figures becomes several: the value, the ends of its interval, its standing. Those with nothing in them are left out. */
function spread(name: string, cells: ReportCell[]): Row[] {
  const units = new Set(cells.flatMap((cell) => (cell.amount ? [unitOf(cell)] : [])));
  const [unit] = units.size === 1 ? units : [];
  const beside = (head: string, read: (cell: ReportCell) => CellObject | undefined) => {
    const own = cells.map(read);
    return own.some(Boolean) ? [[text(name ? `${name}: ${head}` : head, HEAD), ...own]] : [];
  };
  return [
    [text(unit ? `${name} (${unit})` : name, HEAD), ...cells.map(valueOf)],
    ...beside('unit', (cell) => (unit ? undefined : text(unitOf(cell)))),
    ...beside('low', ({ amount }) => number(amount?.low, amount?.unit)),
    ...beside('high', ({ amount }) => number(amount?.high, amount?.unit)),
    ...beside('standing', ({ amount }) => text(amount?.standing)),
    // Beside a figure, the detail of a page is its interval in words.
    ...beside('note', ({ text: shown, detail, amount }) => (shown && amount?.standing ? undefined : text(detail))),
  ];
}

function rowsOf({ columns, rows }: Pick<Grid, 'columns' | 'rows'>): Row[] {
  const spreads = columns.flatMap((name, column) =>
    spread(
      name,
      rows.map((row) => row.at(column) ?? { text: '' }),
    ),
  );
  return range(rows.length + 1).map((row) => spreads.map((column) => column[row]));
}

function blockRows(block: Block): Row[] {
  if (block.kind === 'tiles' || block.kind === 'facts')
    return rowsOf({ columns: ['Item', 'Value'], rows: block.items.map(({ label, cell }) => [{ text: label }, cell]) });
  const grid = gridOf(block);
  const bold = block.kind === 'heading' || block.kind === 'callout';
  return [
    ...(grid ? [[text(grid.name, { fontWeight: 'bold' })], ...rowsOf(grid)] : []),
    ...wordsOf(block).map((words, i) => [text(words, bold && i === 0 ? { fontWeight: 'bold' } : {})]),
  ];
}

/** A line of words alone may run on over its neighbours. */
function widthsOf(rows: Row[]): { width: number }[] {
  const gridRows = rows.filter((row) => row.length > 1);
  const length = (cell: CellObject | undefined) => (typeof cell?.value === 'string' ? cell.value.length : 0);
  return range(maxOf(gridRows, (row) => row.length)).map((column) => ({
    width: Math.min(50, 2 + maxOf(gridRows, (row) => length(row[column]), 15)),
  }));
}

function sheetNames(titles: string[]): string[] {
  const taken = new Set(['history']);
  return titles.map((title, i) => {
    const allowed = title
      .replace(/[[\]/\\:*?'\p{Cc}]/gu, ' ')
      .slice(0, LONGEST.sheetName)
      .trim();
    const name =
      allowed === '' || taken.has(allowed.toLowerCase()) ? `${allowed.slice(0, 25)} (${i + 1})`.trim() : allowed;
    taken.add(name.toLowerCase());
    return name;
  });
}

/** A sheet to a section. The points of its charts come last, since they are long. */
export function reportXlsx({ title, subtitle, sections }: ReportDocument): Promise<Uint8Array> {
  const names = sheetNames(sections.map((section) => section.title));
  const sheets = sections.map((section, i) => {
    const blocks = section.blocks.toSorted((a, b) => Number(a.kind === 'chart') - Number(b.kind === 'chart'));
    const data = [
      ...(i === 0 ? [[text(title, { fontWeight: 'bold', fontSize: 16 })], [text(subtitle)], []] : []),
      [text(section.title, { fontWeight: 'bold', fontSize: 13 })],
      ...blocks.map(blockRows).flatMap((rows) => (rows.length > 0 ? [[], ...rows] : [])),
    ];
    return { sheet: names[i], data, columns: widthsOf(data) };
  });
  return writeXlsxFile(sheets).toBuffer();
}
