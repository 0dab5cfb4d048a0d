import { InputError, quote } from '../base/input-error';
import { quantityOf, type Dimension } from '../base/units';
import { Columns, unreadNote } from '../formats/tables/columns';
import { readHeading, withUnitsRow } from '../formats/tables/heading';
import { DEMAND_TERMS, LINK_TERMS, NODE_TERMS } from '../formats/tables/network-terms';
import { ranked, type Term } from '../formats/tables/ranking';
import type { Measure } from '../formats/tables/units';
import type { ScenarioDocument } from '../scenario/schema';
import { entriesOf, idsOf, LISTS, type ListName } from './entries';
import type { Field } from './field-kinds';
import { FIELDS } from './field-table';
import { modelNamed, PRESETS } from './presets';
import { SHAPER_FIELDS, SOURCE_FIELDS } from './source-fields';

/** A pasted cell, for the field that it belongs to. */
export interface Filling {
  field: Field;
  text: string;
  /** From the header or beside it, for a cell that is a bare number. */
  unit?: string;
}

export interface Header {
  /** The index of the first row under it. */
  first: number;
  width: number;
  fields: Field[];
  fillingsOf(row: string[]): Filling[];
  /** Once the rows have been read: which columns were chosen, and which left. */
  notes(): string[];
}

const MEASURES: Record<Dimension, Measure> = { rate: 'rate', time: 'time', size: 'size', ratio: 'share' };
const NOTHING = /^\b$/;
const { from, to, capacity, delay, metric } = LINK_TERMS;

/** The names that files use, besides a field's own. A plain "cost" is as likely to be money. */
const OTHER_NAMES: Record<ListName, Partial<Record<string, Term>>> = {
  nodes: { ...NODE_TERMS, capacity },
  links: {
    from,
    to,
    capacity: { ...capacity, vague: new RegExp(`${capacity.vague.source}|^rate$`) },
    delay,
    metric: { ...metric, vague: /^weight$/ },
  },
  flows: {
    from,
    to,
    rate: DEMAND_TERMS.demand,
    id: { plain: /^(flow|name)$/ },
    source: { plain: /^(profile|model|type)$/ },
  },
  targets: {},
};

export const fieldsOf = (list: ListName) =>
  list === 'flows' ? [...FIELDS.flows, ...SOURCE_FIELDS, ...SHAPER_FIELDS] : FIELDS[list];
const keyOf = (field: Field) => field.keys.join('.');

function vocabularyOf(list: ListName): Record<string, Term> {
  const termOf = (field: Field): Term => ({
    plain: NOTHING,
    ...OTHER_NAMES[list][keyOf(field)],
    exact: [field.label, field.keys[field.keys.length - 1]].map((name) => readHeading(name).title),
    measure: field.dimension && MEASURES[field.dimension],
  });
  return Object.fromEntries(fieldsOf(list).map((field) => [keyOf(field), termOf(field)]));
}

const isSource = (text = '') =>
  modelNamed(text) ?? PRESETS.find(({ name }) => name.toLowerCase() === text.toLowerCase());
const countFilled = (row: string[]) => row.filter(Boolean).length;

/** The columns of the first full row, if it is a header. It may stand under titles, which have one cell at most. */
function columnsOf(list: ListName, rows: string[][], nodes: ReadonlySet<string>) {
  const top = Math.max(
    0,
    rows.findIndex((row) => countFilled(row) > 1),
  );
  const written = rows.at(top)?.slice(0, 200) ?? [];
  const withUnits = withUnitsRow(written, rows.at(top + 1) ?? []);
  const first = top + (withUnits ? 2 : 1);
  // Beside "Destination", "Source" is where a flow comes from, unless its cells name kinds of traffic.
  const isEnd = (name: string, i: number) =>
    list === 'flows' &&
    /^source$/i.test(name) &&
    !written.some((other) => /^from\b/i.test(other)) &&
    !isSource(rows.at(first)?.[i]) &&
    new Columns(written, { to }).has('to');
  const names = (withUnits ?? written).map((name, i) => (isEnd(name, i) ? 'From' : name));
  const columns = new Columns(names, vocabularyOf(list), rows.slice(0, top).flat());
  const fields = fieldsOf(list).filter((field) => columns.has(keyOf(field)));
  // One word may be chance, as with the scheduler "priority", and so may names such as A and B, or node1 and node2.
  const isNode = (name: string) => nodes.has(name) || rows.slice(top + 1, top + 50).some((row) => row.includes(name));
  const matched = fields.flatMap((field) => columns.of(keyOf(field)));
  const isTelling =
    matched.some(({ title }) => title.length > 1) && !matched.some(({ name }) => /\d$/.test(name) && isNode(name));
  const isHeader = (fields.length >= 2 && isTelling) || (countFilled(names) <= 2 && /^id$/i.test(names[0] ?? ''));
  return isHeader && !names.some((name) => /^[\d.,]+ ?\p{L}{0,5}(\/s)?$/u.test(name))
    ? { columns, fields, first }
    : undefined;
}

/** Without a header, a first row of words above rows of figures would become an entry. */
function refuseUnknownHeader(list: ListName, [top = [], next = []]: string[][]): void {
  const isFigure = (cell = '') => /^\d/.test(cell) || quantityOf(cell, 'rate') !== undefined;
  if (top.length < 3 || top.some(isFigure) || !top.some((cell, i) => i > 1 && cell !== '' && isFigure(next[i]))) return;
  const labels = FIELDS[list].map(({ label }) => label).join(', ');
  throw new InputError(
    `Nothing was pasted. ${quote(top.join(', '))} looks like a header, but the columns of ${list} are ${labels}.`,
  );
}

export function headerOf(list: ListName, rows: string[][], document: ScenarioDocument): Header | undefined {
  const found = columnsOf(list, rows, new Set(idsOf(document, 'nodes')));
  if (!found) return void refuseUnknownHeader(list, rows);
  const { columns, fields, first } = found;
  const choices = fields.flatMap(
    (field) => columns.choiceOf(keyOf(field), field.label.toLowerCase(), rows.slice(first))[1] ?? [],
  );
  return {
    first,
    width: columns.all.findLastIndex(({ name }) => name !== '') + 1,
    fields,
    fillingsOf: (row) =>
      fields
        .filter((field) => columns.of(keyOf(field)).some(({ index }) => index < row.length))
        .map((field) => ({ field, text: '', ...columns.cell(row, keyOf(field)) })),
    notes: () => [...choices, ...(columns.unread().length > 0 ? [unreadNote(columns.unread())] : [])],
  };
}

/** The list that pasted rows are about, where no cell was chosen: the one that their header fits best, or else `shown`. */
export function listFor(cells: string[][], document: ScenarioDocument, shown?: ListName): ListName | undefined {
  const rows = cells.map((row) => row.map((cell) => cell.trim()));
  const nodes = new Set(idsOf(document, 'nodes'));
  // Flows and targets need a network, so an empty scenario starts with its links.
  const isEmpty = entriesOf(document, 'nodes').length === 0;
  const usual = isEmpty && shown !== 'nodes' ? 'links' : shown;
  const fitOf = (list: ListName) => {
    const { columns, fields = [] } = columnsOf(list, rows, nodes) ?? {};
    const named = fields.filter((field) => columns?.names(keyOf(field))).length;
    return named && named + (list === usual ? 0.5 : list === 'links' ? 0.25 : 0);
  };
  return ranked(LISTS, fitOf).at(0) ?? usual;
}
