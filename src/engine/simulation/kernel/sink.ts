import { maxOf, sumOf } from '../../base/arrays';
import type { Bytes, Seconds } from '../../base/units';
import { exceedances, rungOf, type Binner } from '../../statistics/level-grid';
import type { AddBack } from './add-back';
import { BATCH, bins, leavers, load, sizes, tags, times, waits } from './batch';
import { PacketLine, STRIDE } from './packets';

/** What one replication measured of a flow's counted packets. */
export interface PacketTally {
  sent: number;
  delivered: number;
  dropped: number;
  waitSum: Seconds;
  /** Whole delay beyond the flow's least possible. */
  excessSum: Seconds;
  waits: Float64Array;
  excesses: Float64Array;
  longestWait: Seconds;
  longestExcess: Seconds;
}

/** Where a flow's histograms begin among the sink's counts. */
export interface FlowMeter {
  binner: Binner;
  waitsAt: number;
  /** Equal to `waitsAt` where every packet has one size and one route, so that the excess is the wait. */
  excessesAt: number;
  /** The last step of each route. */
  exits: number[];
}

/** The end of one route. A packet's excess is its wait + fixed + its size × secondsPerByte. */
export interface Exit {
  fixed: Seconds;
  secondsPerByte: number;
  added: AddBack | undefined;
  meter: FlowMeter;
}

export type OnExit = (step: number, time: Seconds, size: Bytes, wait: Seconds) => void;

/** For each leaver: the step of its exit. */
const steps = new Int32Array(BATCH);

/** A packet in the batch bears the tag of its last queue, and its exit is the next step. */
const exitOf = (k: number) => (tags[k] >> 1) + 1;

/** Measures counted packets that have left their last queue. */
export class Sink {
  /** For packets that do not come in a batch. */
  readonly line = new PacketLine();
  delivered = 0;
  onExit: OnExit | undefined;
  /** The histograms of all flows in one array, and the rest by step, so that a packet chases few pointers. */
  private counts = new Float64Array(0);
  private bins = 0;
  private readonly waitsAt: Int32Array;
  private readonly excessesAt: Int32Array;
  private readonly exits: Exit[];
  /** Each route has sums of its own, so that their order of addition does not depend on the windows. */
  private readonly waitSums: Float64Array;
  private readonly excessSums: Float64Array;
  private readonly longestWaits: Float64Array;
  private readonly longestExcesses: Float64Array;
  private readonly byteSums: Float64Array;
  private addsWaits = false;
  private hasExtraLevels = false;
  private measuresExcess = false;

  constructor(
    stepCount: number,
    /** The rungs that the grids of all flows share. */
    private readonly ladder: Binner,
  ) {
    this.waitsAt = new Int32Array(stepCount);
    this.excessesAt = new Int32Array(stepCount);
    this.exits = new Array<Exit>(stepCount);
    this.waitSums = new Float64Array(stepCount);
    this.excessSums = new Float64Array(stepCount);
    this.longestWaits = new Float64Array(stepCount);
    this.longestExcesses = new Float64Array(stepCount);
    this.byteSums = new Float64Array(stepCount);
  }

  addMeter(binner: Binner, excessIsWait: boolean): FlowMeter {
    const waitsAt = this.bins;
    this.bins += (excessIsWait ? 1 : 2) * binner.bins;
    this.hasExtraLevels ||= binner.hasExtras;
    this.measuresExcess ||= !excessIsWait;
    return { binner, waitsAt, excessesAt: this.bins - binner.bins, exits: [] };
  }

  addExit(step: number, exit: Exit): void {
    const { meter } = exit;
    this.waitsAt[step] = meter.waitsAt;
    this.excessesAt[step] = meter.excessesAt;
    this.exits[step] = exit;
    this.addsWaits ||= exit.added !== undefined;
    meter.exits.push(step);
  }

  /** Call once every meter has been added. */
  open(): void {
    this.counts = new Float64Array(this.bins);
  }

