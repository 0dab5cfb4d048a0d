import { parse as parseYaml } from 'yaml';
import { showRate } from '../../base/display';
import { isRecord, parseWith, rate, ungrouped } from '../../base/fields';
import { InputError, quote } from '../../base/input-error';
import { parseQuantity, quantityOf, type BitsPerSecond } from '../../base/units';
import { filled } from '../text/cells';
import { Columns, unreadNote, type Cell } from './columns';
import { hasWord, withUnitsRow, type Heading } from './heading';
import type { Term } from './ranking';
import { inRow, sheetOf, type Row, type Sheet } from './sheet';
import { speedIn } from './speeds';
import { currencyIn, worthOf } from './units';
import { readWorkbook } from './workbook';

/** A row of a price list as it was read. */
export interface PriceRow {
  /** Such as "line 3". */
  place: string;
  text: string;
  /** Absent for a title or a remark. */
  offer?: { capacity: BitsPerSecond; cost: number };
}

export interface Prices {
  rows: PriceRow[];
  currency?: string;
  warnings: string[];
}

const MOST_SPEEDS = 200;
/** No line is slower, so a smaller number without a unit is most likely in Mbit/s. */
const SLOWEST: BitsPerSecond = 9600;
const MONEY = /^(costs?|prices?|fees?|charges?|rent(al)?|tariff?|mrc|nrc|otc|opex|capex|preis|kosten|prix|precio)$/;
const ONCE =
  /set.?up|install|one.?(time|off)|non.?recurring|\b(nrc|otc|capex)\b|activation|connection|einmal|einricht/i;

const PERIOD = / ?(?:\/|per |p\.) ?(m|y|a)(?:o|onth|r|ear|nnum)?\.?$/i;

const isMoney = (heading: Heading) => hasWord(heading, MONEY) || heading.units.money !== undefined;
const isPerUnit = ({ name }: Heading) => /(per|pro|\/)[ _]?[kmgt]b/i.test(name);
const isOnce = ({ name }: Heading) => ONCE.test(name.replaceAll('_', ' '));
const priced = (fits: (heading: Heading) => boolean): Term => ({
  plain: /^/,
  unless: (heading) => !isMoney(heading) || !fits(heading),
  measure: 'money',
});

const TERMS = {
  perUnit: priced(isPerUnit),
  once: priced(isOnce),
  cost: {
    plain:
      /^(monthly|recurring|month|annual|yearly)+(cost|price|fee|charge|rent(al)?|rate)?$|^mrc$|(cost|price)(per)?(month|year)$/,
    vague: /^(list|unit)?(costs?|prices?|preis|kosten|prix|precio|usd|eur|gbp|chf)$/,
    among: MONEY,
    measure: 'money',
  },
  speed: {
    plain: /^(port|link|line|access)?(speed|capacity|bandwidth|bandbreite|geschwindigkeit|kapazität|débit)$/,
    vague: /^(bit|data|line)?rate$|^(bw|product|service|port|circuit|)$/,
    among: /^(speeds?|capacity|bandwidth|rate)$/,
    unless: (heading) => isMoney(heading) || (heading.stem === '' && !heading.units.rate && !heading.units.size),
    measure: 'rate',
  },
  currency: { plain: /^(currency|ccy|währung|devise)$/ },
} satisfies Record<string, Term>;

type PriceColumns = Columns<keyof typeof TERMS>;
const PRICES = ['cost', 'perUnit', 'once'] as const;

function isHeader(cells: string[]): boolean {
  const columns = new Columns(cells.length > 100 ? [] : cells, TERMS);
  return columns.has('speed') && columns.has(...PRICES) && !cells.some((cell) => /^[\d.,]+$/.test(cell));
}

/** Whether a short text or a workbook has the header of a price list. */
export const listsPrices = (content: string | Uint8Array) =>
  sheetIn(content)
    .rows.slice(0, 20)
    .some(({ cells }) => isHeader(cells));

