import { writeCsv } from '../charts/csv';
import type { Block, ReportCell, ReportDocument } from './document';
import { gridOf, wordsOf } from './grids';

const HEADER = [
  'Section',
  'Table',
  'Row',
  'Name',
  'Column',
  'Text',
  'Detail',
  'Value',
  'Low',
  'High',
  'Unit',
  'Standing',
];

function fieldsOf({ text, detail, amount = {} }: ReportCell) {
  return [text, detail, amount.value, amount.low, amount.high, amount.unit, amount.standing];
}

function linesOf(block: Block) {
  if (block.kind === 'tiles' || block.kind === 'facts')
    return block.items.map(({ label, cell }) => ['', '', label, '', ...fieldsOf(cell)]);
  const grid = gridOf(block);
  const cells = grid?.rows.flatMap((row, i) =>
    row.map((cell, column) => [grid.name, i + 1, row[0].text, grid.columns[column], ...fieldsOf(cell)]),
  );
  return [...(cells ?? []), ...wordsOf(block).map((text) => [grid?.name, '', '', '', ...fieldsOf({ text })])];
}

/** One line to a cell, so that the many tables of a report make one rectangle that a script can filter. */
export function reportCsv({ title, subtitle, sections }: ReportDocument): string {
  const head = ['', '', '', 'Title', '', ...fieldsOf({ text: title, detail: subtitle })];
  const lines = sections.flatMap((section) => section.blocks.flatMap(linesOf).map((line) => [section.title, ...line]));
  // Without the byte-order mark, Excel garbles names outside ASCII.
  return `\uFEFF${writeCsv([HEADER, head, ...lines])}\r\n`;
}
