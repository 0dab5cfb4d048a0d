import { sumOf } from '../../base/arrays';
import { recentResults } from '../../base/recent-results';
import type { Bytes, Seconds } from '../../base/units';
import { logSumExp } from '../../statistics/distributions';
import { logTable } from '../core/log-table';
import { periodOf, type Trace } from './trace-data';
import { indexOf, type TraceIndex } from './trace-index';
import { sampleStretches, STRETCHES, type Stretch } from './trace-sample';

const BINS = 1024;
/** Up to this many records, every window is counted. Beyond, a window length costs no more than it does here. */
export const MOST_EXACT = 2 ** 18;
/** Windows longer than a stretch overlap so much that these few starts see them all. */
const STARTS = 8 * STRETCHES;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** The law of the bytes in a window of one length, placed at random: bins with their weights and means. */
interface WindowLaw {
  logWeights: number[];
  bytes: number[];
}

type Visit = (bytes: Bytes, time: Seconds) => void;

/** Moments of the bytes in a window that starts anywhere on the wrapped trace with equal chance. */
export class TraceWindows {
  readonly period: Seconds;
  readonly totalBytes: number;
  private readonly index: TraceIndex;
  private readonly table = logTable((t) => this.varianceAt(t));
  private readonly recentLaw = recentResults<WindowLaw>(1024);
  private stretches?: Stretch[];

  constructor(
    private readonly trace: Trace,
    private readonly exact = trace.times.length <= MOST_EXACT,
  ) {
    this.period = periodOf(trace);
    this.index = indexOf(trace);
    this.totalBytes = this.index.totalBytes;
  }

  /** Past half the period a wrapped window only grows more certain, which says nothing about the traffic. */
  variance(t: Seconds): number {
    return this.table(Math.min(t, this.period / 2));
  }

  thirdCumulant(t: Seconds): number {
    const { logWeights, bytes } = this.lawAt(t);
    const mean = this.meanOf(t % this.period);
    return sumOf(bytes.keys(), (i) => Math.exp(logWeights[i]) * (bytes[i] - mean) ** 3);
  }

  logMgf(theta: number, t: Seconds): number {
    return theta * this.totalBytes * Math.floor(t / this.period) + logSumExp(this.tilted(theta, t));
  }

  /** The part of E exp(θA(t)) that comes from the fullest windows alone. */
  shareOfFullest(theta: number, t: Seconds): number {
    const logs = this.tilted(theta, t);
    return Math.exp(logSumExp(logs.slice(-Math.ceil(logs.length / 50))) - logSumExp(logs));
  }

  private tilted(theta: number, t: Seconds): number[] {
    const { logWeights, bytes } = this.lawAt(t);
    return logWeights.map((logWeight, i) => logWeight + theta * bytes[i]);
  }

  private meanOf = (t: Seconds) => (this.totalBytes * t) / this.period;
  private lawAt = (t: Seconds) => this.recentLaw(String(t), () => this.measureLaw(t % this.period));

  /** Measured at this very length, not interpolated. */
  varianceAt(t: Seconds): number {
    const mean = this.meanOf(t);
    let sum = 0;
    this.visitWindows(t, (bytes, time) => (sum += time * (bytes - mean) * (bytes - mean)));
    return sum / this.period;
  }

  private measureLaw(t: Seconds): WindowLaw {
    let [least, most] = [Infinity, 0];
    this.visitWindows(t, (bytes) => {
      if (bytes < least) least = bytes;
      if (bytes > most) most = bytes;
    });
    const scale = (BINS - 1) / Math.max(1, most - least);
    const times = new Float64Array(BINS);
    const sums = new Float64Array(BINS);
    this.visitWindows(t, (bytes, time) => {
      const bin = Math.floor((bytes - least) * scale);
      times[bin] += time;
      sums[bin] += time * bytes;
    });
    const used = [...times.keys()].filter((bin) => times[bin] > 0);
    // Near full load, the least error in a sample's mean would move every tail.
    const sampled = sumOf(sums, (sum) => sum) / this.period;
    const correction = this.exact || sampled === 0 ? 1 : this.meanOf(t) / sampled;
    return {
      logWeights: used.map((bin) => Math.log(times[bin] / this.period)),
      bytes: used.map((bin) => (correction * sums[bin]) / times[bin]),
    };
  }

  /** Tells for how long a window shorter than the period holds each amount, on its way once around. */
  private visitWindows(t: Seconds, visit: Visit): void {
    const { period } = this;
    if (this.exact) return this.slide(t, { from: 0, to: period, weight: 1 }, visit);
    if (t <= period / STRETCHES) {
      for (const stretch of (this.stretches ??= sampleStretches(this.trace, period))) this.slide(t, stretch, visit);
      return;
    }
    // Unevenly spaced, so that the starts cannot fall in step with periodic traffic.
    for (let i = 0; i < STARTS; i++)
      visit(this.bytesFrom(((i + ((i * GOLDEN) % 1)) * period) / STARTS, t), period / STARTS);
  }

  private bytesFrom(start: Seconds, t: Seconds): Bytes {
    const { index, period } = this;
    const end = start + t;
    const untilEnd = end < period ? index.bytesBefore(end) : this.totalBytes + index.bytesBefore(end - period);
    return untilEnd - index.bytesBefore(start);
  }

  private slide(t: Seconds, { from, to, weight }: Stretch, visit: Visit): void {
    const { times, sizes } = this.trace;
    const { index, period } = this;
    const count = times.length;
    let bytes = this.bytesFrom(from, t);
    let lap = from + t < period ? 0 : period;
    let entering = index.recordsBefore(from + t - lap);
    let leaving = index.recordsBefore(from);
    for (let start = from; ;) {
      if (entering === count) {
        entering = 0;
        lap += period;
      }
      const enters = times[entering] + lap - t;
      const leaves = leaving < count ? times[leaving] : Infinity;
      const next = Math.min(enters, leaves, to);
      if (next > start) {
        visit(bytes, weight * (next - start));
        start = next;
      }
      if (next === to) return;
      bytes += enters <= leaves ? sizes[entering++] : -sizes[leaving++];
    }
  }
}

const recent = recentResults<TraceWindows>(16);

export const windowsOf = (trace: Trace) => recent(trace.hash, () => new TraceWindows(trace));
