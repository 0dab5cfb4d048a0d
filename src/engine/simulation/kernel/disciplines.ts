import { MinHeap } from '../../base/min-heap';
import type { BytesPerSecond, Seconds } from '../../base/units';
import { sizes, tags, times, waits } from './batch';
import { PacketLine } from './packets';

/** Sorts waiting packets into classes, and chooses among them. */
export interface Discipline {
  readonly lines: readonly PacketLine[];
  /** Takes packet `k` of the batch. */
  add(k: number): void;
  /** The line whose first packet goes next. Called only when a packet waits. */
  next(): PacketLine;
}

/** Class 0 first. */
export class StrictPriority implements Discipline {
  readonly lines: PacketLine[];

  constructor(
    private readonly classOfStep: Int32Array,
    classes: number,
  ) {
    this.lines = Array.from({ length: classes }, () => new PacketLine());
  }

  add(k: number): void {
    this.lines[this.classOfStep[tags[k] >> 1]].push(times[k], waits[k], sizes[k], tags[k]);
  }

  next(): PacketLine {
    let rank = 0;
    while (this.lines[rank].head === this.lines[rank].end) rank++;
    return this.lines[rank];
  }
}

/** Weighted fair queueing (Demers, Keshav and Shenker): sends first the packet that ideal fluid sharing would finish first. */
export class FairQueueing implements Discipline {
  readonly lines: PacketLine[];
  /** Virtual finishing times of the packets that wait, and of those that the fluid system has yet to finish. */
  private readonly waiting = new MinHeap();
  private readonly fluid = new MinHeap();
  private readonly lastFinish: Float64Array;
  private readonly inFluid: Int32Array;
  private activeWeight = 0;
  /** Bytes served for each unit of weight, as of `clock`. */
  private virtualTime = 0;
  private clock = 0;

  constructor(
    private readonly classOfStep: Int32Array,
    private readonly weights: readonly number[],
    private readonly capacity: BytesPerSecond,
  ) {
    this.lines = weights.map(() => new PacketLine());
    this.lastFinish = new Float64Array(weights.length);
    this.inFluid = new Int32Array(weights.length);
  }

  add(k: number): void {
    const group = this.classOfStep[tags[k] >> 1];
    this.runFluid(times[k]);
    if (this.inFluid[group]++ === 0) {
      this.activeWeight += this.weights[group];
      this.lastFinish[group] = this.virtualTime;
    }
    const finish = (this.lastFinish[group] += sizes[k] / this.weights[group]);
    this.fluid.push(finish, group);
    this.waiting.push(finish, group);
    this.lines[group].push(times[k], waits[k], sizes[k], tags[k]);
  }

  next(): PacketLine {
    const group = this.waiting.topId;
    this.waiting.pop();
    return this.lines[group];
  }

  private runFluid(now: Seconds): void {
    const { fluid, capacity } = this;
    while (fluid.size > 0) {
      const finishedAt = this.clock + ((fluid.topKey - this.virtualTime) * this.activeWeight) / capacity;
      if (finishedAt > now) {
        this.virtualTime += ((now - this.clock) * capacity) / this.activeWeight;
        break;
      }
      this.clock = finishedAt;
      this.virtualTime = fluid.topKey;
      if (--this.inFluid[fluid.topId] === 0) this.activeWeight -= this.weights[fluid.topId];
      fluid.pop();
    }
    if (fluid.size === 0) this.activeWeight = 0;
    if (fluid.size === 0 && this.waiting.size === 0) this.virtualTime = 0;
    this.clock = now;
  }
}
