import { obtain } from '../../arrays';
import { InputError, quote, suggest } from '../../input-error';
import type { ScenarioDocument } from '../schema';
import { entriesOf, idsOf, textOf, unshared, withAdded, type Entry, type ListName } from './entries';
import type { Field } from './field-kinds';
import { applies, FIELDS, SHAPER_FIELDS, SOURCE_FIELDS, writeField } from './field-table';
import { pinned } from './positions';
import { quantityOf } from './spelling';
import { followRenames, freshId } from './structure';

/** Where cells without a header go: the first column, and the entries of the rows from there down. */
export interface Anchor {
  column: number;
  rows: readonly number[];
}

interface Column {
  field: Field;
  /** From a header such as "Capacity (Mbit/s)", for cells that are bare numbers. */
  unit?: string;
}

const plain = (text: string) => text.toLowerCase().replace(/[^a-z]/g, '');
const fieldsOf = (list: ListName) =>
  list === 'flows' ? [...FIELDS.flows, ...SOURCE_FIELDS, ...SHAPER_FIELDS] : FIELDS[list];

function columnCalled(list: ListName, heading: string): Column | undefined {
  const [, name, unit] = /^(.*?)\s*(?:[([](.*)[)\]])?$/s.exec(heading.trim()) ?? [];
  const fields = fieldsOf(list);
  const field =
    fields.find(({ label }) => plain(label) === plain(name)) ??
    fields.find(({ keys }) => plain(keys.at(-1) ?? '') === plain(name));
  return field && !/\d/.test(name) ? { field, unit } : undefined;
}

/** The columns that the first row names, if it is a header. */
function readHeader(list: ListName, row: string[]): Column[] | undefined {
  const columns = row.map((heading) => columnCalled(list, heading));
  const known = columns.filter((column) => column !== undefined);
  // One word may be chance: a node called "x", or the scheduler "priority".
  if (known.length < 2 && !(known.length === 1 && row.length <= 2 && plain(row[0]) === 'id')) return undefined;
  const stranger = row.find((_, i) => !columns[i]);
  if (stranger === undefined) return known;
  const labels = fieldsOf(list).map(({ label }) => label);
  throw new InputError(`The ${list} have no column ${quote(stranger)}. ${suggest(stranger, labels)}`);
}

/** Finds the entry that a pasted row is about: by its id, or for a link by its ends. Each is found once. */
function matcher(entries: Entry[], list: ListName, columns: Column[]): (row: string[]) => number | undefined {
  const columnOf = (key: string) => columns.findIndex(({ field }) => field.keys.join() === key);
  const ways = (list === 'links' ? [['id'], ['from', 'to']] : [['id']]).map((keys) => {
    const waiting = new Map<string, number[]>();
    entries.forEach((entry, i) =>
      obtain(waiting, JSON.stringify(keys.map((key) => textOf(entry[key]))), () => []).push(i),
    );
    return { waiting, cells: keys.map(columnOf) };
  });
  return (row) => {
    for (const { waiting, cells } of ways) {
      const texts = cells.map((cell) => (row[cell] ?? '').trim().normalize());
      if (!texts.includes('')) return waiting.get(JSON.stringify(texts))?.shift();
    }
    return undefined;
  };
}

/** A target's kind follows from the columns that it fills. */
function blankFor(list: ListName, filled: string[]): Entry {
  if (list !== 'targets') return {};
  return filled.includes('flow') ? { flow: '' } : filled.includes('loss') ? { loss: '' } : {};
}

function writeRow(entry: Entry, row: string[], columns: Column[], document: ScenarioDocument): Entry {
  if (row.slice(columns.length).some((cell) => cell.trim() !== ''))
    throw new InputError('it has more cells than there are columns.');
  // A source or a kind decides which other fields there are, and a path overrides the ends.
  const rank = ({ field }: Column) =>
    ['source', 'kind'].includes(field.keys.join()) ? 0 : field.keys[0] === 'path' ? 2 : 1;
  const cells = columns.slice(0, row.length).map((column, i) => ({ ...column, text: row[i].trim() }));
  const filled = (key: string) => cells.some(({ field, text }) => field.keys.join() === key && text !== '');
  if (filled('count') && filled('rate')) throw new InputError('it has both copies and a total rate; give one.');
  return cells
    .sort((a, b) => rank(a) - rank(b))
    .reduce((sofar, { field, unit, text }) => {
      if (!applies(field, sofar)) {
        if (text === '') return sofar;
        throw new InputError(`${field.label} does not apply to it.`);
      }
      const bare = unit && field.dimension && /^[\d\s.,'+-]+(e[+-]?\d+)?$/i.test(text);
      const degrees = field.dimension === 'ratio' && quantityOf(`1 ${unit}`, 'ratio') === undefined;
      return writeField(field, sofar, bare && !degrees ? `${text} ${unit}` : text, document);
    }, entry);
}

/**
 * Takes cells from a spreadsheet, all or none. Under a header, a row changes the entry that it names or adds one.
 * Without a header, cells fill the table from the anchor. Nodes that new links name are added.
 */
export function pasteSheet(
  document: ScenarioDocument,
  list: ListName,
  cells: string[][],
  anchor: Anchor = { column: 0, rows: [] },
): ScenarioDocument {
  const header = readHeader(list, cells.at(0) ?? []);
  const columns = header ?? FIELDS[list].slice(anchor.column).map((field) => ({ field }));
  const entries = [...entriesOf(document, list)];
  const existing = entries.length;
  const match = header && matcher(entries, list, columns);
  const taken = new Set([...idsOf(document, list), ...cells.flat()]);

  cells.slice(header ? 1 : 0).forEach((row, i) => {
    const index = (match ? match(row) : anchor.rows.at(i)) ?? entries.length;
    const filled = columns.filter((_, cell) => row.at(cell)?.trim()).map(({ field }) => field.keys[0]);
    if (index === entries.length && filled.length === 0) return;
    try {
      entries[index] = unshared(writeRow(entries.at(index) ?? blankFor(list, filled), row, columns, document));
    } catch (error) {
      throw error instanceof InputError
        ? new InputError(`Nothing was pasted. Row ${i + (header ? 2 : 1)}: ${error.message}`)
        : error;
    }
    if (index >= existing && entries[index].id === undefined && (list === 'nodes' || list === 'flows')) {
      const id = freshId(list === 'nodes' ? 'n' : 'flow', taken);
      taken.add(id);
      entries[index] = { id, ...entries[index] };
    }
  });

  const pasted = followRenames(document, { ...pinned(document), [list]: entries }, list);
  const known = new Set([...idsOf(pasted, 'nodes'), '']);
  const ends = list === 'links' ? entries.slice(existing).flatMap((link) => [textOf(link.from), textOf(link.to)]) : [];
  return pinned(
    withAdded(
      pasted,
      'nodes',
      [...new Set(ends)].filter((id) => !known.has(id)).map((id) => ({ id })),
    ),
  );
}
