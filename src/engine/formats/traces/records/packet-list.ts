import { plural, showPercent, showSpan } from '../../../base/display';
import { InputError } from '../../../base/input-error';
import type { Bytes, Seconds } from '../../../base/units';
import { allocateTrace } from '../../../traffic/traces/trace-data';
import { rateOver, type Found, type Reading } from './reading';

export const MOST_RECORDS = 100_000_000;
export const LARGEST_RECORD: Bytes = 4e9;
const FIRST_ROOM = 2 ** 16;

export const tooManyRecords = (most = MOST_RECORDS) =>
  new InputError(`a trace may hold at most ${plural(most, 'record')}`);

/** Collects packets in the order of the file, straight into the arrays that the trace will keep. */
export class PacketList {
  private arrays = allocateTrace(FIRST_ROOM);
  private count = 0;
  private empty = 0;
  private bytes = 0;
  private stepsBack = 0;
  private previous = -Infinity;
  private earliest = Infinity;
  private latest = -Infinity;

  constructor(private readonly reading: Reading) {}

  get records(): number {
    return this.count + this.empty;
  }

  /** Captures reorder a few packets. Beyond a tenth, a column is more likely not a time at all. */
  refuseDisorder(): void {
    if (this.stepsBack <= Math.max(2, this.records / 10)) return;
    throw new InputError(
      `time steps back in ${showPercent(this.stepsBack / this.records, 2)} of records. Sort them by time, or say which column holds the times, or that they are gaps`,
    );
  }

  add(time: Seconds, size: Bytes): void {
    if (time < this.previous) this.stepsBack++;
    this.previous = time;
    if (time < this.earliest) this.earliest = time;
    if (time > this.latest) this.latest = time;
    if (size === 0) {
      if (++this.empty > MOST_RECORDS) throw tooManyRecords();
      return;
    }
    if (size > LARGEST_RECORD) throw new InputError('a record may be at most 4 GB');
    if (this.count === this.arrays.times.length) this.grow();
    this.arrays.times[this.count] = time;
    this.arrays.sizes[this.count++] = Math.ceil(size);
    this.bytes += size;
  }

  /** With `start`, the trace begins there and not at its first packet. */
  finish(start = this.earliest): Found {
    const { records, bytes, empty, stepsBack, reading } = this;
    if (stepsBack > 0) reading.warn(`Time steps back at ${plural(stepsBack, 'record')}; they were put in order.`);
    if (empty > 0) reading.warn(`${plural(empty, 'record')} of size 0 will not be replayed.`);
    const times = this.arrays.times.subarray(0, this.count);
    const sizes = this.arrays.sizes.subarray(0, this.count);
    if (stepsBack > 0) sortByTime(times, sizes);

    const first = times[0];
    let silence = 0;
    for (let i = 0; i < times.length; i++) {
      times[i] -= first;
      if (i > 0 && times[i] - times[i - 1] > silence) silence = times[i] - times[i - 1];
    }
    const duration = records === 0 ? null : this.latest - start;
    if (duration === 0) reading.warn('All records have one time, so the trace has no rate.');
    if (duration && silence > Math.max(600, duration / 2))
      reading.warn(
        `One silence of ${showSpan(silence)} is most of the trace, and lowers its mean rate. A clock may have jumped.`,
      );
    return { packets: { times, sizes }, figures: { records, bytes, duration, meanRate: rateOver(bytes, duration) } };
  }

  /** Room for the whole file at once, since a copy would double the memory, while pages never written cost none. */
  private grow(): void {
    const { count, arrays } = this;
    if (count >= MOST_RECORDS) throw tooManyRecords();
    const expected = count / Math.max(this.reading.done(), 1e-4);
    this.arrays = allocateTrace(Math.min(MOST_RECORDS, Math.ceil(1.5 * expected)));
    this.arrays.times.set(arrays.times);
    this.arrays.sizes.set(arrays.sizes);
  }
}

/** In place while packets are nearly in order, as in a capture. Equal times keep their order. */
function sortByTime(times: Float64Array, sizes: Uint32Array): void {
  let moves = 20 * times.length;
  for (let i = 1; i < times.length && moves > 0; i++) {
    const [time, size] = [times[i], sizes[i]];
    let at = i;
    for (; at > 0 && times[at - 1] > time; at--, moves--) {
      times[at] = times[at - 1];
      sizes[at] = sizes[at - 1];
    }
    times[at] = time;
    sizes[at] = size;
  }
  if (moves > 0) return;
  const order = new Uint32Array(times.length).map((_, i) => i).sort((a, b) => times[a] - times[b] || a - b);
  sizes.set(order.map((i) => sizes[i]));
  times.sort();
}
