import { obtain } from '../../base/arrays';
import { InputError, quote } from '../../base/input-error';
import { quantityOf, type Seconds } from '../../base/units';
import type { Assumptions } from '../assumptions';
import { IPV4 } from '../databases/database';
import { Columns, type Cell } from '../tables/columns';
import { withUnitsRow } from '../tables/heading';
import { inRow, type Sheet } from '../tables/sheet';
import { worthOf } from '../tables/units';
import { filled, isMissing, isSummary, isTotal, plainText } from '../text/cells';
import { Clock } from '../text/clock';
import { isNumber, type Numbers } from '../text/numbers';
import { PORT_TERMS } from './port-terms';
import { portIn, WAYS, type Export, type Polled } from './ports';

export type Choosing = Pick<Assumptions<{ demandUnit?: string }>, 'choose' | 'warn'>;
type PortColumns = Columns<keyof typeof PORT_TERMS>;

const NEEDED = ['device', 'port', 'in', 'out'] as const;
const ADDRESSES = new RegExp(IPV4, 'g');

export function isPortHeader(cells: string[]): boolean {
  const { has } = new Columns(cells.slice(0, 100), PORT_TERMS);
  return has('time', 'date') && NEEDED.every((value) => has(value));
}

const topOf = ({ rows }: Sheet) => rows.slice(0, 20).findIndex(({ cells }) => isPortHeader(cells));

export const listsPorts = (sheet: Sheet) => topOf(sheet) >= 0;

/** Seconds since 1970, with times that name no zone taken as UTC. */
function timeReader(numbers: Numbers) {
  const [clock, known] = [new Clock(), new Map<string, Seconds>()];
  const counted = (cell: string) => {
    const value = numbers.read(cell, 'a time');
    const seconds = [1, 1e3, 1e6, 1e9].map((unit) => value / unit).find((time) => time > 6e8 && time < 4e9);
    if (seconds === undefined) throw new InputError(`${quote(cell)} is neither a date nor a time since 1970`);
    return seconds;
  };
  return {
    read: (cell: string) => obtain(known, cell, () => (isNumber(cell) ? counted(cell) : clock.read(cell))),
    /** Only the last date may show which of day and month comes first. */
    origin: () => clock.origins.at(0) ?? 0,
  };
}

function speedIn(cell: Cell | undefined, numbers: Numbers): number {
  if (!cell || isMissing(cell.text)) return 0;
  if (!isNumber(cell.text)) return quantityOf(cell.text, 'rate') ?? 0;
  const value = numbers.amount(cell.text, 'a speed');
  return value * (worthOf(cell.unit ?? '', 'rate') ?? (value >= 1e7 ? 1 : 1e6));
}

/** Reads traffic in bits or bit/s, whichever its unit gives, and remembers which. */
function trafficReader(numbers: Numbers, choosing: Choosing) {
  const kinds = new Set<'rate' | 'size'>();
  const worths = new Map<string | undefined, number>();
  const worthOfUnit = (given?: string) => {
    const unit = given ?? choosing.choose('demandUnit', ['bit/s', 'Traffic was taken as bit/s; no unit is given.']);
    const bytes = /\/|ps$/i.test(unit) ? undefined : quantityOf(`1 ${unit}`, 'size');
    const worth = bytes ? 8 * bytes : worthOf(unit, 'rate');
    if (!worth) throw new InputError(`${quote(unit)} is not a unit of traffic, such as Mbit/s, bytes or %`);
    kinds.add(bytes ? 'size' : 'rate');
    return worth;
  };
  const read = (cell: Cell | undefined, speed: number) => {
    if (!cell || isMissing(cell.text)) return NaN;
    const { text, unit } = cell;
    if (unit === '%' || text.endsWith('%')) {
      if (!speed) throw new InputError("a share of the port's speed needs that speed, in a column of its own");
      return (speed * numbers.amount(text.replace(/ ?%$/, ''), 'a share')) / 100;
    }
    const spelt = isNumber(text) ? undefined : quantityOf(text, 'rate');
    return spelt ?? numbers.amount(text, 'an amount of traffic') * obtain(worths, unit, () => worthOfUnit(unit));
  };
  return { read, kinds };
}

/** Running counters hardly ever fall. What each interval carried falls as often as it rises. */
function areRunning(ports: Polled[]): boolean {
  let [rises, falls] = [0, 0];
  for (const samples of ports.map((port) => port.in.toSorted(([a], [b]) => a - b)))
    for (let i = 1; i < samples.length; i++) {
      if (samples[i][1] > samples[i - 1][1]) rises++;
      if (samples[i][1] < samples[i - 1][1]) falls++;
    }
  return rises > 10 * falls;
}

function needed(columns: PortColumns, cells: string[], value: 'device' | 'port'): string {
  const text = columns.text(cells, value);
  if (!text) throw new InputError(`the ${value === 'port' ? 'interface' : value} is missing`);
  return text;
}

/** A row for each poll of each port. */
export function tablePorts(sheets: Sheet[], choosing: Choosing): Export {
  const tops = sheets.map(topOf);
  const at = tops.findIndex((top) => top >= 0);
  if (at < 0)
    throw new InputError("expected Prometheus's JSON, or a table with the columns time, device, interface, in and out");
  const [{ rows, numbers, notes, name }, top] = [sheets[at], tops[at]];
  if (tops.findLastIndex((other) => other >= 0) > at) choosing.warn(`Only the sheet ${quote(name)} was read.`);
  const header = rows[top].cells;
  const withUnits = withUnitsRow(header, rows.at(top + 1)?.cells ?? []);
  const titles = [...notes, ...rows.slice(0, top).map(({ cells }) => cells.join(' '))];
  const columns = new Columns(withUnits ?? header, PORT_TERMS, titles);

  const [times, traffic, ports] = [timeReader(numbers), trafficReader(numbers, choosing), new Map<string, Polled>()];
  const take = (cells: string[]) => {
    const written = [columns.text(cells, 'date'), columns.text(cells, 'time')].filter(Boolean).join(' ');
    const time = times.read(written);
    const port = portIn(ports, needed(columns, cells, 'device'), needed(columns, cells, 'port'));
    const speed = speedIn(columns.cell(cells, 'speed'), numbers);
    port.description = columns.text(cells, 'description') ?? port.description;
    port.addresses = columns.text(cells, 'address')?.match(ADDRESSES) ?? port.addresses;
    port.speeds.push([time, speed]);
    for (const way of WAYS) port[way].push([time, traffic.read(columns.cell(cells, way), speed)]);
  };
  for (const row of rows.slice(top + (withUnits ? 2 : 1))) {
    const cells = row.cells.map(plainText);
    const [first] = cells;
    const isNoPoll = first === header[0] || isTotal(first) || isSummary(first) || cells.every(isMissing);
    if (!isNoPoll && (filled(cells).length > 1 || /^\d/.test(first))) inRow(row, () => take(cells));
  }
  if (traffic.kinds.size > 1) throw new InputError('one of in and out is a rate, and the other is not');
  const [all, origin] = [[...ports.values()], times.origin()];
  for (const port of all) for (const way of WAYS) for (const sample of port[way]) sample[0] += origin;
  return { ports: all, kind: traffic.kinds.has('size') ? (areRunning(all) ? 'counter' : 'volume') : 'rate' };
}
