import { obtain } from '../base/arrays';
import { plural } from '../base/display';
import { InputError, quote } from '../base/input-error';
import { quantityOf } from '../base/units';
import { Names } from '../formats/tables/names';
import type { ScenarioDocument } from '../scenario/schema';
import { entriesOf, idsOf, pathOf, textOf, unshared, withAdded, type Entry, type ListName } from './entries';
import { applies, FIELDS, writeField } from './field-table';
import { pinned } from './positions';
import { MIXED_DATA, PRESETS } from './presets';
import { headerOf, type Filling } from './sheet-header';
import { followRenames, freshId } from './structure';

/** Where cells without a header go: the first column, and the entries of the rows from there down. */
export interface Anchor {
  column: number;
  rows: readonly number[];
}

type Tell = (note: string) => void;

const keyOf = (texts: unknown[]) => JSON.stringify(texts.map(textOf));
const textFor = (fillings: Filling[], key: string) =>
  fillings.find(({ field }) => field.keys.join() === key)?.text ?? '';

/** Turns the names of nodes in a row into their ids. A node that a link adds is then known to the rows below. */
function resolver(document: ScenarioDocument, list: ListName, tell: Tell): (fillings: Filling[]) => Filling[] {
  const nodes = entriesOf(document, 'nodes').map(({ id, name }) => ({
    id: textOf(id),
    name: textOf(name) || undefined,
  }));
  const names = new Names<{ id: string; name?: string }>(nodes, tell);
  const keys = list === 'nodes' ? ['id'] : ['from', 'to'];
  return (fillings) =>
    fillings.map((filling) => {
      const { field, text } = filling;
      if (text === '' || !keys.includes(field.keys.join())) return filling;
      const node = names.find(text);
      if (!node && list === 'links') names.add({ id: text });
      return { ...filling, text: node?.id ?? text };
    });
}

/**
 * Finds the entry that a pasted row is about: by its id, or else a node by its name, a flow by its ends, and a link by
 * its ends either way round unless it is one-way.
 */
function matcher(entries: Entry[], list: ListName): (fillings: Filling[]) => number | undefined {
  const named = new Map<string, number[]>();
  entries.forEach((entry, i) => {
    const { id, name, oneWay, from = pathOf(entry)?.at(0), to = pathOf(entry)?.at(-1) } = entry;
    const others =
      list === 'nodes' ? [['name', name ?? id]] : [[from, to], list === 'links' && oneWay !== true ? [to, from] : []];
    for (const names of [[id], ...others]) obtain(named, keyOf(names), () => []).push(i);
  });
  const found = new Set<number>();
  return (fillings) => {
    const [id, name, from, to] = ['id', 'name', 'from', 'to'].map((key) => textFor(fillings, key));
    const names = id !== '' ? [id] : list === 'nodes' ? ['name', name] : [from, to];
    const index = names.includes('') ? undefined : named.get(keyOf(names))?.find((i) => !found.has(i));
    if (index !== undefined) found.add(index);
    return index;
  };
}

/** A two-way link that was named from its other end keeps its direction, and so its targets. */
function facingAsBefore(link: Entry, before: Entry | undefined): Entry {
  const turned = before && link.oneWay !== true && keyOf([link.to, link.from]) === keyOf([before.from, before.to]);
  return turned ? { ...link, from: before.from, to: before.to } : link;
}

/** A target's kind follows from the columns that it fills. */
function blankFor(list: ListName, filled: string[]): Entry {
  if (list !== 'targets') return {};
  return Object.fromEntries(
    ['flow', 'loss', 'completion', 'throughput'].filter((key) => filled.includes(key)).map((key) => [key, '']),
  );
}

/** A sheet with a row for each direction would otherwise give every link twice its capacity. */
function refuseBothWays(links: Entry[], firstAdded: number): void {
  const twoWay = new Set(links.filter((link) => link.oneWay !== true).map(({ from, to }) => keyOf([from, to])));
  const twin = links
    .slice(firstAdded)
    .find(({ id, from, to, oneWay }) => !id && oneWay !== true && from !== to && twoWay.has(keyOf([to, from])));
  if (!twin) return;
  throw new InputError(
    `Nothing was pasted. ${quote(textOf(twin.from))} and ${quote(textOf(twin.to))} are linked both ways round, ` +
      `but a link already carries both directions. Keep one row, or add a column "One way", or give parallel links ids.`,
  );
}

