import { range, sumOf } from '../../base/arrays';
import { showCount } from '../../base/display';
import { InputError, quote } from '../../base/input-error';
import { inRow, type Row, type Sheet } from '../tables/sheet';
import { notedUnit, worthOf } from '../tables/units';
import { filled, isMissing, isTotal, plainText } from '../text/cells';
import { isNumber, type Numbers } from '../text/numbers';
import { nodesCalled, numberedNodes, refuseExcess, type Demand, type Graph, type Role } from './graph';
import type { Importing } from './import-options';
import { amountOf } from './listing';
import { isAxisLabel, sendersOf, withoutSideLabel } from './matrix-axes';

/** Where a matrix has names along its top, and mostly the same ones down its side. A missing corner cell moves the top along. */
export function namedMatrixAt(labelled: Row[]): number {
  const { rows } = withoutSideLabel(labelled);
  return rows.slice(0, 20).findIndex(({ cells }, i) => {
    const top = new Set(filled(cells).map((name) => name.toLowerCase()));
    const below = rows.slice(i + 1, i + 1 + cells.length).map((row) => row.cells);
    const named = below.filter(([name]) => top.has(name.toLowerCase()));
    const numeric = (cell: string) => isMissing(cell) || /^([-\d.,#]|x$)/i.test(plainText(cell));
    const headed = cells.slice(1).some((cell) => !numeric(cell)) || !isNumber(cells[0]);
    return (
      headed &&
      rows.length - i <= 2 * cells.length + 5 &&
      new Set(named.map(([name]) => name)).size >= Math.max(2, below.length / 2) &&
      named.every((row) => row.slice(1, 3).every(numeric))
    );
  });
}

const sameName = (a: string, b: string) => a.toLowerCase() === b.toLowerCase();

/** Rows send to columns, unless a label says otherwise. */
function namedMatrix(sheet: Sheet, at: number, importing: Importing): Graph {
  const { rows: all, sideLabel } = withoutSideLabel(sheet.rows);
  const [top, ...rows] = all.slice(at);
  const above = [sheet.notes, ...all.slice(0, at).map(({ cells }) => cells)];
  const remarks = rows.filter(({ cells }) => cells.length === 1).map(({ cells }) => cells[0]);
  const unit = notedUnit([...above.flat(), top.cells[0], ...remarks], ['rate']);
  // pandas puts the label of the rows on a row of its own.
  const senders = sendersOf(above, top.cells[0], sideLabel ?? remarks.find(isAxisLabel));
  const turned =
    (senders ?? importing.peek('senders')) && importing.choose('senders', senders ?? ['rows']) === 'columns';
  const cornerless = top.cells[0] !== '' && sameName(top.cells[0], rows[0].cells[0]);
  const columns = cornerless ? top.cells : top.cells.slice(1);
  // Pivot tables in pandas end in a row and a column called "All".
  const isSum = (name: string) => isTotal(name) || (name === 'All' && columns.at(-1) === name);
  const demands = rows.flatMap((row) =>
    inRow(row, () => {
      const [from, ...cells] = row.cells;
      return cells.flatMap((cell, i): Demand[] => {
        const to = columns.at(i) ?? '';
        if (cell === '' || isSum(from) || isSum(to) || (sameName(from, to) && !/\d/.test(cell))) return [];
        if (from === '' || to === '') throw new InputError(`${quote(cell)} has no node's name beside or above it`);
        const rate = amountOf({ text: cell, unit }, 'rate', sheet.numbers);
        return rate ? [turned ? { from: to, to: from, rate } : { from, to, rate }] : [];
      });
    }),
  );
  const names = filled([
    ...rows.filter(({ cells }) => cells.length > 1).map(({ cells }) => cells[0]),
    ...columns,
  ]).filter((name) => !isSum(name));
  return { format: 'matrix', nodes: nodesCalled(names), links: [], demands };
}

/** One square matrix, or one on each line. */
export function isBareMatrix(rows: Row[], whole = true): boolean {
  const width = rows[0].cells.length;
  const shaped =
    (rows.length === width && width > 3) ||
    (width >= 9 && (!whole || Number.isInteger(Math.sqrt(width)))) ||
    (width <= 3 && rows.length === width && rows.every(({ cells }, i) => Number(cells[i]) === 0));
  return shaped && width > 1 && rows[0].cells.every(isNumber);
}

function bareMatrix(rows: Row[], numbers: Numbers, importing: Importing): Graph {
  const width = rows[0].cells.length;
  const lines = rows.map((row) =>
    inRow(row, () => {
      if (row.cells.length !== width)
        throw new InputError(`expected ${width} numbers, but there are ${row.cells.length}`);
      return row.cells.map((cell) => numbers.amount(cell, 'a demand'));
    }),
  );
  const isSeries = rows.length !== width;
  const size = isSeries ? Math.sqrt(width) : width;
  refuseExcess('demands', size * (size - 1));
  const values = isSeries ? chooseMatrix(lines, size, importing) : lines.flat();
  const turned = importing.given('senders') === 'columns';
  return {
    format: isSeries ? 'matrix-series-text' : 'matrix',
    byPosition: true,
    nodes: numberedNodes(size, 1),
    links: [],
    demands: values.map((value, i) => {
      const [row, column] = [String(1 + Math.floor(i / size)), String(1 + (i % size))];
      return { from: turned ? column : row, to: turned ? row : column, rate: { value } };
    }),
  };
}

function chooseMatrix(series: number[][], size: number, importing: Importing): number[] {
  if (series.length === 1) return series[0];
  const count = showCount(series.length);
  const wanted = importing.choose('matrix', ['1', `Of the ${count} matrices, the first was read.`]).toLowerCase();
  if (wanted === 'mean') return range(size * size).map((i) => sumOf(series, (matrix) => matrix[i]) / series.length);
  const totals = series.map((matrix) => sumOf(matrix.keys(), (i) => (i % (size + 1) === 0 ? 0 : matrix[i])));
  const index =
    wanted === 'busiest' ? totals.indexOf(totals.reduce((most, total) => Math.max(most, total))) : Number(wanted) - 1;
  if (!(index in series))
    throw new InputError(`there is no matrix ${quote(wanted)}. Choose busiest, mean, or a number up to ${count}`);
  return series[index];
}

export const belowTitles = (rows: Row[]) =>
  rows.slice(
    Math.max(
      0,
      rows.slice(0, 5).findIndex(({ cells }) => cells.every(isNumber)),
    ),
  );

/** A square of numbers is a list if each row begins with the numbers of two nodes, which come again in other rows. */
function isListOfEnds(rows: Row[]): boolean {
  const ends = rows.map(({ cells }) => cells.slice(0, 2));
  const hasDiagonal = rows.every(({ cells }, i) => Number(cells[i]) === 0);
  const numbered = ends.every(([from, to]) => /^\d+$/.test(from + to) && from !== to);
  return (
    !hasDiagonal && numbered && rows.length === rows[0].cells.length && new Set(ends.flat()).size <= rows.length + 1
  );
}

/** Matrices have no header of known names, but may well have nodes that look like one. */
export function matrixIn(sheet: Sheet, importing: Importing, role: Role): Graph | undefined {
  const top = namedMatrixAt(sheet.rows);
  if (top >= 0) return namedMatrix(sheet, top, importing);
  const body = belowTitles(sheet.rows);
  if (body.length === 0 || !isBareMatrix(body)) return undefined;
  if (isListOfEnds(body) && role === 'links') return undefined;
  if (isListOfEnds(body))
    importing.warn('This square of numbers was read as a matrix. If its rows begin with two nodes, add a header.');
  const matrix = bareMatrix(body, sheet.numbers, importing);
  const titles = sheet.rows.slice(0, sheet.rows.length - body.length).flatMap(({ cells }) => cells);
  const unit = worthOf(notedUnit([...sheet.notes, ...titles], ['rate']) ?? '', 'rate');
  return { ...matrix, demands: matrix.demands.map((demand) => ({ ...demand, rate: { ...demand.rate, unit } })) };
}
