import { maxOf, minOf, obtain, range, sumOf } from '../../base/arrays';
import { plural } from '../../base/display';
import { InputError } from '../../base/input-error';
import type { Seconds } from '../../base/units';
import type { Interval, Port } from './ports';

export const HOUR: Seconds = 3600;
const MOST_HOURS = 2400;

/** A mean rate for each clock hour, or NaN where nothing was measured. */
export type Hourly = Float64Array;

/** The clock hours that an export spans. */
export class Hours {
  readonly count: number;
  private readonly first: number;
  private readonly means = new Map<Interval[], Hourly>();

  constructor(ports: Port[]) {
    const lists = ports.flatMap((port) => [port.in, port.out]);
    this.first = Math.floor(minOf(lists, (list) => list.at(0)?.start ?? Infinity) / HOUR);
    this.count = Math.ceil(maxOf(lists, (list) => list.at(-1)?.end ?? 0) / HOUR) - this.first;
    if (!(this.count <= MOST_HOURS && Math.abs(this.first) < 2e6))
      throw new InputError(`the counters span more than the limit of ${plural(MOST_HOURS / 24, 'day')}`);
  }

  nameOf = (hour: number) => `${new Date(1000 * HOUR * (this.first + hour)).toISOString().slice(0, 16)}Z`;

  /** Calls back for each hour that an interval reaches into. */
  spread({ start, end }: Interval, take: (hour: number, overlap: Seconds) => void): void {
    for (let hour = Math.floor(start / HOUR); hour * HOUR < end; hour++)
      take(hour - this.first, Math.min(end, (hour + 1) * HOUR) - Math.max(start, hour * HOUR));
  }

  /** Of all the measurements of one direction, each weighed by the time that it covers. */
  average(lists: Interval[][]): Hourly {
    const [bits, covered] = [new Float64Array(this.count), new Float64Array(this.count)];
    for (const interval of lists.flat())
      this.spread(interval, (hour, overlap) => {
        bits[hour] += interval.rate * overlap;
        covered[hour] += overlap;
      });
    return bits.map((sum, hour) => sum / covered[hour]);
  }

  of = (list: Interval[]): Hourly => obtain(this.means, list, () => this.average([list]));

  /** Those that are covered at least half as well as the best, as the first and the last may not be. */
  covered(lists: Interval[][]): number[] {
    const seconds = new Float64Array(this.count);
    for (const list of lists)
      for (const interval of list) this.spread(interval, (hour, time) => (seconds[hour] += time));
    const best = maxOf(seconds, (time) => time);
    return range(this.count).filter((hour) => seconds[hour] >= best / 2);
  }
}

/** Over all the time that was measured, or 0. */
export const meanRateOf = (list: Interval[]) =>
  sumOf(list, ({ start, end, rate }) => rate * (end - start)) / sumOf(list, ({ start, end }) => end - start) || 0;

/** Σ|a − b| over their mean, in the hours that both have. NaN if those carried nothing. */
export function mismatch(pairs: [Hourly, Hourly][]): number {
  let [apart, total] = [0, 0];
  for (const [a, b] of pairs)
    a.forEach((rate, hour) => {
      apart += Math.abs(rate - b[hour]) || 0;
      total += (rate + b[hour]) / 2 || 0;
    });
  return apart / total;
}

/** The two ends of one link count the same packets. */
export const mismatchOfEnds = (hours: Hours, a: Port, b: Port) =>
  mismatch([
    [hours.of(a.out), hours.of(b.in)],
    [hours.of(a.in), hours.of(b.out)],
  ]);
