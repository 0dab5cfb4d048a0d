import { InputError } from '../../../base/input-error';
import { timeUnit, type Seconds } from '../../../base/units';
import { Clock, isMoment } from '../../text/clock';
import type { Numbers } from '../../text/numbers';
import { mostly } from '../records/sample';
import { middleOf, stepsOf } from '../records/steps';
import type { Default, Reading } from '../records/reading';
import { isWhole, type Column } from './columns';
import { dateOrderOf } from './date-order';
import { summerTime } from './summer-time';

const EPOCHS = ['s', 'ms', 'us', 'ns'];
const POLL_MINUTES = [1, 2, 5, 10, 15, 20, 30, 60];
/** 1 January 1970, as a spreadsheet counts days. */
const SPREADSHEET_EPOCH = 25_569;

/** A spreadsheet counts days since 1900, in which polls fall on whole seconds and no shorter decimal does. */
function countsDays(column: Column): boolean {
  const { values, cells, name } = column;
  if (!values.every((days) => days > 30_000 && days < 60_000)) return false;
  const onSeconds = values.every((days) => Math.abs(days * 86_400 - Math.round(days * 86_400)) < 0.01);
  // Days that were saved with few digits are a little off, but their steps are still a poller's.
  const steps = stepsOf(values).map((days) => Math.abs(days * 1440));
  const isPolled =
    steps.length > 2 && POLL_MINUTES.some((minutes) => mostly(steps, (step) => Math.abs(step / minutes - 1) < 0.05));
  return (onSeconds && cells.some((cell) => /[.,]\d{7}/.test(cell))) || isPolled || /date|datum|month|week/i.test(name);
}

/** A present-day epoch time shows its unit by its length. Fractions are seconds by custom. */
export function timeUnitOf(column: Column): Default<'timeUnit'> {
  if (column.timeUnit) return [column.timeUnit];
  const epoch = EPOCHS.find((_, i) => column.values[0] > 6e8 * 1000 ** i && column.values[0] < 4e9 * 1000 ** i);
  if (epoch) return [epoch];
  const noted = column.notedTimeUnit;
  if (noted)
    return [noted, timeUnit(noted) === 1 ? undefined : `Times were taken as ${noted}, which a title mentions.`];
  if (countsDays(column)) return ['days', "Times were taken as a spreadsheet's dates, which count days."];
  if (
    column.values.every((days) => days > 40_000 && days < 50_000) &&
    column.cells.some((cell) => /[.,]\d{10,11}$/.test(cell))
  )
    return ['s', "Times were taken as seconds, though they could be a spreadsheet's dates, which count days."];
  return [
    's',
    isWhole(column) ? 'Times were taken as seconds, though all are whole numbers and no unit is given.' : undefined,
  ];
}

/** Takes seconds since an origin on a local clock, and gives them as if the clocks were never changed. */
function steadier(reading: Reading): (since: Seconds, origin: Seconds) => Seconds {
  const steadied = summerTime(reading);
  return (since, origin) => {
    // Days with few digits may fall just short of the hour.
    const local = Math.floor(origin + since + 1e-3);
    return since + (steadied(local) - local);
  };
}

function clockReader(column: Column, reading: Reading, inOrder: boolean): (cell: string) => Seconds {
  const order = dateOrderOf(column) ?? (reading.peek('dateOrder') && (['day-first'] as const));
  const clock = new Clock(order && reading.choose('dateOrder', order));
  const isLocal =
    inOrder &&
    /\d{4}|\d\/\d+\/\d/.test(column.cells[0].replace(/\d:.*/, '')) &&
    !/:\d\d([.,]\d+)? ?(z|utc|gmt|[+-]\d\d.*)$/i.test(column.cells[0]);
  if (!isLocal) return (cell) => clock.read(cell);
  const steadied = steadier(reading);
  return (cell) => {
    const since = clock.read(cell);
    // Until a change of date shows the order of day and month, only a Sunday could matter.
    const [origin = 0, other = origin] = clock.origins;
    return steadied(since, new Date(1000 * other).getUTCDay() === 0 ? other : origin);
  };
}

/** The time since 1970 from which `timeReader` counts, if the column has dates. */
export function originOf(column: Column, reading: Reading): Seconds | undefined {
  if (!column.dated) {
    const unit = reading.peek('timeUnit') ?? timeUnitOf(column)[0];
    const origin =
      Math.floor(column.values[0] - (timeUnit(unit) === 86_400 ? SPREADSHEET_EPOCH : 0)) * (timeUnit(unit) ?? 1);
    return origin > 6e8 && origin < 4e9 ? origin : undefined;
  }
  const clock = new Clock(reading.peek('dateOrder') ?? dateOrderOf(column)?.[0]);
  if (isMoment(column.cells[0])) clock.read(column.cells[0]);
  return clock.origins.at(0) || undefined;
}

/** Reads a column's cells as seconds since its first. Only rows `inOrder` can show a change of the clocks. */
export function timeReader(
  column: Column,
  numbers: Numbers,
  reading: Reading,
  { inOrder = true } = {},
): (cell: string) => Seconds {
  if (column.dated) return clockReader(column, reading, inOrder);
  const perSecond = Number((1 / reading.secondsPerUnit(timeUnitOf(column))).toPrecision(15));
  const epoch = inOrder && perSecond < 1 / 80_000 ? originOf(column, reading) : undefined;
  // A spreadsheet's days are local times too.
  const steadied = epoch && steadier(reading);
  let origin: string | undefined;
  return (cell) => {
    const [whole, fraction] = numbers.parts(cell, 'a time');
    origin ??= whole;
    // The first time is taken off in whole numbers, so that epoch times keep their last digits.
    const since = whole.length > 15 ? Number(BigInt(whole) - BigInt(origin)) : Number(whole) - Number(origin);
    const time = (since + fraction) / perSecond;
    if (!(Math.abs(since / perSecond) < 1e10 && Math.abs(time) < 1e13))
      throw new InputError('its time is too far from the first');
    return steadied ? steadied(time, epoch) : time;
  };
}

/** Seconds from row to row, if they are as even as a poller's. They are negative where the newest comes first. */
export function evenStep(time: Column): number | undefined {
  const clock = new Clock(dateOrderOf(time)?.[0]);
  const seconds = (cell: string) => {
    try {
      return clock.read(cell);
    } catch {
      return NaN;
    }
  };
  const unit = timeUnit(timeUnitOf(time)[0]) ?? 1;
  const steps = stepsOf(time.dated ? time.cells.map(seconds) : time.values.map((value) => value * unit));
  const usual = middleOf(steps);
  return usual !== 0 && steps.filter((step) => Math.abs(step / usual - 1) < 0.2).length >= 0.75 * steps.length
    ? usual
    : undefined;
}
