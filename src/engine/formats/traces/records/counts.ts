import { maxOf, minOf, range, sumOf } from '../../../base/arrays';
import { plural } from '../../../base/display';
import { InputError } from '../../../base/input-error';
import type { Bytes, Seconds } from '../../../base/units';
import { allocateTrace } from '../../../traffic/traces/trace-data';
import { risesOf, staleNote, updatePeriod, withoutStale, type Pieces } from './counter';
import { coverageOf, showLength, usualGap, type Timing } from './coverage';
import { tellOfRounding, withoutLeaps } from './last-look';
import { LARGEST_RECORD, MOST_RECORDS } from './packet-list';
import { rateOver, type Default, type Found, type Reading } from './reading';
import { stepsOf } from './steps';

/** Counts are held as plain lists until the end, which takes more memory than packets do. */
export const MOST_LISTED = 20_000_000;
/** Intervals that may be added between readings. */
const MOST_MADE = 2_000_000;

export interface Polls {
  /** NaN for a poll that failed. */
  values: number[];
  /** Without it, values are one interval apart. */
  timing?: Timing;
  /** Readings of a running total, as SNMP's octet counters are. */
  running: boolean;
  unit: Default<'unit'>;
}

type Timed = Pieces & { interval: Seconds };

const evenTimes = (count: number, interval: Seconds) => range(count).map((i) => i * interval);

function tellOfMissed(missed: number, interval: Seconds, cure: string, reading: Reading): void {
  if (missed > 0) reading.warn(`${plural(missed, 'interval')} of ${showLength(interval)} had no reading; ${cure}.`);
}

function tellOfUneven(lengths: Seconds[], reading: Reading): void {
  const [shortest, longest] = [minOf(lengths, (length) => length), maxOf(lengths, (length) => length)];
  if (longest > 2 * shortest - 1e-9)
    reading.warn(
      `Readings are from ${showLength(shortest)} to ${showLength(longest)} apart. Each was weighed by the time that it covers.`,
    );
}

function ofCounter({ values, timing, unit }: Polls, usual: Default<'interval'>, reading: Reading): Timed {
  const given = reading.peek('interval');
  const polled = risesOf(values, timing?.times ?? evenTimes(values.length, usual[0]), reading);
  const period = timing && updatePeriod(polled);
  const isLate = period !== undefined && !(given && given < 1.05 * usual[0]);
  const interval = reading.choose(
    'interval',
    period ? [period, `${staleNote(period)} Each rise was taken to cover that time.`] : usual,
  );
  const perUnit = reading.bytesPerUnit(unit);
  const fresh = isLate ? polled.amounts.filter((amount) => amount !== 0) : undefined;
  const { amounts, lengths } = fresh
    ? { amounts: fresh, lengths: fresh.map(() => interval) }
    : period
      ? polled
      : withoutStale(polled, reading);
  tellOfRounding(polled.amounts, perUnit, reading);
  const spans = lengths.map((length) => Math.max(1, Math.round(length / (fresh ? interval : usual[0]))));
  const odd = lengths.filter((length) => Math.abs(length / interval - 1) > 0.25).length;
  if (!given && odd > Math.max(2, lengths.length / 4)) tellOfUneven(lengths, reading);
  // A running total still saw the traffic of the polls that were missed.
  else
    tellOfMissed(
      sumOf(spans.keys(), (i) => (Number.isNaN(amounts[i]) ? 0 : spans[i] - 1)),
      interval,
      'their traffic was shared evenly among them',
      reading,
    );
  return {
    amounts: amounts.map((amount) => amount * perUnit),
    lengths: given ? spans.map((span) => span * interval) : lengths,
    interval,
  };
}

function ofSeparateCounts({ values, timing, unit }: Polls, usual: Default<'interval'>, reading: Reading): Timed {
  const interval = reading.choose('interval', usual);
  const isTimed = timing && !reading.peek('interval');
  const { lengths, missed } = isTimed
    ? coverageOf(timing, interval, reading)
    : { lengths: values.map(() => interval), missed: 0 };
  const [first, last] = [values.findIndex((value) => value >= 0), values.findLastIndex((value) => value >= 0)];
  const failed = values.slice(first, last).filter(Number.isNaN).length;
  tellOfMissed(missed + failed, interval, 'they were left out, not taken as silence', reading);
  const [perUnit, perTwo] = [1, 2].map((seconds) => reading.bytesPerUnit(unit, seconds));
  const isRate = perTwo > perUnit;
  tellOfRounding(values, perUnit * (isRate ? interval : 1), reading);
  const period = timing && interval >= 1 ? updatePeriod({ amounts: values, lengths }) : undefined;
  if (period) reading.warn(`${staleNote(period)} If so, the bursts between are false.`);
  tellOfUneven(lengths, reading);
  return { amounts: values.map((value, i) => value * perUnit * (isRate ? lengths[i] : 1)), lengths, interval };
}

