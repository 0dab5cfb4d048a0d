import type { Seconds } from '../scenario/units';
import { PacketLine, STRIDE, TAG } from './packets';
import type { Station } from './station';

/** A station, the lines that lead to it, and the stops that it feeds. */
export interface Stop {
  station: Station;
  inputs: PacketLine[];
  feeds: Set<Stop>;
}

/** Moves some stops forward, given that all their input from elsewhere up to `until` is waiting in their lines. */
export interface Kernel {
  runUntil(until: Seconds): void;
}

interface Run {
  data: Float64Array;
  from: number;
  to: number;
}

/** The normal path: merges a whole window of one queue's sorted inputs, and serves it in one pass. No event heap. */
export class WindowedKernel implements Kernel {
  constructor(
    private readonly stop: Stop,
    /** Working space, shared by all stops so that it stays in cache. */
    private readonly scratch: PacketLine[],
  ) {}

  runUntil(until: Seconds): void {
    const { station, inputs } = this.stop;
    const runs: Run[] = [];
    for (const line of inputs) {
      const to = line.offsetOf(until);
      if (to > line.head) runs.push({ data: line.data, from: line.head, to });
      line.consume(to);
    }
    // Results join the back of the list, so many inputs merge as a balanced tree.
    for (let pair = 0; 2 * pair + 1 < runs.length; pair++) {
      runs.push(merge(runs[2 * pair], runs[2 * pair + 1], (this.scratch[pair] ??= new PacketLine())));
    }
    const all = runs.at(-1);
    if (all) station.accept(all.data, all.from, all.to);
    station.advance(until);
  }
}

function merge(first: Run, second: Run, scratch: PacketLine): Run {
  const length = first.to - first.from + second.to - second.from;
  scratch.reserve(length);
  const out = scratch.data;
  const { data: a, to: endA } = first;
  const { data: b, to: endB } = second;
  let i = first.from;
  let j = second.from;
  let at = 0;
  for (; i < endA && j < endB; at += STRIDE) {
    // At equal times the earlier flow, which has the lower tag, goes first.
    if (a[i] < b[j] || (a[i] === b[j] && a[i + TAG] < b[j + TAG])) {
      out[at] = a[i];
      out[at + 1] = a[i + 1];
      out[at + 2] = a[i + 2];
      out[at + 3] = a[i + 3];
      i += STRIDE;
    } else {
      out[at] = b[j];
      out[at + 1] = b[j + 1];
      out[at + 2] = b[j + 2];
      out[at + 3] = b[j + 3];
      j += STRIDE;
    }
  }
  out.set(i < endA ? a.subarray(i, endA) : b.subarray(j, endB), at);
  return { data: out, from: 0, to: length };
}
