import { sumOf } from '../../../base/arrays';
import { plural, showPercent, showTime } from '../../../base/display';
import type { Seconds } from '../../../base/units';
import type { Reading } from './reading';
import { middleOf, stepsOf } from './steps';

export const WRAP = 2 ** 32;
/** The most bad readings in a row that are looked past. */
const LONGEST_LAPSE = 12;

/** Amounts, each with the time that it covers. */
export interface Pieces {
  amounts: number[];
  lengths: Seconds[];
}

/** Blanks the readings that leave a counter's course and return to it, as when a failed poll is stored as 0. */
function withoutLapses(readings: number[], times: Seconds[], reading: Reading): number[] {
  const rate = (from: number, to: number) => (readings[to] - readings[from]) / (times[to] - times[from]);
  const rising = readings.map((_, i) => rate(i - 1, i)).filter((step) => step > 0);
  const usual = middleOf(rising);
  const kept = [...readings];
  for (let from = 0; from + 2 < readings.length; from++) {
    const away = rate(from, from + 1);
    if (!(away < 0 || away > 2 * usual)) continue;
    // An outage may be stored as any number of zeros.
    let start = from + 2;
    while (readings[start - 1] === 0 && readings[start] === 0) start++;
    for (let to = start; to < readings.length && to < start + LONGEST_LAPSE; to++) {
      const [back, across] = [rate(to - 1, to), rate(from, to)];
      // After a wrap or a reset, a counter climbs at its usual rate.
      const leap = away < 0 ? back : back < 0 ? away : 0;
      if (!(across >= 0 && leap > 2 * usual && (across <= 3 * usual || across < leap / 10) && across < leap / 1.5))
        continue;
      kept.fill(NaN, from + 1, to);
      from = to - 1;
      break;
    }
  }
  const first = readings.findIndex((value) => value !== 0);
  const isFalseStart =
    first > 0 && rising.length > 2 && rising.filter((step) => step > rate(first - 1, first) / 100).length === 1;
  if (isFalseStart) kept.fill(NaN, 0, first);
  const bad = kept.filter(Number.isNaN).length;
  if (bad > 0)
    reading.warn(
      `Skipped ${plural(bad, 'bad reading')}: the counter left its course and came back, so it was not reset.`,
    );
  return kept;
}

/** NaN where the counter was reset. */
function increases(readings: number[], reading: Reading): number[] {
  const steps = stepsOf(readings);
  const largest = steps.reduce((most, step) => Math.max(most, step), 0);
  const narrow = readings.every((value) => value < WRAP);
  const mended = steps.map((step) => (step >= 0 ? step : narrow && step + WRAP <= 3 * largest ? step + WRAP : NaN));
  const resets = mended.filter(Number.isNaN).length;
  const wraps = steps.filter((step) => step < 0).length - resets;
  if (resets > 0) reading.warn(`The counter was reset in ${plural(resets, 'interval')}; those were left out.`);
  if (wraps > steps.length / 4) {
    reading.warn(
      `The 32-bit counter wraps in ${showPercent(wraps / steps.length, 2)} of intervals, and may wrap twice in some. The rate may be too low: poll a 64-bit counter.`,
    );
  } else if (wraps > 0) reading.warn(`The 32-bit counter wraps ${plural(wraps, 'time')}; this was allowed for.`);
  return mended;
}

/** The rises of a running counter from each sound reading to the next. NaN is a poll that failed. */
export function risesOf(readings: number[], times: Seconds[], reading: Reading): Pieces {
  const present = (values: number[]) => (_: number, i: number) => !Number.isNaN(values[i]);
  const polled = times.filter(present(readings));
  const sound = withoutLapses(readings.filter(present(readings)), polled, reading);
  return { amounts: increases(sound.filter(present(sound)), reading), lengths: stepsOf(polled.filter(present(sound))) };
}

/** Whether places come as regularly as whole numbers allow. */
function isRegular(places: number[]): boolean {
  const waits = stepsOf(places);
  const mean = sumOf(waits, (wait) => wait) / waits.length;
  return (
    waits.length >= 3 &&
    waits.every((wait) => wait < 2 * mean + 1) &&
    waits.filter((wait) => Math.abs(wait - mean) < 1).length >= 0.9 * waits.length
  );
}

/** How often a device updates its figures, if that is less often than it was polled. Polls between updates see nothing. */
export function updatePeriod({ amounts, lengths }: Pieces): Seconds | undefined {
  const placesOf = (holds: (amount: number) => boolean) => amounts.flatMap((amount, i) => (holds(amount) ? i : []));
  const [changes, stills] = [placesOf((amount) => amount !== 0), placesOf((amount) => amount === 0)];
  const [first, last] = [changes[0], changes[changes.length - 1]];
  const throughout = last - first >= 0.7 * amounts.length;
  // Where most polls see a change, the few that do not must be lone and regular. A run of them is a quiet spell.
  const isPatterned = stills.length >= changes.length || (isRegular(stills) && !stepsOf(stills).includes(1));
  if (stills.length < 0.1 * amounts.length || !throughout || !isRegular(changes) || !isPatterned) return undefined;
  return Number((sumOf(lengths.slice(first + 1, last + 1), (length) => length) / (changes.length - 1)).toPrecision(10));
}

export const staleNote = (period: Seconds) =>
  `The figures change only every ${showTime(period)}, less often than they were polled, so the device seems to update them late.`;

/** A reading that repeats the last, and is made up for by the next, was stale. The two share their traffic. */
export function withoutStale({ amounts, lengths }: Pieces, reading: Reading): Pieces {
  const stills = amounts.filter((amount) => amount === 0).length;
  if (stills === 0 || stills > amounts.length / 4) return { amounts, lengths };
  const isStale = (i: number) =>
    amounts[i] === 0 &&
    amounts[i - 1] > 0 &&
    amounts[i + 1] > 1.4 * Math.min(amounts[i - 1], amounts[i + 2] || Infinity);
  const stale = amounts.filter((_, i) => isStale(i)).length;
  if (stale < stills / 2) return { amounts, lengths };
  reading.warn(
    `Skipped ${plural(stale, 'stale reading')}: the counter stood still, and made up for it at the next poll.`,
  );
  return {
    amounts: amounts.filter((_, i) => !isStale(i)),
    lengths: lengths.map((length, i) => length + (isStale(i - 1) ? lengths[i - 1] : 0)).filter((_, i) => !isStale(i)),
  };
}