  /** Takes the first `count` of the batch's leavers. */
  measure(count: number): void {
    this.delivered += count;
    if (this.onExit) for (const k of leavers.subarray(0, count)) this.onExit(exitOf(k), times[k], sizes[k], waits[k]);
    if (this.addsWaits) this.addWaits(count);
    this.record(count, this.waitsAt, this.waitSums, this.longestWaits);
    if (this.measuresExcess)
      this.record(this.toExcesses(count), this.excessesAt, this.excessSums, this.longestExcesses);
  }

  drain(): void {
    const { line } = this;
    const { data, end } = line;
    for (let at = line.head; at < end;) {
      let count = 0;
      for (; at < end && count < BATCH; at += STRIDE) {
        load(data, at, count);
        tags[count] -= 2;
        leavers[count] = count;
        count += tags[count] & 1;
      }
      this.measure(count);
    }
    line.consume(end);
  }

  tally({ binner, waitsAt, excessesAt, exits }: FlowMeter, sent: number, dropped: number): PacketTally {
    const histogram = (at: number) => this.counts.subarray(at, at + binner.bins);
    const waitSum = sumOf(exits, (step) => this.waitSums[step]);
    const above = exceedances(histogram(waitsAt));
    const same = excessesAt === waitsAt;
    return {
      sent,
      delivered: this.counts[waitsAt] + (above.at(0) ?? 0),
      dropped,
      waitSum,
      waits: above,
      excessSum: same ? waitSum : sumOf(exits, (step) => this.excessSums[step]),
      excesses: same ? above : exceedances(histogram(excessesAt)),
      longestWait: maxOf(exits, (step) => this.longestWaits[step]),
      longestExcess: maxOf(exits, (step) => (same ? this.longestWaits : this.longestExcesses)[step]),
    };
  }

  /** Of the counted packets delivered. Kept only for a flow whose excess is measured; any other has one size. */
  bytesOf({ exits }: FlowMeter): Bytes {
    return sumOf(exits, (step) => this.byteSums[step]);
  }

  private addWaits(count: number): void {
    for (let i = 0; i < count; i++) {
      const k = leavers[i];
      const { added } = this.exits[exitOf(k)];
      if (added !== undefined) waits[k] += added.waitOf(times[k], waits[k], sizes[k]);
    }
  }

  /** Keeps the leavers whose excess is measured, puts it in place of their wait, and tells how many they are. */
  private toExcesses(count: number): number {
    const { waitsAt, excessesAt, exits, byteSums } = this;
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const k = leavers[i];
      const step = steps[i];
      waits[k] = waits[k] + exits[step].fixed + sizes[k] * exits[step].secondsPerByte;
      byteSums[step] += sizes[k];
      leavers[kept] = k;
      kept += +(excessesAt[step] !== waitsAt[step]);
    }
    return kept;
  }

  private record(count: number, histogramAt: Int32Array, sums: Float64Array, longest: Float64Array): void {
    const { counts } = this;
    const { margin, origin, lastRung, rungThresholds } = this.ladder;
    for (let i = 0; i < count; i++) {
      const k = leavers[i];
      const step = exitOf(k);
      const value = waits[k];
      steps[i] = step;
      sums[step] += value;
      if (value > longest[step]) longest[step] = value;
      bins[i] = (histogramAt[step] + rungOf(value, margin, origin, lastRung, rungThresholds)) | 0;
    }
    if (this.hasExtraLevels) this.refineBins(count, histogramAt);
    for (let i = 0; i < count; i++) counts[bins[i]]++;
  }

  private refineBins(count: number, histogramAt: Int32Array): void {
    for (let i = 0; i < count; i++) {
      const { binner } = this.exits[steps[i]].meter;
      const first = histogramAt[steps[i]];
      if (binner.hasExtras) bins[i] = first + binner.refine(waits[leavers[i]], bins[i] - first);
    }
  }
}
