import { plural, showPercent } from '../display';
import { InputError } from '../input-error';
import type { BitsPerSecond, Bytes, Seconds } from '../scenario/units';
import { allocateTrace, type Trace } from '../traffic/trace-data';

export interface TraceSummary {
  format: string;
  records: number;
  bytes: Bytes;
  /** From the earliest record to the latest. */
  duration: Seconds;
  meanRate: BitsPerSecond | null;
  warnings: string[];
}

/** Takes a text file line by line, and adds what it finds to the records. It throws an InputError for a bad line. */
export interface TraceFormat {
  name: string;
  reader(records: TraceRecords): (line: string) => void;
}

export const MOST_RECORDS = 100_000_000;
/** Captures reorder a few packets. Beyond this share, the column is more likely not a time at all. */
const MOST_STEPS_BACK = 0.1;
const CHUNK = 2 ** 16;

/** Collects records in the order of the file. */
export class TraceRecords {
  private readonly chunks: { times: Float64Array; sizes: Uint32Array }[] = [];
  private readonly warnings: string[] = [];
  private count = 0;
  private empty = 0;
  private bytes = 0;
  private stepsBack = 0;
  private previous = -Infinity;
  private earliest = Infinity;
  private latest = -Infinity;

  warn(warning: string): void {
    this.warnings.push(warning);
  }

  add(time: Seconds, size: Bytes): void {
    if (time < this.previous) this.stepsBack++;
    this.previous = time;
    this.earliest = Math.min(this.earliest, time);
    this.latest = Math.max(this.latest, time);
    if (size === 0) {
      this.empty++;
      return;
    }
    if (this.count === MOST_RECORDS) throw new InputError(`a trace may hold at most ${plural(MOST_RECORDS, 'record')}`);
    const at = this.count++ % CHUNK;
    if (at === 0) this.chunks.push({ times: new Float64Array(CHUNK), sizes: new Uint32Array(CHUNK) });
    const chunk = this.chunks[this.chunks.length - 1];
    chunk.times[at] = time;
    chunk.sizes[at] = size;
    this.bytes += size;
  }

  finish(format: string): { packets: Omit<Trace, 'hash'>; summary: TraceSummary } {
    const { bytes, stepsBack, empty, warnings } = this;
    const records = this.count + empty;
    if (records === 0) throw new InputError('no records found; expected lines of "seconds bytes"');
    if (stepsBack > Math.max(2, MOST_STEPS_BACK * records)) {
      throw new InputError(
        `time steps back in ${showPercent(stepsBack / records, 2)} of records. The first column must hold rising times, not gaps or sizes`,
      );
    }
    if (stepsBack > 0) warnings.push(`Time steps back at ${plural(stepsBack, 'record')}; they were put in order.`);
    if (empty > 0) warnings.push(`${plural(empty, 'record')} of size 0 will not be replayed.`);
    const duration = this.latest - this.earliest;
    return {
      packets: this.inOrder(),
      summary: { format, records, bytes, duration, meanRate: duration > 0 ? (8 * bytes) / duration : null, warnings },
    };
  }

  private inOrder(): Omit<Trace, 'hash'> {
    const { times, sizes } = allocateTrace(this.count);
    this.chunks.splice(0).forEach((chunk, i) => {
      const length = Math.min(CHUNK, this.count - i * CHUNK);
      times.set(chunk.times.subarray(0, length), i * CHUNK);
      sizes.set(chunk.sizes.subarray(0, length), i * CHUNK);
    });
    if (this.stepsBack > 0) {
      const order = Uint32Array.from(times.keys()).sort((a, b) => times[a] - times[b] || a - b);
      sizes.set(order.map((i) => sizes[i]));
      times.sort();
    }
    const first = times[0];
    for (let i = 0; i < times.length; i++) times[i] -= first;
    return { times, sizes };
  }
}
