import { recentResults } from '../../base/recent-results';
import type { Bytes, BytesPerSecond, Seconds } from '../../base/units';
import { periodOf, type Trace } from '../../traffic/traces/trace-data';
import { Guide } from './guide';

const CELLS = 2 ** 14;

const piecesOf = (size: Bytes, packet: Bytes) => Math.max(1, Math.ceil(size / packet));

/** A trace cut into packets and joined into a loop, in its own time. Packets are numbered on through later and earlier laps. */
export class Tape {
  readonly period: Seconds;
  readonly count: number;
  /** The different times among its packets. */
  readonly instants: number;
  readonly bytes: Bytes;
  readonly times: Float64Array;
  /** The bytes before each packet, and then all of them. */
  readonly totals: Float64Array;
  /** No window holds more than this beyond the mean rate's share. */
  readonly excursion: Bytes;
  private readonly guide: Guide;
  /** The bytes before each of some equal cells. It stays in the processor's cache. */
  private readonly coarse: Float64Array;

  constructor(
    readonly key: string,
    trace: Trace,
    packet: Bytes,
  ) {
    this.period = periodOf(trace);
    this.count = trace.sizes.reduce((count, size) => count + piecesOf(size, packet), 0);
    const times = (this.times = this.count === trace.times.length ? trace.times : new Float64Array(this.count));
    const totals = (this.totals = new Float64Array(this.count + 1));
    for (let record = 0, i = 0; record < trace.sizes.length; record++) {
      const size = trace.sizes[record];
      for (let piece = 0; piece < piecesOf(size, packet); piece++, i++) {
        if (times !== trace.times) times[i] = trace.times[record];
        totals[i + 1] = totals[i] + Math.min(packet, piece > 0 ? size - piece * packet : size);
      }
    }
    this.instants = trace.times.reduce((count, time, i, all) => count + +(time !== all[i - 1]), 0);
    this.bytes = totals[this.count];
    this.guide = new Guide(times, this.period);
    this.coarse = Float64Array.from({ length: CELLS }, (_, cell) => this.bytesBefore((cell * this.period) / CELLS));
    this.excursion = this.deepestBacklog(this.bytes / this.period);
  }

  wrap(time: Seconds): Seconds {
    return Math.max(0, time - Math.floor(time / this.period) * this.period);
  }

  /** The number of the first packet at or after `time`. */
  firstFrom(time: Seconds): number {
    return Math.floor(time / this.period) * this.count + this.guide.below(this.wrap(time));
  }

  /** From time 0, and negative before it. */
  bytesBefore(time: Seconds): Bytes {
    return Math.floor(time / this.period) * this.bytes + this.totals[this.guide.below(this.wrap(time))];
  }

  /** The sum of `bytesBefore` at `span` before each of some times within one lap. The hottest loop of a look back. */
  bytesBeforeAll(ends: Float64Array, span: Seconds): Bytes {
    const { period, totals, guide } = this;
    const whole = Math.floor(span / period);
    const rest = Math.min(period, span - whole * period);
    let [bytes, laps] = [0, whole * ends.length];
    for (let i = 0; i < ends.length; i++) {
      const time = ends[i] - rest;
      const wraps = +(time < 0);
      laps += wraps;
      bytes += totals[guide.below(time + wraps * period)];
    }
    return bytes - laps * this.bytes;
  }

  /** The same with each time rounded down to its cell, which is no more, and several times quicker. */
  leastBeforeAll(ends: Float64Array, span: Seconds): Bytes {
    const { period, coarse } = this;
    const whole = Math.ceil(span / period);
    const [ahead, scale] = [whole * period - span, CELLS / period];
    let [bytes, laps] = [0, -whole * ends.length];
    for (let i = 0; i < ends.length; i++) {
      const cell = ((ends[i] + ahead) * scale) | 0;
      laps += +(cell >= CELLS) + +(cell >= 2 * CELLS);
      bytes += coarse[cell & (CELLS - 1)];
    }
    return bytes + laps * this.bytes;
  }

  /** Adds each packet before number `next` to the cell of its age at time `end`, as far back as the cells go. Says how many. */
  addByAge(next: number, end: Seconds, perCell: Seconds, cells: Float64Array): number {
    const { times, totals } = this;
    const scale = 1 / perCell;
    for (let [i, added] = [next - 1, 0]; ; i--, added++) {
      if (i < 0) [i, end] = [this.count - 1, end + this.period];
      const age = (end - times[i]) * scale;
      if (age >= cells.length) return added;
      cells[age | 0] += totals[i + 1] - totals[i];
    }
  }

  /** The most that one copy ever holds in a queue of its own, at a rate no less than its mean. */
  deepestBacklog(rate: BytesPerSecond): Bytes {
    const { times, totals, count, period } = this;
    let [backlog, deepest, before] = [0, 0, 0];
    for (let lap = 0; lap < 2; lap++, before -= period) {
      for (let i = 0; i < count; before = times[i++]) {
        backlog = Math.max(0, backlog - rate * (times[i] - before)) + totals[i + 1] - totals[i];
        if (backlog > deepest) deepest = backlog;
      }
    }
    return deepest;
  }
}

const recent = recentResults<Tape>(32);

export function tapeOf(trace: Trace, packet: Bytes): Tape {
  const key = `${trace.hash} ${periodOf(trace)} ${packet}`;
  return recent(key, () => new Tape(key, trace, packet));
}
