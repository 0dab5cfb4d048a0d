import type { Bytes, Seconds } from '../../base/units';
import type { Queue } from '../../network/topology';
import { exceedances, rungOf, type Binner } from '../../statistics/level-grid';
import { aheads, bins, sizes, tags, times, waits } from './batch';

/** What one replication measured at a queue. Counts are of packets emitted inside the measuring window. */
export interface QueueTally {
  arrivals: number;
  drops: number;
  waitSum: Seconds;
  /** Arrivals that met more than each level. */
  overflow: Float64Array;
  /** The most that an arrival met. */
  largest: Bytes;
  utilization: number;
  /** The mean wait in the second half of the window, less that in the first. */
  drift: Seconds;
  /** At a port with a policy. */
  classes?: ClassTally[];
}

/** What one replication measured of a class at a port. */
export class ClassTally {
  arrivals = 0;
  drops = 0;
  waitSum: Seconds = 0;
  utilization = 0;
}

/** A queue's running totals at one moment. */
export interface Reading {
  now: Seconds;
  busy: Seconds;
  waitSum: Seconds;
  /** The packets whose waits are in the sum. */
  waited: number;
}

/** Backlogs this close are equal but for rounding. */
export const backlogMargin = (queue: Queue, slack: Seconds): Bytes => Math.max(1e-3, slack * queue.capacity);

/** max(x, 0), exactly and without a branch. */
export const positivePart = (x: number) => (x + Math.abs(x)) * 0.5;

/** A queue's unfinished work, by Lindley's recursion. It is the same under every scheduler that never idles. */
export class Backlog {
  /** When the work admitted so far will be done. */
  clearAt = NaN;
  waitSum = NaN;
  /** All arrivals, counted or not. */
  hops = 0;
  readonly secondsPerByte: number = NaN;
  /** The margin as a time. */
  readonly slack: Seconds = NaN;
  /** The time needed to send all that was admitted. */
  work = NaN;
  private longest = NaN;
  private drops = 0;
  private readonly capacity: number = NaN;
  private readonly room: Bytes = NaN;
  private readonly counts: Float64Array;

  constructor(
    queue: Queue,
    margin: Bytes,
    private readonly binner: Binner,
  ) {
    this.clearAt = this.waitSum = this.work = this.longest = 0;
    this.capacity = queue.capacity;
    this.secondsPerByte = 1 / queue.capacity;
    this.slack = margin / queue.capacity;
    // A policy keeps the buffers of its classes itself.
    this.room = queue.policy ? Infinity : queue.bufferBytes + margin;
    this.counts = new Float64Array(binner.bins);
  }

  /** Notes the backlog that packet `k` of the batch meets, and takes the packet on unless there is no room. */
  admit(k: number, noSeat: boolean): boolean {
    const ahead = positivePart(this.clearAt - times[k]);
    const backlog = ahead * this.capacity;
    aheads[k] = ahead;
    bins[k] = this.binner.rung(backlog);
    if (noSeat || backlog + sizes[k] > this.room) {
      this.drops += tags[k] & 1;
      return false;
    }
    const service = sizes[k] * this.secondsPerByte;
    this.work += service;
    this.clearAt = times[k] + ahead + service;
    return true;
  }

  /** Takes back a packet that was dropped while it waited. */
  withdraw(size: Bytes, tag: number): void {
    this.work -= size * this.secondsPerByte;
    this.clearAt -= size * this.secondsPerByte;
    this.drops += tag & 1;
  }

  /**
   * Admits a whole batch to a buffer without limit, and serves it in order: each packet's time becomes that of its
   * departure. This is the simulator's hottest loop, so it repeats `admit` with no branch and its state in local variables.
   */
  serveAll(count: number): void {
    const { binner, capacity, secondsPerByte } = this;
    let { clearAt, work, waitSum } = this;
    for (let k = 0; k < count; k++) {
      const time = times[k];
      const service = sizes[k] * secondsPerByte;
      const ahead = positivePart(clearAt - time);
      work += service;
      waitSum += ahead * (tags[k] & 1);
      times[k] = clearAt = time + ahead + service;
      waits[k] += ahead;
      aheads[k] = ahead;
      bins[k] = binner.rung(ahead * capacity);
    }
    this.clearAt = clearAt;
    this.work = work;
    this.waitSum = waitSum;
  }

  /** Counts the backlogs that the batch met. */
  countBatch(count: number): void {
    const { counts, binner, capacity } = this;
    if (binner.hasExtras) for (let k = 0; k < count; k++) bins[k] = binner.refine(aheads[k] * capacity, bins[k]);
    let { longest } = this;
    for (let k = 0; k < count; k++) {
      counts[bins[k]] += tags[k] & 1;
      if (aheads[k] > longest && tags[k] & 1) longest = aheads[k];
    }
    this.longest = longest;
    this.hops += count;
  }

  /** For a FIFO that admitted so many arrivals, where the first `counted` of `aheads` are the waits of the counted ones. */
  countWaits(counted: number, arrivals: number): void {
    const { counts, binner, capacity } = this;
    const { margin, origin, lastRung, rungThresholds, hasExtras } = binner;
    let { longest, waitSum } = this;
    for (let k = 0; k < counted; k++) {
      const ahead = aheads[k];
      waitSum += ahead;
      if (ahead > longest) longest = ahead;
      const rung = rungOf(ahead * capacity, margin, origin, lastRung, rungThresholds);
      counts[hasExtras === true ? binner.refine(ahead * capacity, rung) : rung]++;
    }
    this.longest = longest;
    this.waitSum = waitSum;
    this.hops += arrivals;
  }

  /** Time spent sending up to `now`, given that every arrival before then has been admitted and none after. */
  busyUntil(now: Seconds): Seconds {
    return this.work - Math.max(0, this.clearAt - now);
  }

  reading(now: Seconds): Reading {
    return { now, busy: this.busyUntil(now), waitSum: this.waitSum, waited: this.arrivals - this.drops };
  }

  /** From readings at the start, middle and end of the measuring window. */
  tally(start: Reading, middle: Reading, end: Reading): QueueTally {
    const meanWait = (from: Reading, to: Reading) => (to.waitSum - from.waitSum) / Math.max(1, to.waited - from.waited);
    // The cap only trims rounding in a queue that was never idle.
    const utilization = Math.max(0, Math.min(1, (end.busy - start.busy) / (end.now - start.now)));
    const { arrivals, drops, waitSum } = this;
    return {
      arrivals,
      drops,
      waitSum,
      overflow: exceedances(this.counts),
      largest: this.longest * this.capacity,
      utilization,
      drift: meanWait(middle, end) - meanWait(start, middle),
    };
  }

  private get arrivals(): number {
    return this.counts.reduce((sum, count) => sum + count, 0);
  }
}
