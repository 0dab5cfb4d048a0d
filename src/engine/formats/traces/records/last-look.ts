import { sumOf } from '../../../base/arrays';
import { plural, showCount, showNumber, showPercent, showRate, showSize, showTime } from '../../../base/display';
import type { BitsPerSecond, Bytes, Seconds } from '../../../base/units';
import type { Pieces } from './counter';
import type { Found, Reading } from './reading';
import { quantileOf, stepsOf } from './steps';

/** Beyond any port, or any bundle of them that one queue serves. */
const FASTEST: BitsPerSecond = 1e13;
const JUMBO: Bytes = 9216;
/** Counters and clocks are read a moment apart, so a full port may seem a little more than full. */
const SLACK = 1.02;

/** Tells of a few readings far beyond the rest, and blanks them if the user wishes. */
export function withoutLeaps({ amounts, lengths }: Pieces, reading: Reading): number[] {
  const rates = amounts.map((amount, i) => amount / lengths[i]);
  const busy = rates.filter((rate) => rate > 0);
  if (busy.length < 5) return amounts;
  const high = quantileOf(busy, busy.length < 40 ? 0.75 : 0.9);
  const total = sumOf(amounts, (amount) => amount || 0);
  const shareOver = (limit: number) => sumOf(amounts.keys(), (i) => (rates[i] > limit ? amounts[i] : 0)) / total;
  const limit = (shareOver(10 * high) > 0.5 ? 10 : 50) * high;
  const leaps = busy.filter((rate) => rate > limit);
  if (leaps.length === 0 || leaps.length > Math.max(3, busy.length / 100)) return amounts;
  const why =
    `In ${plural(leaps.length, 'reading')} the rate leaps to ${showNumber(quantileOf(leaps, 1) / high, 2)} times that of the busy ones, ` +
    `and carries ${showPercent(shareOver(limit), 2)} of the traffic. Such leaps were kept, but are often bad readings.`;
  return reading.choose('leaps', ['keep', why]) === 'keep'
    ? amounts
    : amounts.map((amount, i) => (rates[i] > limit ? NaN : amount));
}

/** `values` are as the file gives them, and one of them stands for `bytes`. */
export function tellOfRounding(values: number[], bytes: Bytes, reading: Reading): void {
  const sample = values.slice(0, 100_000).filter((value) => value >= 0);
  const levels = [...new Set(sample)].sort((a, b) => a - b);
  const step = quantileOf(stepsOf(levels), 0);
  const mean = sumOf(sample, (value) => value) / sample.length;
  const onGrid = levels.every((level) => Math.abs(level / step - Math.round(level / step)) < 1e-3);
  // Rounding leaves neighbouring levels, around the mean. Idle and full are two levels too, but far apart.
  const isRound = Math.abs(Math.log10(step) - Math.round(Math.log10(step))) < 1e-6;
  if (sample.length >= 10 && onGrid && isRound && mean < 8 * step && step * bytes > JUMBO)
    reading.warn(
      `The readings are rounded to steps of ${showPercent(step / mean, 2)} of their mean, which hides bursts or makes false ones. Export more digits.`,
    );
}

/** The tick of a clock so coarse that most packets share their time with the one before. */
export function coarseTick(times: Float64Array): Seconds | undefined {
  const sample = times.subarray(0, 100_000);
  let ties = 0;
  for (let i = 1; i < sample.length; i++) if (sample[i] === sample[i - 1]) ties++;
  if (sample.length <= 50 || 2 * ties < sample.length) return undefined;
  const tick = Number(quantileOf(stepsOf([...new Set(sample)]), 0.1)?.toPrecision(2));
  return tick >= 1e-4 ? tick : undefined;
}

function largestOf(sizes: Uint32Array): Bytes {
  let largest = 0;
  for (let i = 0; i < sizes.length; i++) if (sizes[i] > largest) largest = sizes[i];
  return largest;
}

function tellOfSpeed({ packets: { sizes, shape }, figures: { meanRate } }: Found, reading: Reading): void {
  const speed = reading.given('speed') ?? reading.portSpeed;
  const most = ((speed ?? Infinity) * SLACK * (shape?.spread ?? Infinity)) / 8;
  const largest = shape?.spread ? largestOf(sizes) : 0;
  const highest = shape?.spread && largest > most ? (8 * largest) / shape.spread : (meanRate ?? 0);
  if (speed && highest > SLACK * speed)
    reading.warn(
      `The rate reaches ${showRate(highest)}, above the port's speed of ${showRate(speed)}. A reading or a unit is wrong.`,
    );
  else if (highest > FASTEST) reading.warn(`No link carries ${showRate(highest)}. Check the units.`);
}

/** Tells of figures that no link gives, whichever format they came in. */
export function lookOver(found: Found, reading: Reading): void {
  const { times, sizes, shape } = found.packets;
  tellOfSpeed(found, reading);
  if (shape?.kind === 'counts') return;
  const largest = largestOf(sizes);
  if (sizes.length >= (shape ? 100 : 10) && largest > found.figures.bytes / 2 && largest > (shape ? 1e7 : 2 ** 16))
    reading.warn(
      `One record of ${showSize(largest)} carries ${showPercent(largest / found.figures.bytes, 2)} of the traffic. It may be a bad reading.`,
    );
  const tick = shape ? undefined : coarseTick(times);
  if (tick)
    reading.warn(
      `The clock ticks only every ${showTime(tick)}, so most of the ${showCount(times.length)} packets share ` +
        'their time with others. Bursts shorter than a tick are made by the clock, and overstate small backlogs.',
    );
}
