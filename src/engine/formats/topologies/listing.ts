import { obtain } from '../../base/arrays';
import { isRecord } from '../../base/fields';
import { InputError, quote } from '../../base/input-error';
import { withUnit } from '../../base/unit-names';
import { parseQuantity, quantityOf } from '../../base/units';
import { Columns, unreadNote, type Cell, type Vocabulary } from '../tables/columns';
import { NODE_TERMS } from '../tables/network-terms';
import { inRow, type Row } from '../tables/sheet';
import { speedIn } from '../tables/speeds';
import { worthOf } from '../tables/units';
import { isMissing } from '../text/cells';
import { isNumber, Numbers } from '../text/numbers';
import type { Amount, GraphNode } from './graph';
import type { Importing } from './import-options';

/** The nodes, links or demands of a file as a table, whatever its format. */
export interface Listing {
  names: string[];
  rows: Pick<Row, 'place' | 'cells'>[];
  numbers: Numbers;
  /** Text that may give a unit. */
  titles: string[];
  /** What its columns are to a reader of the file. With `custom`, the format fixes their meaning. */
  form: 'columns' | 'keys' | 'custom';
}

export type Entries = (readonly [key: string, value: unknown])[];

const MOST_KEYS = 500;
/** Keys that only hold others. */
const WRAPPER = /^(data|attrs?|attributes|prop(ertie)?s|meta(data)?)$/i;
/** Keys that name or draw a thing, and say nothing of its traffic. */
const DESCRIPTIVE = new RegExp(
  '^(id|key|value|name|label|(link)?notes?|desc(ription)?|comment|url|colou?r|style|shape|size|width|' +
    '(is)?group|gid|graphics|labelgraphics|viz|pos(ition)?|selected|shared_\\w+|suid|[rgb]|country|city|' +
    'type|internal|hyperedge|geocode_\\w+|ecmp_\\w+)(\\.|$)',
  'i',
);

/** Nested keys are joined with points, as in "isis.metric". */
export function flattened(record: Record<string, unknown>, path = '', depth = 0): Entries {
  return Object.entries(record).flatMap(([key, value]): Entries => {
    const own = WRAPPER.test(key) || (path !== '' && key === 'value') ? path : path ? `${path}.${key}` : key;
    return isRecord(value) && depth < 4 ? flattened(value, own, depth + 1) : [[own || key, value]];
  });
}

/**
 * Items with keys, as rows. Of two values for one key, the first holds. The graph's own keys, `about`, may give
 * units. A place is found only for a fault, since that may mean counting lines.
 */
export function listingOf(items: Entries[], placeOf: (index: number) => string, about: Entries = []): Listing {
  const textOf = (value: unknown) =>
    typeof value === 'object'
      ? value
        ? JSON.stringify(value)
        : ''
      : ['string', 'number', 'boolean'].includes(typeof value)
        ? `${value as string}`.trim().normalize()
        : '';
  const units = about.filter(([key]) => /^units?(\b|_)|units?$/i.test(key)).slice(0, 20);
  const indexes = new Map<string, number>();
  const rows = items.map((entries, i) => {
    const cells: string[] = [];
    for (const [key, value] of [...entries, ...units]) {
      const text = textOf(value);
      if (text !== '') cells[obtain(indexes, key, () => indexes.size)] ??= text;
    }
    if (indexes.size > MOST_KEYS) throw new InputError(`it has more than the limit of ${MOST_KEYS} different keys`);
    return {
      cells,
      get place() {
        return placeOf(i);
      },
    };
  });
  const titles = about.filter(([key]) => /^(comment|description|notes?)$/i.test(key)).map(([, value]) => textOf(value));
  return { names: [...indexes.keys()], rows, numbers: new Numbers('.'), titles, form: 'keys' };
}

type ColumnOption = `${'from' | 'to' | 'capacity' | 'delay' | 'metric' | 'demand'}Column`;

/** Reads the rows of a listing by a vocabulary, and tells what it chose and what it left. */
export class ListingReader<Value extends string> {
  readonly columns: Columns<Value>;

