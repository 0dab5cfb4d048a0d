import { InputError, quote } from '../../base/input-error';
import { Columns } from '../tables/columns';
import { withUnitsRow } from '../tables/heading';
import { DEMAND_TERMS, LINK_TERMS, NODE_TERMS } from '../tables/network-terms';
import { inRow, sheetOf, type Row, type Sheet } from '../tables/sheet';
import { filled, isSummary, isTotal } from '../text/cells';
import { isMoment } from '../text/clock';
import { isNumber } from '../text/numbers';
import { headingCalled } from '../traces/tables/trace-terms';
import { nodesCalled, refuseExcess, type Graph, type Role, type TopologyFormat } from './graph';
import type { Importing } from './import-options';
import { demandsIn, linksIn } from './listed-links';
import { nodesIn, type Listing } from './listing';
import { belowTitles, isBareMatrix, matrixIn, namedMatrixAt } from './matrices';

type Holds = Role | 'nodes' | 'other';
type Table = Listing & { holds: Holds };
const PYNTM = /INTERFACES_TABLE/i;

/** What the table under this row holds, if the row is a header. */
function holdsUnder(cells: string[], title: string, role: Role): Holds | undefined {
  if (cells.length > 100 || cells.some(isNumber)) return undefined;
  const { has, names, of, all } = new Columns(cells, LINK_TERMS);
  const measured = has('capacity', 'demand', 'rate', 'delay', 'metric', 'length');
  // Nodes are often called A and B, so a header needs more than those.
  const couldBeNodes = [...of('from'), ...of('to')].every(({ stem }) => stem.length < 2);
  if (!has('from') || !has('to') || (couldBeNodes && !measured)) {
    const nodes = new Columns(cells, NODE_TERMS);
    const placed = nodes.has('x', 'y') || (nodes.has('id') && nodes.has('name')) || /node/i.test(title);
    return nodes.has('id', 'name') && placed ? 'nodes' : undefined;
  }
  if (/lsp|tunnel/i.test(title)) return 'other';
  if (/interface|link/i.test(title) && !(has('demand') && /demand|traffic/i.test(title))) return 'links';
  if (has('demand') && (role === 'demands' || !has('capacity', 'metric', 'length'))) return 'demands';
  if (has('delay', 'metric', 'length', 'demand')) return 'links';
  if (/demand|traffic/i.test(title)) return 'demands';
  const isRated = has('rate') && role === 'demands';
  return names('capacity') && !isRated && all.some(({ stem }) => /capacity|speed|commit/.test(stem)) ? 'links' : role;
}

/** Without a header, a row is two ends and perhaps a rate. */
function unheaded(rows: Row[], role: Role): string[] {
  const body = rows.filter(({ cells }) => cells.length > 1);
  const width = body.at(0)?.cells.length ?? 0;
  const more = role === 'links' && body.every(({ cells }) => cells.length === width) ? Math.min(20, width - 3) : 0;
  return ['from', 'to', 'rate', ...Array.from({ length: Math.max(0, more) }, (_, i) => `column ${i + 4}`)];
}

/** Tables one below another, each under a header and perhaps a title. */
function tablesIn({ name, rows, numbers, notes }: Sheet, role: Role, importing: Importing): Table[] {
  const form = rows.some(({ cells }) => PYNTM.test(cells[0])) ? 'custom' : 'columns';
  const isTitle = (row?: Row) => row !== undefined && filled(row.cells).length === 1;
  const headers = rows.map(({ cells }, i) => {
    // A row such as "node1, node2" is a header only if it is no link between nodes that come again.
    const isLink =
      /\d$/.test(cells[0]) &&
      [i - 1, i + 1].some((other) =>
        rows[other]?.cells.some((cell) => /^(node|site|router|device|switch|host).?\d+$/i.test(cell)),
      );
    return isLink ? undefined : holdsUnder(cells, isTitle(rows[i - 1]) ? rows[i - 1].cells.join('') : name, role);
  });
  const tableOf = (holds: Holds, names: string[]): Table => ({
    holds,
    names,
    rows: [],
    numbers,
    titles: [...notes],
    form,
  });
  const tables = headers.some(Boolean) ? [] : [tableOf(role, unheaded(rows, role))];
  let titles: string[] = [];
  rows.forEach((row, i) => {
    const { cells } = row;
    const [holds, table] = [headers[i], tables.at(-1)];
    if (holds) {
      if (table?.names.join() !== cells.join())
        tables.push({ ...tableOf(holds, cells), titles: [...notes, ...titles] });
      titles = [];
    } else if (!table || (isTitle(row) && headers[i + 1])) titles.push(filled(cells).join(' '));
    else if (
      isTitle(row) &&
      table.holds !== 'nodes' &&
      (table.rows.length === 0 || /^\D+ \D+ /.test(cells[0])) &&
      !withUnitsRow(table.names, cells)
    )
      table.titles.push(cells.join(''));
    else if (isTotal(cells[0]) || (isSummary(cells[0]) && cells.at(1) === ''))
      importing.warn('A row of totals was skipped.');
    else {
      const withUnits = headers[i - 1] && withUnitsRow(table.names, cells);
      if (withUnits) table.names = withUnits;
      else table.rows.push(row);
      if (cells.length > table.names.length)
        inRow(row, () => {
          const cure = headers.some(Boolean) ? '' : '. Add a header that names them';
          throw new InputError(
            `expected ${table.names.join(', ')}, but ${quote(cells.join(' '))} has ${cells.length} columns${cure}`,
          );
        });
    }
  });
  return tables;
}

