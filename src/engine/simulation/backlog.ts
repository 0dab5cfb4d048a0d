import type { Queue } from '../scenario/topology';
import type { Bytes, Seconds } from '../scenario/units';
import { exceedances, type Binner } from '../statistics/level-grid';
import { SIZE, TAG, TIME } from './packets';

/** What one replication measured at a queue. Counts are of packets emitted inside the measuring window. */
export interface QueueTally {
  arrivals: number;
  drops: number;
  waitSum: Seconds;
  /** Arrivals that met more than each level. */
  overflow: Float64Array;
  utilization: number;
  /** The mean wait in the second half of the window, less that in the first. */
  drift: Seconds;
}

/** A queue's running totals at one moment. */
interface Reading {
  now: Seconds;
  busy: Seconds;
  waitSum: Seconds;
  admitted: number;
}

/** Backlogs this close are equal but for rounding. */
export const backlogMargin = (queue: Queue, slack: Seconds): Bytes => Math.max(1e-3, slack * queue.capacity);

/** A queue's unfinished work, by Lindley's recursion. It is the same under every scheduler that never idles. */
export class Backlog {
  /** When the work admitted so far will be done. */
  clearAt = NaN;
  /** The time needed for the work that the last arrival met. */
  ahead = NaN;
  waitSum = NaN;
  /** All arrivals, counted or not. */
  hops = 0;
  readonly secondsPerByte: number;
  /** The margin as a time. */
  readonly slack: Seconds;
  private work = NaN;
  private drops = 0;
  private readonly capacity: number;
  private readonly room: Bytes;
  private readonly counts: Float64Array;

  constructor(
    queue: Queue,
    margin: Bytes,
    private readonly binner: Binner,
  ) {
    this.clearAt = this.ahead = this.waitSum = this.work = 0;
    this.capacity = queue.capacity;
    this.secondsPerByte = 1 / queue.capacity;
    this.slack = margin / queue.capacity;
    this.room = queue.bufferBytes + margin;
    this.counts = new Float64Array(binner.bins);
  }

  /** Samples the backlog that the packet at `at` meets, and takes the packet on unless there is no room. */
  admit(data: Float64Array, at: number, noSeat: boolean): boolean {
    const time = data[at + TIME];
    const size = data[at + SIZE];
    const counted = data[at + TAG] & 1;
    const lead = this.clearAt - time;
    // max(lead, 0), exactly and without a branch.
    const ahead = (lead + Math.abs(lead)) * 0.5;
    const backlog = ahead * this.capacity;
    this.counts[this.binner.bin(backlog)] += counted;
    if (noSeat || backlog + size > this.room) {
      this.drops += counted;
      return false;
    }
    const service = size * this.secondsPerByte;
    this.ahead = ahead;
    this.work += service;
    this.clearAt = time + ahead + service;
    return true;
  }

  /** Time spent sending up to `now`, given that every arrival before then has been admitted and none after. */
  busyUntil(now: Seconds): Seconds {
    return this.work - Math.max(0, this.clearAt - now);
  }

  reading(now: Seconds): Reading {
    return { now, busy: this.busyUntil(now), waitSum: this.waitSum, admitted: this.arrivals - this.drops };
  }

  /** From readings at the start, middle and end of the measuring window. */
  tally(start: Reading, middle: Reading, end: Reading): QueueTally {
    const meanWait = (from: Reading, to: Reading) =>
      (to.waitSum - from.waitSum) / Math.max(1, to.admitted - from.admitted);
    // The cap only trims rounding in a queue that was never idle.
    const utilization = Math.max(0, Math.min(1, (end.busy - start.busy) / (end.now - start.now)));
    const { arrivals, drops, waitSum } = this;
    return {
      arrivals,
      drops,
      waitSum,
      overflow: exceedances(this.counts),
      utilization,
      drift: meanWait(middle, end) - meanWait(start, middle),
    };
  }

  private get arrivals(): number {
    return this.counts.reduce((sum, count) => sum + count, 0);
  }
}
