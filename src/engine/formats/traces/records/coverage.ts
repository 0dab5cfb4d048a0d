import { sumOf } from '../../../base/arrays';
import { plural, showSpan, showTime } from '../../../base/display';
import type { Seconds } from '../../../base/units';
import type { Reading } from './reading';
import { middleOf, quantileOf, stepsOf } from './steps';

const DAY: Seconds = 86_400;
const MONTH: Seconds = (365.25 / 12) * DAY;

/** Whole days keep all their digits, so that a year is not 370 days. */
export const showLength = (length: Seconds) =>
  length < 10_000 ? showTime(length) : length < 100 * DAY ? showSpan(length) : plural(length / DAY, 'day');

/** Polls come a little early or late, so the mean of the ordinary gaps is nearer the truth than any one. */
export function usualGap(gaps: Seconds[]): Seconds {
  const near = (to: Seconds) => gaps.filter((gap) => gap > to / 2 && gap < 1.5 * to);
  // Where the step changes, the finer one is kept.
  const [middle, short] = [middleOf(gaps), quantileOf(gaps, 0.15)];
  const usual = near(short < middle / 1.6 && gaps.length >= 8 ? short : middle);
  return Number((sumOf(usual, (gap) => gap) / usual.length).toPrecision(10));
}

/** The length of the calendar months that start at a time since 1970, or that end there if it is late in its month. */
function monthsAt(time: Seconds, count: number): Seconds {
  const date = new Date(1000 * time + 43_199_000);
  const first = date.getUTCMonth() - (date.getUTCDate() > 27 ? count - 1 : 0);
  return (Date.UTC(date.getUTCFullYear(), first + count) - Date.UTC(date.getUTCFullYear(), first)) / 1000;
}

export interface Timing {
  times: Seconds[];
  /** The time since 1970 from which they count, if the file gives it. */
  origin?: Seconds;
  /** The format promises that each reading covers all the time since the one before. */
  covers?: boolean;
}

/** The time that each of separate readings covers: since the one before, unless polls were missed between them. */
export function coverageOf(
  { times, origin, covers }: Timing,
  interval: Seconds,
  reading: Reading,
): { lengths: Seconds[]; missed: number } {
  const gaps = stepsOf(times);
  const months = Math.round(interval / MONTH);
  // Periods of four weeks, or of 30 days, are all of one length.
  const isUneven = gaps.length < 3 || gaps.some((gap) => Math.abs(gap - gaps[0]) > DAY / 2);
  if (months > 0 && Math.abs(interval - months * MONTH) < 2.5 * DAY && isUneven) {
    const lengths = times.map((time) => (origin === undefined ? months * MONTH : monthsAt(origin + time, months)));
    return { lengths, missed: sumOf(gaps, (gap) => Math.max(0, Math.round(gap / interval) - 1)) };
  }
  const stepAt = (i: number) =>
    gaps[i] < 1.5 * interval ? gaps[i] : Math.max(interval, middleOf(gaps.slice(Math.max(0, i - 3), i + 4)));
  const steps = gaps.map((gap, i) => (covers || gap < 1.5 * stepAt(i) ? gap : stepAt(i)));
  const long = gaps.filter((gap, i) => gap > steps[i]).length;
  const isCommon = gaps.length >= 8 && long > gaps.length / 5 && gaps.every((gap) => gap < 5 * interval);
  const why = `Readings come after a longer gap in ${plural(long, 'place')}. They were taken to cover it all, though polls may have been missed.`;
  const way =
    long > 0 || reading.peek('longGaps')
      ? reading.choose('longGaps', isCommon ? ['covered', why] : ['missed'])
      : 'covered';
  const isGiven = reading.peek('longGaps') === 'missed';
  const lengths =
    way === 'covered' ? gaps : isGiven ? gaps.map((gap) => (gap < 1.5 * interval ? gap : interval)) : steps;
  return {
    lengths: [lengths[0], ...lengths],
    missed: sumOf(gaps.keys(), (i) => Math.round((gaps[i] - lengths[i]) / interval)),
  };
}
