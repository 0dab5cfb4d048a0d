import type { Seconds } from '../scenario/units';
import { SIZE, STRIDE, TAG, TIME, WAIT, type PacketLine } from './packets';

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

  /** Sends on the packet at `at`, which leaves its queue at `time` after waiting there for `wait`. */
  forward(data: Float64Array, at: number, time: Seconds, wait: Seconds): void {
    const tag = data[at + TAG] | 0;
    const line = this.lines[tag >> 1];
    if (line.end === line.data.length) line.reserve(STRIDE);
    const { data: out, end } = line;
    out[end + TAG] = tag + 2;
    out[end + SIZE] = data[at + SIZE];
    out[end + WAIT] = data[at + WAIT] + wait;
    out[end + TIME] = time + this.delays[tag >> 1];
    line.end = end + STRIDE;
  }

  drop(data: Float64Array, at: number): void {
    const tag = data[at + TAG] | 0;
    this.drops[tag >> 1] += tag & 1;
    this.dropped += tag & 1;
  }
}