  constructor(
    private readonly listing: Listing,
    vocabulary: Vocabulary<Value>,
    private readonly importing: Importing,
  ) {
    this.columns = new Columns(listing.names, vocabulary, listing.titles);
  }

  /** Asks which column holds a value, if there is any doubt. */
  settle(value: Value, option: ColumnOption, holds: string, instead?: [label: string, why: string]): void {
    const { columns, importing, listing } = this;
    const [best, why, rivals] = columns.has(value)
      ? columns.choiceOf(
          value,
          holds,
          listing.rows.map(({ cells }) => cells),
        )
      : [''];
    const [label, reason] = instead ?? [best, why];
    const given = importing.peek(option);
    if (given === undefined && (!reason || listing.form === 'custom')) return;
    const chosen = importing.choose(option, [label, reason, rivals ?? (best ? [best] : undefined)]);
    if (chosen !== best || given !== undefined) columns.fix(value, chosen);
  }

  each<Item>(read: (cells: string[]) => Item): Item[] {
    const { columns, importing, listing } = this;
    const items = listing.rows.map((row) => inRow(row, () => read(row.cells)));
    const unread = columns
      .unread()
      .filter(({ index }) => listing.rows.some(({ cells }) => cells.at(index)))
      .filter(
        ({ name, stem }) => listing.form === 'columns' || !(DESCRIPTIVE.test(name) || /^units?|units?$/.test(stem)),
      );
    if (unread.length > 0 && listing.form !== 'custom') importing.warn(unreadNote(unread, listing.form));
    for (const [value, unit] of columns.titled)
      importing.warn(`Each ${value} was taken as ${unit}, which a title mentions.`);
    return items;
  }

  need(cells: string[], value: Value, what: string): string {
    const text = this.columns.text(cells, value);
    if (text === undefined) throw new InputError(`${what} is missing`);
    return text;
  }

  number(cells: string[], value: Value, what: string): number | undefined {
    const text = this.columns.text(cells, value);
    return text === undefined || isMissing(text) ? undefined : this.listing.numbers.read(text, what);
  }

  amount = (cells: string[], value: Value, measure: 'rate' | 'time') =>
    amountOf(this.columns.cell(cells, value), measure, this.listing.numbers);
}

export function amountOf(cell: Cell | undefined, measure: 'rate' | 'time', numbers: Numbers): Amount | undefined {
  if (!cell || isMissing(cell.text)) return undefined;
  const [text, { unit }] = [cell.text.normalize('NFKC'), cell];
  if (isNumber(text)) {
    const worth = unit === undefined ? undefined : worthOf(unit, measure);
    if (unit !== undefined && worth === undefined) throw new InputError(`${quote(unit)} is not a unit of ${measure}`);
    return { value: numbers.amount(text, `a ${measure}`), unit: worth };
  }
  // Where the point may group thousands, "1.000 Mbps" is read as the file's other numbers are.
  const [figure = '', written] = withUnit(text) ?? [];
  const regional = /^\d+[.,]\d{3}$/.test(figure) && (numbers.mark !== '.' || figure.includes(','));
  const plain = regional ? `${numbers.amount(figure, `a ${measure}`)} ${written}` : text;
  const value =
    quantityOf(plain, measure) ?? (measure === 'rate' ? speedIn(text) : undefined) ?? parseQuantity(plain, measure);
  if (value < 0) throw new InputError(`${quote(text)} is negative`);
  return { value, unit: 1 };
}

/** Without an id, a node goes by its name. */
export function nodesIn(listing: Listing, importing: Importing): GraphNode[] {
  const reader = new ListingReader(listing, NODE_TERMS, importing);
  return reader.each((cells) => ({
    key: reader.columns.text(cells, 'id') ?? reader.need(cells, 'name', "a node's id"),
    name: reader.columns.text(cells, 'name'),
    x: reader.number(cells, 'x', 'a coordinate'),
    y: reader.number(cells, 'y', 'a coordinate'),
  }));
}
