import { sumOf } from '../../../base/arrays';
import { showNumber } from '../../../base/display';
import type { Default } from '../records/reading';

const WHOLE_RATES = [5, 10, 12, 12.5, 15, 20, 24, 25, 30, 48, 50, 60, 100, 120];
const NTSC_RATES = [15, 24, 30, 60, 120].map((rate) => (rate * 1000) / 1001);

function nearest(rates: number[], rate: number, tolerance: number): number | undefined {
  const [best] = [...rates].sort((a, b) => Math.abs(a - rate) - Math.abs(b - rate));
  return Math.abs(best / rate - 1) <= tolerance ? best : undefined;
}

export interface RateFacts {
  /** The frame rate, if the file states it. */
  stated?: number;
  /** The rate to assume if nothing shows it. */
  usual?: number;
  /** The times are those of sending, and only roughly follow the frame rate. */
  roughTimes?: boolean;
}

export const standardRate = (rate: number, tolerance = 2e-4) =>
  nearest([...WHOLE_RATES, ...NTSC_RATES], rate, tolerance) ?? Number(rate.toPrecision(9));

export const isVideoRate = (rate: number) => rate > 11 && rate < 61 && nearest(WHOLE_RATES, rate, 0.002) !== undefined;

/** From frames' times in coding order, NaN where unknown, and `sorted` if all are known. Times outrank a stated rate. */
export function frameRateOf(
  times: Float64Array,
  sorted: Float64Array | undefined,
  { stated, roughTimes: rough, usual: otherwise = 25 }: RateFacts,
): Default<'fps'> {
  const { rate, error } = measure(times, sorted);
  if (!(rate > 0.001 && rate < 10_000)) {
    return stated && stated > 0.001 && stated < 10_000
      ? [stated]
      : [otherwise, `The frame rate was taken as ${otherwise} a second, since none was found in the file.`];
  }
  if (stated && Math.abs(stated / rate - 1) < 0.02 + error) return [stated];
  if (!rough && error < 0.01) return [standardRate(rate, error)];
  const usual = nearest(WHOLE_RATES, rate, 0.02 + Math.min(error, 0.1)) ?? standardRate(rate);
  return [
    usual,
    `The frame rate was taken as ${showNumber(usual)} a second, from times that give about ${showNumber(rate)}.`,
  ];
}

function measure(times: Float64Array, sorted?: Float64Array): { rate: number; error: number } {
  if (sorted) {
    // A trace cut short in coding order lacks some of the frames before its last.
    const step = (i: number) => sorted[i] - sorted[i - 1];
    const last = sorted.length - 1 - (sorted.length > 3 && step(sorted.length - 1) > 1.5 * step(1) ? 1 : 0);
    const span = sorted[last] - sorted[0];
    // Times may be rounded to milliseconds.
    return { rate: last / span, error: Math.min(0.009, Math.max(2e-4, 0.001 / span)) };
  }
  const total = (value: (i: number) => number) => sumOf(times.keys(), (i) => (Number.isNaN(times[i]) ? 0 : value(i)));
  const known = total(() => 1);
  const mean = (value: (i: number) => number) => total(value) / known;
  const [index, time] = [mean((i) => i), mean((i) => times[i])];
  const rate = mean((i) => (i - index) ** 2) / mean((i) => (i - index) * (times[i] - time));
  return { rate, error: Math.max(2e-4, 4 / times.length) };
}