function addTable(graph: Graph, table: Table, importing: Importing): void {
  const { holds } = table;
  if (holds === 'other') {
    if (table.rows.length > 0) importing.warn('Label-switched paths were left out. Flows take shortest paths.');
  } else if (holds === 'nodes') graph.nodes = graph.nodes.concat(nodesIn(table, importing));
  else if (holds === 'demands') graph.demands = graph.demands.concat(demandsIn(table, importing));
  else {
    refuseExcess('links', table.rows.length);
    graph.links = graph.links.concat(linksIn(table, importing, table.form === 'custom'));
  }
}

export function readSheets(sheets: Sheet[], importing: Importing, role: Role): Graph {
  const graph: Graph = { nodes: [], links: [], demands: [] };
  let matrices = 0;
  for (const sheet of sheets.filter(({ rows }) => rows.length > 0)) {
    const matrix = matrixIn(sheet, importing, role);
    if (matrix && sheets.length === 1) return matrix;
    const isLeftOut = matrix
      ? matrices++ > 0 || matrix.byPosition
      : sheets.length > 1 && !sheet.rows.some(({ cells }) => holdsUnder(cells, sheet.name, role));
    if (isLeftOut) importing.warn(`The sheet ${quote(sheet.name)} was left out.`);
    else if (matrix) graph.demands = graph.demands.concat(matrix.demands);
    else for (const table of tablesIn(sheet, role, importing)) addTable(graph, table, importing);
  }
  // A table of nodes is optional. Where there are links, a demand cannot add a node.
  const ends = (graph.links.length > 0 ? graph.links : graph.demands).flatMap(({ from, to }) => [from, to]);
  return { ...graph, nodes: [...graph.nodes, ...nodesCalled(ends, graph.nodes)] };
}

/** Traces are tables too, but have times, or nothing but a few columns of numbers. */
export function holdsNetwork({ rows, name }: Sheet): boolean {
  const top = rows.slice(0, 20).findIndex(({ cells }) => holdsUnder(cells, name, 'links'));
  if (top >= 0) {
    const { cells } = rows[top];
    const isTimed = cells.map(headingCalled).some(({ time, kind }) => time === 3 || kind === 'gaps');
    const columns = new Columns(cells, DEMAND_TERMS);
    const isDemand =
      columns.has('from') && columns.has('to') && columns.of('demand').some(({ stem }) => /demand/.test(stem));
    const isInventory = columns.has('from') && columns.has('to') && columns.has('capacity') && !columns.has('period');
    const start = columns.text(rows.at(top + 1)?.cells ?? [], 'from') ?? '';
    const startsAtTime = isMoment(start) || /^1\d{9}/.test(start);
    return isDemand || isInventory || !(isTimed || startsAtTime);
  }
  const isName = (cell = '') => /^\p{L}/u.test(cell) && !/^(packet|frame|N\/A)$/i.test(cell) && !isMoment(cell);
  const body = belowTitles(rows);
  const isTimed = rows
    .slice(0, 5)
    .some(
      ({ cells }) =>
        cells.length > 3 &&
        cells.some((cell) => (/^1\d{9}$/.test(cell) && !cell.endsWith('00000')) || headingCalled(cell).time === 3),
    );
  const isLink = ({ cells }: Row) =>
    isName(cells[0]) &&
    isName(cells[1]) &&
    (cells.length <= 3 || (cells.length <= 5 && cells.slice(2).every(isNumber))) &&
    !cells.some(isMoment);
  return (
    namedMatrixAt(rows) >= 0 ||
    (body.length > 0 && isBareMatrix(body, false)) ||
    (rows.length > 0 && !isTimed && rows.slice(-3).every(isLink))
  );
}

const sheetIn = (text: string) => sheetOf(text, { isHeader: (cells) => holdsUnder(cells, '', 'links') !== undefined });

/** CSV of links, demands or a matrix, and pyNTM's titled tables. */
export const delimitedTables: TopologyFormat = {
  name: 'table',
  recognizes: (text) => holdsNetwork(sheetIn((text.slice(0, text.lastIndexOf('\n') + 1) || text).replaceAll('"', ''))),
  read: (text, importing, role) => ({
    ...(PYNTM.test(text) && { format: 'pyntm-csv' }),
    ...readSheets([sheetIn(text)], importing, role),
  }),
};