/** Readings that came much too soon are joined, since their rates are mostly noise. */
function joinedUpTo(least: Seconds, { amounts, lengths }: Pieces): Pieces {
  const joined: Pieces = { amounts: [], lengths: [] };
  amounts.forEach((amount, i) => {
    if (Number.isNaN(amount)) return;
    const last = joined.lengths.length - 1;
    const joins = last >= 0 && (joined.lengths[last] < least || (lengths[i] < least && !(lengths[i + 1] < least)));
    joined.amounts[joins ? last : last + 1] = amount + (joins ? joined.amounts[last] : 0);
    joined.lengths[joins ? last : last + 1] = lengths[i] + (joins ? joined.lengths[last] : 0);
  });
  return joined;
}

/**
 * A trace has even intervals. Each piece takes the nearest whole number of them at its own rate, which keeps its peak
 * as resampling would not. All are then scaled a little, so that the bytes and the time add up as they were read.
 */
function evened(pieces: Timed): Found {
  const { amounts, lengths } = joinedUpTo(pieces.interval / 2, pieces);
  const spans = lengths.map((length) => Math.max(1, Math.round(length / pieces.interval)));
  const count = sumOf(spans, (span) => span);
  if (count > Math.min(MOST_LISTED, spans.length + MOST_MADE))
    throw new InputError('the times of these counts are too uneven');
  const interval = Number((sumOf(lengths, (length) => length) / count).toPrecision(10));
  const bytes = sumOf(amounts, (amount) => amount);
  const each = amounts.map((amount, i) =>
    Math.abs(lengths[i] / interval - spans[i]) < 1e-6 ? amount / spans[i] : (amount * interval) / lengths[i],
  );
  const scale = Number((bytes / sumOf(each.keys(), (i) => each[i] * spans[i])).toPrecision(12)) || 1;
  return evenCounts(
    each.flatMap((amount, i) => new Array<number>(spans[i]).fill(amount * scale)),
    interval,
    bytes,
  );
}

/** Amounts per interval, as from SNMP. */
export function countsFrom(written: Polls, reading: Reading): Found {
  const polls = (written.timing?.times.length ?? 0) > 1 ? written : { ...written, timing: undefined };
  const gaps = polls.timing && stepsOf(polls.timing.times);
  const stall = gaps?.findIndex((gap) => gap < 1e-9) ?? -1;
  if (stall >= 0)
    throw new InputError(
      `the times of counts must rise, but count ${stall + 2} is no later than the one before. Keep one series, in order, and without a row of totals`,
    );
  const usual: Default<'interval'> = gaps
    ? [usualGap(gaps)]
    : [1, 'Each count was taken to cover 1 s, since the file has no times.'];
  const pieces = (polls.running ? ofCounter : ofSeparateCounts)(polls, usual, reading);
  if (pieces.amounts.every(Number.isNaN))
    throw new InputError(polls.running ? 'a counter needs two readings to give a count' : 'no row has a reading');
  return evened({ ...pieces, amounts: withoutLeaps(pieces, reading) });
}

export function evenCounts(counts: Bytes[], interval: Seconds, bytes: Bytes): Found {
  const duration = counts.length * interval;
  return {
    packets: spreadOut(counts, interval),
    figures: { records: counts.length, bytes, duration, meanRate: rateOver(bytes, duration) },
  };
}

/** A count too large for one record is cut into equal parts of its interval. */
function spreadOut(counts: number[], interval: Seconds): Found['packets'] {
  const parts = Math.max(1, Math.ceil(counts.reduce((most, count) => Math.max(most, count)) / LARGEST_RECORD));
  // One absurd count in a short file must not fill the memory.
  if (!(parts * counts.length <= (parts > 10_000 ? MOST_RECORDS / 3 : MOST_RECORDS)))
    throw new InputError('these counts are too large; check their unit');
  const sizeOf = (count: number) => Math.round(count / parts);
  const { times, sizes } = allocateTrace(parts * counts.filter((count) => sizeOf(count) > 0).length);
  let at = 0;
  counts.forEach((count, i) => {
    for (let part = 0; part < parts && sizeOf(count) > 0; part++) {
      times[at] = (i + part / parts) * interval;
      sizes[at++] = sizeOf(count);
    }
  });
  const shape = { kind: 'counts', interval, spread: interval / parts, period: counts.length * interval } as const;
  return { times, sizes, shape };
}
