import type { Seconds } from '../../base/units';
import { BATCH, load } from './batch';
import { PacketLine, STRIDE, TAG, TIME } from './packets';

const NO_LINE = new PacketLine();

/** Merges the lines that lead to one queue. At equal times the earlier flow, which has the lower tag, goes first. */
export class Merge {
  /** A binary heap of the lines that have a packet due, and the time of each one's first. */
  private readonly heap: Int32Array;
  private readonly keys: Float64Array;

  constructor(private readonly lines: readonly PacketLine[]) {
    this.heap = new Int32Array(lines.length);
    this.keys = new Float64Array(lines.length);
  }

  /** Moves the earliest packets before `until` into the batch, and tells how many. Less than a full batch means all. */
  fillBatch(until: Seconds): number {
    const { lines, heap, keys } = this;
    let due = 0;
    for (let i = 0; i < lines.length; i++) {
      const time = lines[i].nextTime;
      if (time >= until) continue;
      heap[due] = i;
      keys[due++] = time;
    }
    if (due > 2) return this.mergeMany(due, until);
    return due === 0 ? 0 : mergeTwo(lines[heap[0]], due === 2 ? lines[heap[1]] : NO_LINE, until);
  }

  private mergeMany(due: number, until: Seconds): number {
    const { lines, heap, keys } = this;
    for (let at = (due >> 1) - 1; at >= 0; at--) this.sink(at, due);
    let count = 0;
    while (due > 0 && count < BATCH) {
      const line = lines[heap[0]];
      load(line.data, line.head, count++);
      line.consume(line.head + STRIDE);
      const time = line.nextTime;
      if (time < until) {
        keys[0] = time;
      } else {
        heap[0] = heap[--due];
        keys[0] = keys[due];
      }
      this.sink(0, due);
    }
    return count;
  }

  /** Moves the entry at `at` down to its place in a heap of `size`. */
  private sink(at: number, size: number): void {
    const { heap, keys } = this;
    const line = heap[at];
    const key = keys[at];
    for (let child = 2 * at + 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size) {
        child +=
          keys[child + 1] === keys[child]
            ? +this.winsTie(heap[child + 1], heap[child])
            : +(keys[child + 1] < keys[child]);
      }
      if (key < keys[child] || (key === keys[child] && this.winsTie(line, heap[child]))) break;
      heap[at] = heap[child];
      keys[at] = keys[child];
      at = child;
    }
    heap[at] = line;
    keys[at] = key;
  }

  private winsTie(one: number, other: number): boolean {
    return this.lines[one].nextTag < this.lines[other].nextTag;
  }
}

function mergeTwo(first: PacketLine, second: PacketLine, until: Seconds): number {
  const { data: a, end: endA } = first;
  const { data: b, end: endB } = second;
  let i = first.head;
  let j = second.head;
  let timeA = first.nextTime;
  let timeB = second.nextTime;
  let count = 0;
  for (; count < BATCH; count++) {
    if (timeA < timeB || (timeA === timeB && timeA < until && a[i + TAG] < b[j + TAG])) {
      if (timeA >= until) break;
      load(a, i, count);
      i += STRIDE;
      timeA = i < endA ? a[i + TIME] : Infinity;
    } else {
      if (timeB >= until) break;
      load(b, j, count);
      j += STRIDE;
      timeB = j < endB ? b[j + TIME] : Infinity;
    }
  }
  first.consume(i);
  second.consume(j);
  return count;
}