/** A JSON or YAML list is read as the table that it stands for. */
function listed(text: string): Row[] | undefined {
  if (!/^\s*(\[|-\s)/m.test(text)) return undefined;
  let list: unknown;
  try {
    list = parseYaml(text.replace(/\r\n?/g, '\n'), { logLevel: 'error' });
  } catch {
    return undefined;
  }
  if (!Array.isArray(list) || !list.every(isRecord)) return undefined;
  const keys = [...new Set(list.flatMap((entry) => Object.keys(entry)))].slice(0, 100);
  // With an exponent, no point can be taken for a thousands mark.
  const cellOf = (value: unknown) =>
    typeof value === 'number' ? value.toExponential() : typeof value === 'string' ? value.trim() : '';
  const table = [keys, ...list.map((entry) => keys.map((key) => cellOf(entry[key])))];
  return table.map((cells, i) => ({ number: i, place: `entry ${i}`, cells }));
}

/** The separator is the one that parts a header, or else the first that parts most lines with a number. */
function sheetIn(content: string | Uint8Array): Pick<Sheet, 'rows' | 'notes'> {
  const rows = typeof content === 'string' && listed(content);
  if (rows) return { rows, notes: [] };
  const sheets =
    typeof content === 'string'
      ? (['\t', ';', '|', ',', ':', '='] as const).map((separator) => sheetOf(content, { isHeader, separator }))
      : readWorkbook(content);
  const headed = sheets.filter((sheet) => sheet.rows.slice(0, 100).some(({ cells }) => isHeader(cells)));
  const parted = (sheet: Sheet) =>
    sheet.rows.filter(({ cells }) => cells.length > 1 && /\d/.test(cells[0] + cells[1])).length;
  // A comma inside a number parts nothing if blanks already do.
  const isBlanked =
    typeof content === 'string' &&
    sheets[0].rows.some(
      ({ cells }) => cells.length === 1 && /\d,\d/.test(cells[0]) && !/[;|:=]/.test(cells[0]) && byBlanks(cells[0]),
    );
  if (headed.length === 0 && isBlanked) return sheets[0];
  return (
    (headed.length > 0 ? headed : sheets).toSorted((a, b) => parted(b) - parted(a)).at(0) ?? { rows: [], notes: [] }
  );
}

/** A line with no separator, such as "Ethernet 25 Mbit/s 220", as its speed and its cost. */
function byBlanks(line: string): string[] | undefined {
  const parts =
    line.length > 200
      ? null
      : /^(.*?[^\s,])(?:,? +|,(?=\p{Sc}))((?:\p{Sc}|[A-Z]{3})? ?\d[\d.,' ]*(?:\p{Sc}|[A-Z]{3})?)$/u.exec(line);
  return parts && (speedIn(parts[1]) ?? quantityOf(parts[1], 'rate')) ? [parts[1], parts[2]] : undefined;
}

function readCost(text: string): number {
  const currency = currencyIn(text) && /^([A-Z]{0,2}\p{Sc}|[A-Za-z]{3})\s*|\s*(\p{Sc}|[A-Za-z]{3})$/gu;
  const digits = (currency ? text.replace(currency, '') : text).replace(/[.,][-–]$/, '');
  if (/^[1-9]\d{0,2}\.\d{3}$/.test(digits))
    throw new InputError(`the point in ${quote(text)} is ambiguous: write the cost without thousands marks`);
  // After a currency, as in $1,000, a comma before three digits marks thousands.
  const cost = parseQuantity(currency && /^\D/.test(text) ? ungrouped(digits) : digits, 'ratio');
  if (cost < 0) throw new InputError(`the cost ${quote(text)} is below 0`);
  return cost;
}

function readSpeed({ text, unit }: Cell, warnings: Set<string>): BitsPerSecond {
  const isBare = /^[\d\s.,']+(e[+-]?\d+)?$/i.test(text);
  const inWords = quantityOf(text, 'rate') === undefined ? speedIn(text) : undefined;
  const speed = inWords ?? parseWith(rate, isBare && unit ? `${text} ${unit}` : text);
  if (!isBare || unit || speed >= 1e6) return speed;
  if (speed < SLOWEST)
    throw new InputError(
      `the speed ${speed} has no unit, and would be ${showRate(speed)}: write it as in "${speed} Mbit/s"`,
    );
  warnings.add('Speeds without a unit were read as bit/s.');
  return speed;
}

/** Which kind of price is read: the recurring one before one for each Mbit/s, and that before one paid once. */
function choosePrice(columns: PriceColumns, rows: string[][], warnings: Set<string>): (typeof PRICES)[number] {
  const [kind, other] = PRICES.filter((price) => columns.has(price));
  const [name, why] = columns.choiceOf(kind, 'prices', rows);
  const taken = `Column ${quote(name)} was taken to hold the prices`;
  if (kind === 'perUnit') warnings.add(`Each price is column ${quote(name)} times the speed.`);
  else if (kind === 'once') warnings.add(`${taken}, though it is paid only once.`);
  else if (why ?? other) warnings.add(why ?? `${taken}, not ${quote(columns.of(other)[0].name)}.`);
  const [, ofSpeeds] = columns.choiceOf('speed', 'speeds', rows);
  if (ofSpeeds) warnings.add(ofSpeeds);
  return kind;
}

/** Speeds and their prices, from lines of text, a JSON or YAML list, or the bytes of a workbook. */
export function readPrices(content: string | Uint8Array): Prices {
  const sheet = sheetIn(content);
  const top = sheet.rows.slice(0, 100).findIndex(({ cells }) => isHeader(cells));
  const withUnits = top >= 0 && withUnitsRow(sheet.rows[top].cells, sheet.rows.at(top + 1)?.cells ?? []);
  const names = top < 0 ? ['speed', 'cost'] : withUnits || sheet.rows[top].cells;
  const body = sheet.rows.slice(top + (withUnits ? 2 : 1));
  const above = sheet.rows.slice(0, top < 0 ? 1 : top).flatMap(({ cells }) => cells);
  const columns: PriceColumns = new Columns(names, TERMS, [...sheet.notes, ...above]);
  const warnings = new Set<string>();
  const kind = choosePrice(
    columns,
    body.map(({ cells }) => cells),
    warnings,
  );
  const per = kind === 'perUnit' ? columns.of(kind)[0].units : {};
  const [currencies, periods, speeds] = [new Set<string>(), new Set<boolean>(), new Set<number>()];

  const offerIn = (row: string[]): PriceRow['offer'] => {
    const lone = filled(row).length === 1 ? filled(row)[0] : undefined;
    const pair = lone === undefined ? undefined : byBlanks(lone);
    if (lone !== undefined && !pair && !/^[\d#]/.test(lone)) return undefined;
    // Without a header, a product's name may stand before its speed.
    const cells = top < 0 && row.length === 3 && quantityOf(row[0], 'rate') === undefined ? row.slice(1) : row;
    const [speed, price] =
      pair && top >= 0
        ? pair.map((text): Cell => ({ text }))
        : [columns.cell(pair ?? cells, 'speed'), columns.cell(pair ?? cells, kind)];
    if (cells.length > names.length || !speed || !price)
      throw new InputError('expected a speed and its cost, such as "1 Gbit/s; 900"');
    const capacity = readSpeed(speed, warnings);
    const currency = currencyIn(price.text) ?? currencyIn(columns.text(cells, 'currency') ?? '') ?? price.unit;
    if (currency && currencies.add(currency).size > 1)
      throw new InputError(
        `prices in ${[...currencies].join(' and ')} cannot be compared: give them all in one currency`,
      );
    const period = PERIOD.exec(price.text)?.[1];
    if (period && periods.add(/m/i.test(period)).size > 1)
      throw new InputError('prices for a month and for a year cannot be compared');
    if (speeds.size === speeds.add(capacity).size) throw new InputError(`${showRate(capacity)} is listed twice`);
    if (speeds.size > MOST_SPEEDS) throw new InputError(`a catalogue may hold at most ${MOST_SPEEDS} speeds`);
    const times = capacity / (worthOf(per.rate ?? per.size ?? '', 'rate') ?? capacity);
    return { capacity, cost: Number((times * readCost(price.text.replace(PERIOD, ''))).toPrecision(15)) };
  };
  const rows = body.map((row) => ({
    place: row.place,
    text: filled(row.cells).join('; '),
    offer: inRow(row, () => offerIn(row.cells)),
  }));
  if (speeds.size === 0)
    throw new InputError('there are no speeds; expected lines such as "1 Gbit/s; 900", or a valid JSON or YAML list');
  const unread = columns.unread().filter(({ name }) => ![...warnings].some((warning) => warning.includes(quote(name))));
  if (unread.length > 0) warnings.add(unreadNote(unread));
  for (const unit of columns.titled.values()) warnings.add(`Speeds were taken as ${unit}, which a title mentions.`);
  return { rows, currency: [...currencies].at(0), warnings: [...warnings] };
}
