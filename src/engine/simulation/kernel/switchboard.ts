import type { Bytes, Seconds } from '../../base/units';
import { BATCH, leavers, sizes, tags, times, waits } from './batch';
import { PacketLine } from './packets';
import type { Sink } from './sink';
import { TICKET, ticketIn, type Tickets } from './tickets';

/** The wire that each packet of the batch takes. */
const wires = new Int32Array(BATCH);
/** The places in the batch of the packets that go on to another queue. */
const onwards = new Int32Array(BATCH);

export interface Watcher {
  /** Its line has a new packet. */
  wake(): void;
}

/** Where a queue's packets go, if all that go on take one wire. */
export interface Outlet {
  wireOf: Int32Array;
  line: PacketLine;
  delay: Seconds;
  sink: Sink;
}

/** Carries packets from one step of their route to the next. */
export class Switchboard {
  /** By step: the wire that a packet takes after it. Wire 0 leads to the sink. */
  private readonly wireOf: Int32Array;
  /** By wire: the line at its end, and its delay. */
  private readonly lines: PacketLine[];
  private readonly delays: Seconds[] = [0];
  private readonly watchers: (Watcher | undefined)[] = [undefined];
  private readonly wireTo = new Map<PacketLine, number>();
  /** By step: counted packets dropped there. */
  readonly drops: Float64Array;
  dropped = 0;

  constructor(
    steps: number,
    private readonly sink: Sink,
    private readonly tickets?: Tickets,
  ) {
    this.wireOf = new Int32Array(steps);
    this.lines = [sink.line];
    this.drops = new Float64Array(steps);
  }

  addWire(line: PacketLine, delay: Seconds): number {
    this.delays.push(delay);
    this.watchers.push(undefined);
    this.wireTo.set(line, this.lines.length);
    return this.lines.push(line) - 1;
  }

  /** The watcher is woken by packets that are sent on one at a time. A line with no wire gets none. */
  watch(line: PacketLine, watcher: Watcher): void {
    const wire = this.wireTo.get(line);
    if (wire !== undefined) this.watchers[wire] = watcher;
  }

  /** A step that is not connected leads to the sink. */
  connect(step: number, wire: number): void {
    this.wireOf[step] = wire;
  }

  /** With no wire, every packet leaves. */
  outletBy(wire = 0): Outlet {
    const { wireOf, lines, delays, sink } = this;
    return { wireOf, line: wire > 0 ? lines[wire] : new PacketLine(), delay: delays[wire], sink };
  }

  /** Sends on a packet that leaves its queue at `time`, having waited for `wait` on its way so far. */
  forward(time: Seconds, wait: Seconds, size: Bytes, tag: number): void {
    const wire = this.wireOf[tag >> 1];
    this.lines[wire].push(time + this.delays[wire], wait, size, tag + 2);
    this.watchers[wire]?.wake();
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

  drop(tag: number, time: Seconds, wait: Seconds): void {
    if (wait >= TICKET) this.tickets?.drop(ticketIn(wait), time);
    this.drops[tag >> 1] += tag & 1;
    this.dropped += tag & 1;
  }
}
