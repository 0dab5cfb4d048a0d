import { InputError, quote } from '../../../base/input-error';
import { quantityOf, type BitsPerSecond } from '../../../base/units';
import { speedIn } from '../../tables/speeds';
import { worthOf } from '../../tables/units';
import { isMissing } from '../../text/cells';
import type { Reading } from '../records/reading';
import type { Sample } from '../records/sample';
import { known, type Column } from './columns';
import { isShare, says } from './trace-terms';

/** "Speed" and "bandwidth" may be traffic, but traffic does not stand still. */
export function isPortSpeed(column: Column): boolean {
  if (!says(column, 'limit') || isShare(column) || column.statistic === 'mean') return false;
  const changes = column.cells.filter((cell, i) => i > 0 && cell !== column.cells[i - 1]).length;
  return (
    /capacity|limit|commit|if.?(high)?.?speed|(port|link).?speed/i.test(column.name) ||
    (changes <= column.cells.length / 8 && !says(column, 'traffic'))
  );
}

export type SpeedOf = (row: string[]) => BitsPerSecond | undefined;

/** The port's speed at each row: as the user gives it, or from a column, or from a title. */
export function speedReader(columns: Column[], { titles, numbers }: Sample, reading: Reading): SpeedOf | undefined {
  const column = reading.peek('speed') ? undefined : columns.find(isPortSpeed);
  const titled = titles
    .filter((title) => /speed|bandwidth|capacity|port|link|interface/i.test(title))
    .map((title) => speedIn(title));
  const fixed = reading.peek('speed') ?? titled.find(Boolean);
  if (!column) return fixed === undefined ? undefined : () => fixed;
  // Without a unit, SNMP's ifSpeed is in bit/s and its ifHighSpeed in Mbit/s.
  const worth = worthOf(column.unit ?? '', 'rate') ?? (known(column).some((value) => value >= 1e6) ? 1 : 1e6);
  let last: { cell: string; speed?: BitsPerSecond } | undefined;
  return (row) => {
    const cell = column.cellOf(row);
    if (cell !== last?.cell)
      last = { cell, speed: worth * numbers.peek(cell) || quantityOf(cell, 'rate') || last?.speed };
    return last.speed;
  };
}

/** A column of utilisation as the rates that it stands for. */
export function asRates(
  share: Column,
  speedOf: SpeedOf | undefined,
  { numbers, rows }: Sample,
  reading: Reading,
): Column {
  if (!speedOf)
    throw new InputError(
      `column ${quote(share.name)} is a share of the port's speed, which the file does not give; say what the speed is`,
    );
  const isFraction = !share.units.share && known(share).every((value) => value <= 1);
  if (!share.units.share)
    reading.warn(`Column ${quote(share.name)} was taken as ${isFraction ? 'a fraction of 1' : 'per cent'}.`);
  const cellOf = (row: string[]) => {
    const cell = share.cellOf(row);
    if (isMissing(cell)) return cell;
    const speed = speedOf(row);
    if (speed === undefined) throw new InputError("the port's speed is missing");
    // A share is never in the thousands, so its one mark is decimal.
    const value = /^\d+[.,]\d{3}$/.test(cell) ? Number(cell.replace(',', '.')) : numbers.amount(cell, 'a share');
    return String(Math.round((value * speed) / (isFraction ? 1 : 100)));
  };
  const speed = rows.map(speedOf).find(Boolean);
  if (speed) reading.choose('speed', [speed]);
  return { ...share, unit: 'bit/s', kind: 'counts', doubt: undefined, cellOf };
}