function writeRow(entry: Entry, fillings: Filling[], document: ScenarioDocument, tell: Tell): Entry {
  // A source or a kind decides which other fields there are, and a path overrides the ends.
  const rank = ({ field }: Filling) =>
    ['source', 'kind'].includes(field.keys.join()) ? 0 : field.keys[0] === 'path' ? 2 : 1;
  if (textFor(fillings, 'count') && textFor(fillings, 'rate'))
    throw new InputError('it has both copies and a total rate; give one.');
  return fillings
    .toSorted((a, b) => rank(a) - rank(b))
    .reduce((sofar, { field, unit, text }) => {
      if (!applies(field, sofar)) {
        if (text === '') return sofar;
        throw new InputError(`${field.label} does not apply to it.`);
      }
      const bare = field.dimension && /^[\d\s.,'+-]+(e[+-]?\d+)?$/i.test(text);
      const degrees = field.dimension === 'ratio' && quantityOf(`1 ${unit}`, 'ratio') === undefined;
      const value = bare && !unit && field.dimension ? (quantityOf(text, field.dimension) ?? NaN) : NaN;
      if (field.dimension === 'rate' ? value < 1e6 : field.dimension === 'time' && value >= 0.5) {
        const [read, meant] = field.dimension === 'rate' ? ['bit/s', 'Mbit/s'] : ['seconds', 'ms'];
        tell(
          `Numbers without a unit were read as ${read}. If that is wrong, undo, and paste under a header such as "${field.label} (${meant})".`,
        );
      }
      return writeField(field, sofar, bare && unit && !degrees ? `${text} ${unit}` : text, document);
    }, entry);
}

/** What a new node or flow needs and its row did not give. */
function completed(entry: Entry, list: ListName, taken: Set<string>): Entry {
  if (list !== 'nodes' && list !== 'flows') return entry;
  const id = textOf(entry.id) || freshId(list === 'nodes' ? 'n' : 'flow', taken);
  taken.add(id);
  const source = entry.source ?? unshared((entry.rate ?? entry.rates) === undefined ? PRESETS[0].source : MIXED_DATA);
  return { id, ...entry, ...(list === 'flows' && { source }) };
}

/** Beside decimal commas, 1.000 is most likely a thousand, but a field would read it as one. */
function refusePointsAmongCommas(cells: string[][]): void {
  const texts = cells.flat().map((cell) => cell.trim());
  const grouped = texts.find((text) => /^[1-9]\d{0,2}\.\d{3}(?![\d.,])/.test(text));
  if (grouped !== undefined && texts.some((text) => /^\d+,\d+/.test(text))) {
    throw new InputError(
      `Nothing was pasted. Other cells have commas in numbers, so ${quote(grouped)} is ambiguous: copy the cells without thousands marks.`,
    );
  }
}

/**
 * Takes cells from a spreadsheet, all or none. A row changes the entry that it names, or adds one. From an `anchor`,
 * cells without a header fill the table instead. Nodes that new links name are added. `tell` hears what was assumed.
 */
export function pasteSheet(
  document: ScenarioDocument,
  list: ListName,
  cells: string[][],
  { anchor, tell = () => undefined }: { anchor?: Anchor; tell?: Tell } = {},
): ScenarioDocument {
  refusePointsAmongCommas(cells);
  const rows = cells.map((row) => row.map((cell) => cell.trim().normalize()));
  const header = headerOf(list, rows, document);
  const fields = FIELDS[list].slice(anchor?.column ?? 0);
  const { first = 0, width = fields.length } = header ?? {};
  const fillingsOf = (row: string[]) =>
    header?.fillingsOf(row) ?? fields.slice(0, row.length).map((field, i) => ({ field, text: row[i] }));
  const entries = [...entriesOf(document, list)];
  const existing = entries.length;
  const match = header || !anchor ? matcher(entries, list) : undefined;
  // Filling a column of ids renames its nodes, so those are taken as they stand.
  const resolve = list === 'nodes' && !match ? (fillings: Filling[]) => fillings : resolver(document, list, tell);
  const taken = new Set([...idsOf(document, list), ...rows.flat()]);
  let sourceless = 0;

  rows.slice(first).forEach((row, i) => {
    const fillings = resolve(fillingsOf(row));
    const index = (match ? match(fillings) : anchor?.rows.at(i)) ?? entries.length;
    const filled = fillings.filter(({ text }) => text !== '').map(({ field }) => field.keys[0]);
    if (index === entries.length && filled.length === 0) return;
    try {
      if (row.slice(width).some(Boolean)) throw new InputError('it has more cells than there are columns.');
      const written = unshared(writeRow(entries.at(index) ?? blankFor(list, filled), fillings, document, tell));
      if (index >= existing && list === 'flows' && written.source === undefined) sourceless++;
      const faced = match && list === 'links' ? facingAsBefore(written, entries.at(index)) : written;
      entries[index] = index >= existing ? completed(faced, list, taken) : faced;
    } catch (error) {
      throw error instanceof InputError
        ? new InputError(`Nothing was pasted. Row ${first + i + 1}: ${error.message}`)
        : error;
    }
  });
  for (const note of header?.notes() ?? []) tell(note);
  if (sourceless > 0)
    tell(
      `No source is given for ${plural(sourceless, 'flow')}. Those with a total rate are mixed data traffic, and others ${PRESETS[0].name}.`,
    );

  if (list === 'links') refuseBothWays(entries, existing);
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
