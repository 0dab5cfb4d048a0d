import type { Seconds } from '../../base/units';
import { hasFiniteBuffer, type Queue } from '../../network/topology';
import type { Backlog, ClassTally, Reading } from './backlog';
import { aheads, sizes, tags, times, waits } from './batch';
import type { Discipline } from './disciplines';
import { SIZE, STRIDE, TAG, TIME, WAIT, type PacketLine } from './packets';
import type { Switchboard } from './switchboard';

/** A queue in a running simulation. A kernel hands it its arrivals in time order. */
export interface Station {
  readonly backlog: Backlog;
  /** When it next starts to send a packet that it is holding. */
  readonly nextStart: Seconds;
  /** Packets that it has not yet passed on. */
  readonly held: readonly PacketLine[];
  /** When the packets that it has passed on will all have been sent. */
  readonly freeAt: Seconds;
  readonly classes?: ClassTally[];
  /** Takes the first `count` packets of the batch. */
  accept(count: number): void;
  /** Takes the first alone, at less cost. No `accept` may follow until the sink is drained, or exits would change order. */
  acceptOne(): void;
  /** Starts every packet that is due by `now`. No earlier arrival may follow. */
  advance(now: Seconds): void;
  reading(now: Seconds): Reading;
}

/** Under FIFO a packet's departure is known as it arrives, so nothing is held. */
export class FifoStation implements Station {
  readonly nextStart = Infinity;
  readonly held = [];
  /** For a buffer counted in packets: when each of the last admitted leaves. The oldest is at `seat`. */
  private readonly departures?: Float64Array;
  private seat = 0;
  readonly limited: boolean;

  constructor(
    readonly backlog: Backlog,
    private readonly switchboard: Switchboard,
    queue: Queue,
  ) {
    this.limited = hasFiniteBuffer(queue);
    if (Number.isFinite(queue.bufferPackets)) this.departures = new Float64Array(queue.bufferPackets);
  }

  get freeAt(): Seconds {
    return this.backlog.clearAt;
  }

  accept(count: number): void {
    const { backlog, limited } = this;
    if (limited) this.serveThoseThatFit(count);
    else backlog.serveAll(count);
    backlog.countBatch(count);
    this.switchboard.forwardBatch(limited ? withoutDrops(count) : count);
  }

  acceptOne(): void {
    this.serveThoseThatFit(1);
    this.backlog.countBatch(1);
    if (times[0] < Infinity) this.switchboard.forward(times[0], waits[0], sizes[0], tags[0]);
  }

  advance(): void {
    // Every packet was passed on as it arrived.
  }

  reading(now: Seconds): Reading {
    return this.backlog.reading(now);
  }

  /** A packet that is dropped never leaves. */
  private serveThoseThatFit(count: number): void {
    const { backlog, departures } = this;
    for (let k = 0; k < count; k++) {
      const noSeat = departures !== undefined && departures[this.seat] > times[k] + backlog.slack;
      if (!backlog.admit(k, noSeat)) {
        this.switchboard.drop(tags[k], times[k], waits[k]);
        times[k] = Infinity;
        continue;
      }
      times[k] = backlog.clearAt;
      waits[k] += aheads[k];
      backlog.waitSum += aheads[k] * (tags[k] & 1);
      if (departures === undefined) continue;
      departures[this.seat++] = backlog.clearAt;
      if (this.seat === departures.length) this.seat = 0;
    }
  }
}

/** Closes the batch up over its dropped packets, and tells how many are left. */
function withoutDrops(count: number): number {
  let kept = 0;
  while (kept < count && times[kept] < Infinity) kept++;
  for (let k = kept; k < count; k++) {
    if (times[k] === Infinity) continue;
    times[kept] = times[k];
    waits[kept] = waits[k];
    sizes[kept] = sizes[k];
    tags[kept++] = tags[k];
  }
  return kept;
}

/** Holds packets in a line for each class, and asks a discipline which goes next. Never interrupts one. */
export class ScheduledStation implements Station {
  freeAt = 0;
  protected waiting = 0;
  protected started = 0;
  protected startedWaits = 0;

  constructor(
    readonly backlog: Backlog,
    protected readonly switchboard: Switchboard,
    private readonly seats: number,
    protected readonly discipline: Discipline,
  ) {}

  get nextStart(): Seconds {
    return this.waiting > 0 ? this.freeAt : Infinity;
  }

  get held(): readonly PacketLine[] {
    return this.discipline.lines;
  }

  accept(count: number): void {
    const { backlog } = this;
    for (let k = 0; k < count; k++) {
      // A departure at the same instant goes first, and so does the choice of its successor.
      const now = times[k] + backlog.slack;
      while (this.waiting > 0 && this.freeAt <= now) this.startNext();
      const busy = this.freeAt > now;
      if (!backlog.admit(k, this.waiting + (busy ? 1 : 0) >= this.seats)) {
        this.switchboard.drop(tags[k], times[k], waits[k]);
        continue;
      }
      this.discipline.add(k);
      this.waiting++;
      if (!busy) this.startNext();
    }
    backlog.countBatch(count);
  }

  acceptOne(): void {
    this.accept(1);
  }

  advance(now: Seconds): void {
    while (this.waiting > 0 && this.freeAt <= now) this.startNext();
  }

  /** A wait is known only once it ends. Counted packets alone would leave the slow ones out of the window's start. */
  reading(now: Seconds): Reading {
    return { ...this.backlog.reading(now), waitSum: this.startedWaits, waited: this.started };
  }

  private startNext(): void {
    const { backlog } = this;
    const line = this.discipline.next();
    const { data, head } = line;
    const arrived = data[head + TIME];
    const start = this.freeAt > arrived ? this.freeAt : arrived;
    backlog.waitSum += (start - arrived) * (data[head + TAG] & 1);
    this.startedWaits += start - arrived;
    this.started++;
    this.freeAt = start + data[head + SIZE] * backlog.secondsPerByte;
    this.switchboard.forward(
      this.freeAt,
      data[head + WAIT] + (start - arrived),
      data[head + SIZE],
      data[head + TAG] | 0,
    );
    line.consume(head + STRIDE);
    this.waiting--;
  }
}
