import type { Seconds } from '../scenario/units';
import { logSumExp } from '../statistics/distributions';
import { logTable, recentResults } from './log-table';
import { periodOf, type Trace } from './trace-data';

const BINS = 1024;

/** The law of the bytes in a window of one length, placed at random: bins with their exact weights and means. */
interface WindowLaw {
  logWeights: number[];
  bytes: number[];
}

/** Moments of the bytes in a window that starts anywhere on the wrapped trace with equal chance. */
export class TraceWindows {
  readonly period: Seconds;
  readonly totalBytes: number;
  private readonly table = logTable((t) => this.exactVariance(t));
  private readonly recentLaw = recentResults<WindowLaw>(1024);

  constructor(
    private readonly trace: Trace,
    period = periodOf(trace),
  ) {
    this.period = period;
    this.totalBytes = trace.sizes.reduce((sum, size) => sum + size, 0);
  }

  /** Past half the period a wrapped window only grows more certain, which says nothing about the traffic. */
  variance(t: Seconds): number {
    return this.table(Math.min(t, this.period / 2));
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
    const { logWeights, bytes } = this.recentLaw(String(t), () => this.law(t % this.period));
    return logWeights.map((logWeight, i) => logWeight + theta * bytes[i]);
  }

  private exactVariance(t: Seconds): number {
    const mean = (this.totalBytes * t) / this.period;
    let sum = 0;
    this.slide(t, (bytes, time) => (sum += time * (bytes - mean) ** 2));
    return sum / this.period;
  }

  private law(t: Seconds): WindowLaw {
    let [least, most] = [Infinity, 0];
    this.slide(t, (bytes) => {
      if (bytes < least) least = bytes;
      if (bytes > most) most = bytes;
    });
    const scale = (BINS - 1) / Math.max(1, most - least);
    const times = new Float64Array(BINS);
    const sums = new Float64Array(BINS);
    this.slide(t, (bytes, time) => {
      const bin = Math.floor((bytes - least) * scale);
      times[bin] += time;
      sums[bin] += time * bytes;
    });
    const used = [...times.keys()].filter((bin) => times[bin] > 0);
    return {
      logWeights: used.map((bin) => Math.log(times[bin] / this.period)),
      bytes: used.map((bin) => sums[bin] / times[bin]),
    };
  }

  /** Slides a window shorter than the period once around, and tells how long it holds each amount. */
  private slide(t: Seconds, visit: (bytes: number, time: Seconds) => void): void {
    const { times, sizes } = this.trace;
    const { period } = this;
    const count = times.length;
    let [bytes, entering, lap] = [0, 0, 0];
    let start = -t;
    for (let leaving = 0; leaving < count || start < period;) {
      const enters = times[entering] + lap - t;
      const leaves = leaving < count ? times[leaving] : period;
      const next = Math.min(enters, leaves);
      const held = next - Math.max(0, start);
      if (held > 0) visit(bytes, held);
      start = next;
      if (enters <= leaves) {
        bytes += sizes[entering++];
        if (entering === count) [entering, lap] = [0, lap + period];
      } else if (leaving < count) {
        bytes -= sizes[leaving++];
      }
    }
  }
}
