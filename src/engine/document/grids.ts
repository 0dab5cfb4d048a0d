import type { Block, ReportCell } from './document';

/** A block's figures as rows and columns, which is all that a spreadsheet takes of it. */
export interface Grid {
  name: string;
  columns: string[];
  rows: ReportCell[][];
}

/** Nothing for a block of words or a picture. */
export function gridOf(block: Block): Grid | undefined {
  if (block.kind === 'table') return block;
  if (block.kind !== 'chart') return undefined;
  const { name, x, y, series } = block;
  const rows = series.flatMap(({ name: text, points }) =>
    points.map(({ x: at, note, ...figure }) => [
      { text },
      { text: '', amount: { value: at, unit: x.unit } },
      { text: '', detail: note, amount: { ...figure, unit: y.unit } },
    ]),
  );
  return { name, columns: ['Series', x.name, y.name], rows };
}

/** A block's words, one entry to a paragraph. */
export function wordsOf(block: Block): string[] {
  if (block.kind === 'heading' || block.kind === 'paragraph') return [block.text];
  if (block.kind === 'bullets') return block.items;
  if (block.kind === 'callout') return block.text ? [block.title, block.text] : [block.title];
  return (block.kind === 'table' || block.kind === 'chart') && block.caption ? [block.caption] : [];
}
