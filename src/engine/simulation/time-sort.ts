import type { Emissions } from '../traffic/source';
import { copyPacket, SIZE, STRIDE, TAG, TIME, WAIT, type PacketLine } from './packets';

/** A bucket with more packets than this is sorted by comparison, so that a burst cannot make the sort quadratic. */
const CROWDED = 48;

/** A stable bucket sort, linear in the number of packets. It merges the copies of sources without a heap. */
export class TimeSort {
  private starts = new Int32Array(0);
  private buckets = new Int32Array(0);
  private readonly held = new Float64Array(STRIDE);

  /** Appends to `line`, in order, the packets before `until`. Later ones stay in `staged`. */
  transfer(staged: Emissions, since: number, until: number, line: PacketLine): void {
    const { times, sizes, tags, length } = staged;
    if (length === 0) return;
    const count = length + 1;
    const crowded = this.assignBuckets(times, length, since, until, count);
    const { starts, buckets } = this;
    const ready = starts[count];
    line.reserve(ready * STRIDE);
    const { data, end } = line;

    let kept = 0;
    for (let i = 0; i < length; i++) {
      const bucket = buckets[i];
      if (bucket === count) {
        times[kept] = times[i];
        sizes[kept] = sizes[i];
        tags[kept++] = tags[i];
        continue;
      }
      const at = end + starts[bucket]++ * STRIDE;
      data[at + TIME] = times[i];
      data[at + WAIT] = 0;
      data[at + SIZE] = sizes[i];
      data[at + TAG] = tags[i];
    }
    staged.length = kept;
    line.end += ready * STRIDE;

    for (let bucket = 0, first = 0; crowded && bucket < count; first = starts[bucket++]) {
      if (starts[bucket] - first > CROWDED)
        sortByComparison(data.subarray(end + first * STRIDE, end + starts[bucket] * STRIDE));
    }
    this.sortByInsertion(data, end, line.end);
  }

  /** Leaves each bucket's first position in `starts`, and tells whether any is crowded. Bucket `count` is "not yet". */
  private assignBuckets(times: Float64Array, length: number, since: number, until: number, count: number): boolean {
    if (this.buckets.length < length) {
      this.buckets = new Int32Array(2 * length);
      this.starts = new Int32Array(2 * count + 1);
    }
    const { starts, buckets } = this;
    starts.fill(0, 0, count + 1);
    const scale = (count - 1) / (until - since);
    for (let i = 0; i < length; i++) {
      const time = times[i];
      const bucket = time >= until ? count : time > since ? ((time - since) * scale) | 0 : 0;
      buckets[i] = bucket;
      starts[bucket]++;
    }
    let total = 0;
    let crowded = false;
    for (let bucket = 0; bucket < count; bucket++) {
      const size = starts[bucket];
      if (size > CROWDED) crowded = true;
      starts[bucket] = total;
      total += size;
    }
    starts[count] = total;
    return crowded;
  }

  private sortByInsertion(data: Float64Array, from: number, to: number): void {
    const { held } = this;
    for (let next = from + STRIDE; next < to; next += STRIDE) {
      const time = data[next];
      if (time >= data[next - STRIDE]) continue;
      copyPacket(data, next, held, 0);
      let at = next;
      do {
        copyPacket(data, at - STRIDE, data, at);
        at -= STRIDE;
      } while (at > from && data[at - STRIDE] > time);
      copyPacket(held, 0, data, at);
    }
  }
}

function sortByComparison(data: Float64Array): void {
  let sorted = true;
  for (let at = STRIDE; sorted && at < data.length; at += STRIDE) sorted = data[at - STRIDE] <= data[at];
  if (sorted) return;
  const unsorted = data.slice();
  const offsets = Array.from({ length: data.length / STRIDE }, (_, i) => i * STRIDE);
  offsets.sort((a, b) => unsorted[a] - unsorted[b]).forEach((at, i) => copyPacket(unsorted, at, data, i * STRIDE));
}
