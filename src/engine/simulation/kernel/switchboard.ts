import type { Bytes, Seconds } from '../../base/units';
import { BATCH, leavers, sizes, tags, times, waits } from './batch';
import type { PacketLine } from './packets';
import type { Sink } from './sink';

/** The wire that each packet of the batch takes. */
const wires = new Int32Array(BATCH);
/** The places in the batch of the packets that go on to another queue. */
const onwards = new Int32Array(BATCH);

/** Carries packets from one step of their route to the next. */
export class Switchboard {
  /** By step: the wire that a packet takes after it. Wire 0 leads to the sink. */
  private readonly wireOf: Int32Array;
  /** By wire: the line at its end, and its delay. */
  private readonly lines: PacketLine[];
  private readonly delays: Seconds[] = [0];
  /** By step: counted packets dropped there. */
  readonly drops: Float64Array;
  dropped = 0;

  constructor(
    steps: number,
    private readonly sink: Sink,
  ) {
    this.wireOf = new Int32Array(steps);
    this.lines = [sink.line];
    this.drops = new Float64Array(steps);
  }

  addWire(line: PacketLine, delay: Seconds): number {
    this.delays.push(delay);
    return this.lines.push(line) - 1;
  }

  /** A step that is not connected leads to the sink. */
  connect(step: number, wire: number): void {
    this.wireOf[step] = wire;
  }

  /** Sends on a packet that leaves its queue at `time`, having waited for `wait` on its way so far. */
  forward(time: Seconds, wait: Seconds, size: Bytes, tag: number): void {
    const wire = this.wireOf[tag >> 1];
    this.lines[wire].push(time + this.delays[wire], wait, size, tag + 2);
  }

  /** Sends on the batch, whose times are those of leaving. */
  forwardBatch(count: number): void {
    const { wireOf, lines, delays, sink } = this;
    for (let k = 0; k < count; k++) wires[k] = wireOf[tags[k] >> 1];
    let onward = 0;
    let leaving = 0;
    // Each packet is put on both lists and kept on at most one, since a branch here cannot be predicted.
    for (let k = 0; k < count; k++) {
      const on = +(wires[k] > 0);
      onwards[onward] = k;
      leavers[leaving] = k;
      onward += on;
      leaving += tags[k] & ~on & 1;
    }
    for (let i = 0; i < onward; i++) {
      const k = onwards[i];
      lines[wires[k]].push(times[k] + delays[wires[k]], waits[k], sizes[k], tags[k] + 2);
    }
    if (leaving > 0) sink.measure(leaving);
  }

  drop(tag: number): void {
    this.drops[tag >> 1] += tag & 1;
    this.dropped += tag & 1;
  }
}
