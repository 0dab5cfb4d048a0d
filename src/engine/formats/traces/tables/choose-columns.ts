import { byStatistic, columnCalled, firstOf, labelOf, ranked } from '../../tables/ranking';
import { isMissing, spellsNaN } from '../../text/cells';
import type { Default, Reading } from '../records/reading';
import { rises } from '../records/sample';
import { middleOf } from '../records/steps';
import { isWhole, known, type Column, type Layout } from './columns';
import { isPortSpeed } from './port-speed';
import { evenStep } from './time-reader';
import { isShare, says } from './trace-terms';

type Choice = Default<'timeColumn'>;

/** What could hold the traffic, the likeliest first. */
const SIZES = {
  named: 20,
  bothWays: 19,
  share: 15,
  lesser: 11,
  unitless: 8,
  bareShare: 1.5,
  unnamed: 1,
  other: 0.5,
  speed: 0.1,
};

/** A monitor's export may be mostly of times at which it had no reading. */
const isNumeric = (column: Column) =>
  2 * known(column).length >= Math.max(1, column.cells.filter((cell) => !isMissing(cell)).length);
const countsRows = ({ values }: Column) => values.length > 1 && values.every((value, i) => value === values[0] + i);
/** As pandas and R number their rows. */
const isIndex = (column: Column) => /^(|index|frame|no\.?|number|#)$/i.test(column.name) && countsRows(column);

function pick(option: 'timeColumn' | 'sizeColumn', columns: Column[], found: Choice | undefined, reading: Reading) {
  const given = reading.peek(option);
  const obvious = given === undefined && columns.length <= 2 && !found?.[1];
  const label = obvious || !(found ?? given) ? found?.[0] : reading.choose(option, found ?? ['']);
  return label === undefined ? undefined : columnCalled(label, columns);
}

/** Names are believed first. Without them, a time is what rises, and a size is a whole number that does not count rows. */
export function chooseColumns({ columns, named }: Layout, reading: Reading): { time?: Column; size?: Column } {
  const wide = columns.length > 2;
  if (!wide && named && isIndex(columns[0]) && !reading.peek('timeColumn') && !reading.peek('sizeColumn'))
    return columns[1].time > 0 ? { time: columns[1] } : { size: columns[1] };
  const timeRank = (column: Column) => {
    if (!column.dated && !isNumeric(column)) return 0;
    if (column.time > 0) return 10 + 2 * column.time + (column.dated && column.cells[0].includes(':') ? 1 : 0);
    if (
      column.size > 0 ||
      isShare(column) ||
      says(column, 'limit') ||
      !(column.dated || rises(column.values)) ||
      (wide && countsRows(column))
    )
      return 0;
    if (column.cells.length > 1 && new Set(column.cells).size === 1) return 0;
    return column.dated || !isWhole(column) ? 3 : column.index === 0 ? 2 : 1;
  };
  const sizeless = !columns.some(({ size }) => size > 0);
  // Two plain columns are a time and a size even if the time does not rise: it may be a gap.
  const usual = !wide && (sizeless || columns[0].size === 0) ? ([labelOf(columns[0])] as const) : undefined;
  const times = ranked(columns, timeRank);
  const best =
    times.length > 0
      ? firstOf(
          times.filter((column) => timeRank(column) === timeRank(times[0])),
          'times',
        )
      : undefined;
  const time = pick('timeColumn', columns, best ?? usual, reading);

  return { time, size: pick('sizeColumn', columns, chooseSize(columns, time, reading), reading) };
}

function chooseSize(columns: Column[], time: Column | undefined, reading: Reading): Choice | undefined {
  const wide = columns.length > 2;
  const hasSpeed = reading.peek('speed') !== undefined || columns.some(isPortSpeed);
  // What is polled may be a mean or a rate, and its readings may begin only after the sample.
  const isPolled = time !== undefined && evenStep(time) !== undefined;
  const fitOf = (column: Column): keyof typeof SIZES | undefined => {
    const isLate = isPolled && column.cells.every(spellsNaN);
    if (column === time || column.dated || !(isNumeric(column) || isLate)) return undefined;
    if (isPortSpeed(column)) return 'speed';
    if (isShare(column))
      return hasSpeed && (says(column, 'share') || says(column, 'traffic') || says(column, 'limit'))
        ? 'share'
        : 'bareShare';
    if (column.size > 0) return column.size < 2 ? 'lesser' : /total|\bsum\b/i.test(column.name) ? 'bothWays' : 'named';
    if (!wide) return 'unnamed';
    if (
      /(id|port|index)$/i.test(column.name) ||
      column.time > 0 ||
      !(isPolled || isWhole(column)) ||
      countsRows(column)
    )
      return undefined;
    if (says(column, 'other')) return 'other';
    return says(column, 'traffic') || says(column, 'limit') || column.statistic ? 'unitless' : 'unnamed';
  };
  const rank = (column: Column) => {
    const fit = fitOf(column);
    // Of unnamed rivals, fractions come last, and before them what is too small for a packet.
    const doubts = fit === 'unnamed' ? Number(middleOf(known(column)) < 20) + 2 * Number(!isWhole(column)) : 0;
    return fit ? byStatistic(SIZES[fit], column) - doubts / 100 : 0;
  };
  const [chosen, ...others] = ranked(columns, rank);
  if (!chosen) return undefined;
  const rivals = others.filter((other) => rank(other) > 0.7 * rank(chosen) || other.statistic === 'extreme');
  const DOUBTS: Partial<Record<keyof typeof SIZES, string | false>> = {
    speed: "it seems to be the port's speed",
    lesser: 'it may not be of all the traffic on the wire',
    unnamed: wide && columns.some(({ name }) => name !== '') && 'its name does not say so',
    unitless: 'its name does not say so',
    other: 'its name does not say so',
  };
  const doubted = chosen.statistic === 'extreme' ? 'it is not a mean' : DOUBTS[fitOf(chosen) ?? 'named'];
  return firstOf([chosen, ...rivals], 'sizes', doubted || undefined);
}
