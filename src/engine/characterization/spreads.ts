import { range } from '../base/arrays';
import { periodOf, type Trace } from '../traffic/traces/trace-data';
import { indexOf } from '../traffic/traces/trace-index';
import { countSizes } from '../traffic/traces/trace-sizes';
import { spreadOf, type Subject } from './subject';

const POINTS = 200;
/** Gaps beyond this many are sampled evenly for their quantiles. */
const MOST_SORTED = 2 ** 18;

/** How a quantity is spread over the records. */
export interface Spread {
  least: number;
  median: number;
  mean: number;
  most: number;
  deviation: number;
  /** The share of records at or under each value, rising. */
  cumulative: { value: number; share: number }[];
  sampled: boolean;
}

/** From values in rising order, each with its count. */
export function spreadOfCounts(counts: readonly (readonly [value: number, count: number])[]): Spread {
  let [total, sum, squares] = [0, 0, 0];
  for (const [value, count] of counts) [total, sum] = [total + count, sum + value * count];
  const mean = sum / total;
  const cumulative: Spread['cumulative'] = [];
  let [seen, median] = [0, NaN];
  counts.forEach(([value, count], i) => {
    squares += count * (value - mean) ** 2;
    seen += count;
    if (Number.isNaN(median) && seen >= total / 2) median = value;
    const rise = seen / total - (cumulative.at(-1)?.share ?? -1);
    if (rise >= 1 / POINTS || i === counts.length - 1) cumulative.push({ value, share: seen / total });
  });
  const [least, most] = [counts[0][0], counts[counts.length - 1][0]];
  return { least, median, mean, most, deviation: Math.sqrt(squares / total), cumulative, sampled: false };
}

export const sizeSpread = (trace: Pick<Trace, 'sizes'>): Spread => spreadOfCounts(countSizes(trace));

/** Values in rising order, each with its count. Those within `slack` of each other, relatively, count as one. */
function tallied(values: Float64Array, slack = 0): [number, number][] {
  const counts: [number, number][] = [];
  for (const value of values.sort()) {
    const last = counts.at(-1);
    if (last && value - last[0] <= slack * value) last[1]++;
    else counts.push([value, 1]);
  }
  return counts;
}

/** By interval, not by record: an empty interval has no record, and a very full one has several. */
export function countSpread({ trace, shape }: Subject): Spread {
  const interval = shape.interval ?? spreadOf(shape);
  const intervals = Math.round(periodOf(trace) / interval);
  return spreadOfCounts(tallied(indexOf(trace).binned(-spreadOf(shape) / 2, interval, intervals)));
}

/** Needs two records. The ends, mean and deviation are of all gaps. */
export function gapSpread({ times }: Trace): Spread {
  const gaps = times.length - 1;
  const mean = times[gaps] / gaps;
  let [least, most, squares] = [Infinity, 0, 0];
  for (let i = 0; i < gaps; i++) {
    const gap = times[i + 1] - times[i];
    if (gap < least) least = gap;
    if (gap > most) most = gap;
    squares += (gap - mean) * (gap - mean);
  }
  const taken = Math.min(gaps, MOST_SORTED);
  // One from each run of neighbours, at a place that keeps moving, so that a repeating pattern is seen whole.
  const place = (k: number) => (taken === gaps ? k : Math.floor(((k + ((k * Math.SQRT2) % 1)) * gaps) / taken));
  const sample = Float64Array.from(range(taken), (k) => times[place(k) + 1] - times[place(k)]);
  // Equal gaps differ in their last digits, being differences of large times.
  const counts = tallied(sample, 1e-6);
  return { ...spreadOfCounts(counts), least, mean, most, deviation: Math.sqrt(squares / gaps), sampled: taken < gaps };
}
