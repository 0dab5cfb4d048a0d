import type { Cell } from './table';

/** A row for each name that any column has, in the order in which they are met. A column that lacks it gets `absent`. */
export function sideBySide(columns: readonly (readonly [name: string, cell: Cell])[][], absent = '–'): Cell[][] {
  const cells = columns.map((column) => new Map(column));
  const names = new Set(cells.flatMap((column) => [...column.keys()]));
  return [...names].map((name) => [{ text: name }, ...cells.map((column) => column.get(name) ?? { text: absent })]);
}
