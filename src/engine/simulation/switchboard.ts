import type { Seconds } from '../scenario/units';
import { DROPPED, SIZE, STRIDE, TAG, TIME, WAIT, type PacketLine } from './packets';

/** Carries packets from one step of their route to the next. */
export class Switchboard {
  /** By step: the line that a packet joins after it. */
  private readonly lines: PacketLine[] = [];
  private readonly delays: Float64Array;
  /** By step: counted packets dropped there. */
  readonly drops: Float64Array;
  dropped = 0;

  constructor(steps: number) {
    this.delays = new Float64Array(steps);
    this.drops = new Float64Array(steps);
  }

  /** Steps must be connected in order. */
  connect(line: PacketLine, delay: Seconds): void {
    this.delays[this.lines.push(line) - 1] = delay;
  }

  /** Sends on packets whose time is now that of their departure. */
  forward(data: Float64Array, from: number, to: number): void {
    const { lines, delays } = this;
    for (let at = from; at < to; at += STRIDE) {
      const tag = data[at + TAG] | 0;
      if (tag === DROPPED) continue;
      const line = lines[tag >> 1];
      if (line.end === line.data.length) line.reserve(STRIDE);
      const { data: out, end } = line;
      out[end + TIME] = data[at + TIME] + delays[tag >> 1];
      out[end + WAIT] = data[at + WAIT];
      out[end + SIZE] = data[at + SIZE];
      out[end + TAG] = tag + 2;
      line.end = end + STRIDE;
    }
  }

  drop(data: Float64Array, at: number): void {
    const tag = data[at + TAG] | 0;
    this.drops[tag >> 1] += tag & 1;
    this.dropped += tag & 1;
    data[at + TAG] = DROPPED;
  }
}
