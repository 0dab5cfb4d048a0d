import type { Emissions } from '../../traffic/core/source';
import { SIZE, STRIDE, TAG, TIME, WAIT, type PacketLine } from './packets';

/** More buckets leave fewer packets out of order, and take longer to add up. */
const BUCKETS_PER_PACKET = 2;
/** A bucket with more packets than this is sorted by comparison, so that a burst cannot make the sort quadratic. */
const CROWDED = 48;

/** A stable bucket sort, linear in the number of packets. It merges the copies of sources without a heap. */
export class TimeSort {
  /** By bucket: its place in the order. */
  private starts = new Int32Array(0);
  /** By packet: its bucket. */
  private buckets = new Int32Array(0);
  /** By place: the packet. */
  private order = new Int32Array(0);

  /** Appends to `line`, in order, the packets before `until`. Later ones stay in `staged`. */
  transfer(staged: Emissions, since: number, until: number, line: PacketLine): void {
    const { times, length } = staged;
    if (length === 0) return;
    // Bucket `count`, which is left unsorted, is for "not yet".
    const count = BUCKETS_PER_PACKET * length + 1;
    if (this.buckets.length < length) {
      this.buckets = new Int32Array(2 * length);
      this.order = new Int32Array(2 * length);
      this.starts = new Int32Array(2 * count + 1);
    }
    const { starts, buckets, order } = this;
    assignBuckets(times, length, since, until, count, buckets);
    const fullest = findStarts(buckets, length, starts, count);
    const ready = starts[count];
    distribute(buckets, length, starts, order);
    if (fullest > CROWDED) sortCrowdedBuckets(times, order, starts, count);
    sortByInsertion(times, order, ready);

    line.reserve(ready * STRIDE);
    gather(staged, order, ready, line.data, line.end);
    line.end += ready * STRIDE;
    if (ready < length) keepFrom(staged, until);
    else staged.length = 0;
  }
}

function assignBuckets(
  times: Float64Array,
  length: number,
  since: number,
  until: number,
  count: number,
  buckets: Int32Array,
): void {
  const scale = (count - 1) / (until - since);
  for (let i = 0; i < length; i++) {
    const time = times[i];
    buckets[i] = time >= until ? count : time > since ? ((time - since) * scale) | 0 : 0;
  }
}

/** Returns the size of the fullest bucket. */
function findStarts(buckets: Int32Array, length: number, starts: Int32Array, count: number): number {
  starts.fill(0, 0, count + 1);
  for (let i = 0; i < length; i++) starts[buckets[i]]++;
  let total = 0;
  let fullest = 0;
  for (let bucket = 0; bucket < count; bucket++) {
    const size = starts[bucket];
    fullest = Math.max(fullest, size);
    starts[bucket] = total;
    total += size;
  }
  starts[count] = total;
  return fullest;
}

/** Leaves the end of each bucket in `starts`. */
function distribute(buckets: Int32Array, length: number, starts: Int32Array, order: Int32Array): void {
  for (let i = 0; i < length; i++) order[starts[buckets[i]]++] = i;
}

function sortCrowdedBuckets(times: Float64Array, order: Int32Array, ends: Int32Array, count: number): void {
  for (let bucket = 0, first = 0; bucket < count; first = ends[bucket++]) {
    if (ends[bucket] - first <= CROWDED) continue;
    const crowd = order.subarray(first, ends[bucket]);
    if (crowd.some((i, place) => place > 0 && times[i] < times[crowd[place - 1]]))
      crowd.sort((i, j) => times[i] - times[j] || i - j);
  }
}

function sortByInsertion(times: Float64Array, order: Int32Array, length: number): void {
  let latest = -Infinity;
  for (let next = 0; next < length; next++) {
    const packet = order[next];
    const time = times[packet];
    if (time >= latest) {
      latest = time;
      continue;
    }
    let place = next;
    do order[place] = order[--place];
    while (place > 0 && times[order[place - 1]] > time);
    order[place] = packet;
  }
}

function gather(
  { times, sizes, tags }: Emissions,
  order: Int32Array,
  count: number,
  data: Float64Array,
  from: number,
): void {
  for (let place = 0, at = from; place < count; place++, at += STRIDE) {
    const i = order[place];
    data[at + TAG] = tags[i];
    data[at + SIZE] = sizes[i];
    data[at + WAIT] = 0;
    data[at + TIME] = times[i];
  }
}

function keepFrom(staged: Emissions, time: number): void {
  const { times, sizes, tags, length } = staged;
  let kept = 0;
  for (let i = 0; i < length; i++) {
    if (times[i] < time) continue;
    times[kept] = times[i];
    sizes[kept] = sizes[i];
    tags[kept++] = tags[i];
  }
  staged.length = kept;
}
