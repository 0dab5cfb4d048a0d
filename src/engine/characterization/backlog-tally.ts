import type { Bytes, BytesPerSecond, Seconds } from '../base/units';
import { Binner, exceedances, LevelGrid } from '../statistics/level-grid';
import { packetOf, spreadOf, type Subject } from './subject';

/** From 16 B to 1 PB, eight to a doubling. */
const GRID = new LevelGrid(16, 0, 46);
const BINNER = new Binner(GRID, 1e-3);
export const LEVELS: readonly Bytes[] = GRID.levels;

const MOST_PIECES = 64;
const PIECE_BUDGET = 2 ** 21;

/** What arrivals met at one queue with no limit to its buffer. */
export interface Backlogs {
  packets: number;
  /** The share of packets that met more than each of `LEVELS`, as far as any did. */
  shares: number[];
  /** In how many separate busy periods. */
  episodes: number[];
  /** The largest backlog, with the packet that made it. */
  peak: Bytes;
  longestBusy: Seconds;
}

/** Lindley's recursion at one capacity, from an empty queue. */
export class BacklogTally {
  private readonly counts = new Float64Array(BINNER.bins);
  private readonly tops = new Float64Array(BINNER.bins);
  /** The time at which the queue will be empty, in bytes served. */
  private clearAt = 0;
  private busyFrom = 0;
  private top = 0;
  private peak = 0;
  private longest = 0;

  constructor(private readonly capacity: BytesPerSecond) {}

  /** Each arrival stands for `weights[i]` packets, or one. State is held in locals, since this runs over whole traces. */
  add(times: Float64Array, sizes: Float64Array | Uint32Array, length: number, weights?: Float64Array): void {
    const { capacity, counts, tops } = this;
    let { clearAt, busyFrom, top, peak, longest } = this;
    for (let i = 0; i < length; i++) {
      const now = times[i] * capacity;
      let bin = 0;
      if (clearAt > now) {
        bin = BINNER.bin(clearAt - now);
        if (bin > top) top = bin;
      } else {
        tops[top]++;
        top = 0;
        clearAt = busyFrom = now;
      }
      counts[bin] += weights ? weights[i] : 1;
      clearAt += sizes[i];
      if (clearAt - now > peak) peak = clearAt - now;
      if (clearAt - busyFrom > longest) longest = clearAt - busyFrom;
    }
    Object.assign(this, { clearAt, busyFrom, top, peak, longest });
  }

  result(): Backlogs {
    const tops = this.tops.slice();
    tops[this.top]++;
    const packets = this.counts.reduce((sum, count) => sum + count);
    return {
      packets,
      shares: Array.from(exceedances(this.counts), (count) => count / packets),
      episodes: Array.from(exceedances(tops)),
      peak: this.peak,
      longestBusy: this.longest / this.capacity,
    };
  }
}

/** Plays the trace once through a queue. A frame or a count goes in a few pieces that stand for its packets. */
export function replayThrough({ trace, shape }: Subject, capacity: BytesPerSecond): Backlogs {
  const tally = new BacklogTally(capacity);
  const { times, sizes } = trace;
  if (shape.kind === 'packets') {
    tally.add(times, sizes, times.length);
    return tally.result();
  }
  const [packet, spread] = [packetOf(shape), spreadOf(shape)];
  const most = Math.max(1, Math.min(MOST_PIECES, Math.floor(PIECE_BUDGET / times.length)));
  const [at, bytes, weights] = [0, 1, 2].map(() => new Float64Array(4096 + most));
  let [length, peak, fluid] = [0, 0, 0];
  for (let i = 0; i < times.length; i++) {
    const packets = Math.ceil(sizes[i] / packet);
    const pieces = Math.min(packets, most);
    for (let k = 0; k < pieces; k++, length++) {
      at[length] = times[i] + (spread * k) / pieces;
      bytes[length] = pieces === packets ? Math.min(packet, sizes[i] - k * packet) : sizes[i] / pieces;
      weights[length] = packets / pieces;
    }
    fluid = Math.max(fluid, times[i] * capacity) + sizes[i];
    peak = Math.max(peak, fluid - (times[i] + spread) * capacity);
    if (length < 4096 && i < times.length - 1) continue;
    tally.add(at, bytes, length, weights);
    length = 0;
  }
  // A piece of a count is no burst, so the peak is that of the even flow.
  return { ...tally.result(), peak };
}

/** The backlog that only this share of packets exceeds, interpolated between levels. */
export function backlogAt({ shares }: Pick<Backlogs, 'shares'>, share: number): Bytes {
  const found = shares.findIndex((above) => above <= share);
  const i = found < 0 ? shares.length : found;
  if (i === 0) return 0;
  const [before, after] = [shares[i - 1], shares.at(i) ?? 0];
  const way = after > 0 ? Math.log(before / share) / Math.log(before / after) : 1 - share / before;
  return LEVELS[i - 1] + way * (LEVELS[i] - LEVELS[i - 1]);
}
