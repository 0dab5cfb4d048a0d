import { recentResults } from '../../base/recent-results';
import type { Bytes, Seconds } from '../../base/units';
import type { Trace } from './trace-data';

/** A total for every record would cost two thirds of the trace's own memory, on every thread. */
const STRIDE = 16;

/** Running totals of a trace's bytes, so that any window costs two searches and no pass. */
export class TraceIndex {
  readonly totalBytes: Bytes;
  private readonly totals: Float64Array;

  constructor(private readonly trace: Trace) {
    const { sizes } = trace;
    this.totals = new Float64Array(Math.floor(sizes.length / STRIDE) + 1);
    let total = 0;
    for (let i = 0; i < sizes.length; i++) {
      total += sizes[i];
      if ((i + 1) % STRIDE === 0) this.totals[(i + 1) / STRIDE] = total;
    }
    this.totalBytes = total;
  }

  recordsBefore(time: Seconds): number {
    const { times } = this.trace;
    let low = 0;
    let high = times.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (times[middle] < time) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  bytesOfFirst(records: number): Bytes {
    const { sizes } = this.trace;
    const mark = Math.floor(records / STRIDE);
    let bytes = this.totals[mark];
    for (let i = mark * STRIDE; i < records; i++) bytes += sizes[i];
    return bytes;
  }

  bytesBefore(time: Seconds): Bytes {
    return this.bytesOfFirst(this.recordsBefore(time));
  }

  /** The bytes in each of `count` intervals that follow each other from `start`. */
  binned(start: Seconds, width: Seconds, count: number): Float64Array {
    const bins = new Float64Array(count);
    let before = this.bytesBefore(start);
    for (let i = 0; i < count; i++) {
      const after = this.bytesBefore(start + (i + 1) * width);
      bins[i] = after - before;
      before = after;
    }
    return bins;
  }
}

const recent = recentResults<TraceIndex>(16);

export const indexOf = (trace: Trace) => recent(trace.hash, () => new TraceIndex(trace));
