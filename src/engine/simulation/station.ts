import type { Seconds } from '../scenario/units';
import type { Backlog } from './backlog';
import type { Discipline } from './disciplines';
import { SIZE, STRIDE, TAG, TIME, type PacketLine } from './packets';
import type { Switchboard } from './switchboard';

/** A queue in a running simulation. A kernel hands it its arrivals in time order. */
export interface Station {
  readonly backlog: Backlog;
  /** When it next starts to send a packet that it is holding. */
  readonly nextStart: Seconds;
  /** Packets that it has not yet passed on. */
  readonly held: readonly PacketLine[];
  /** Takes the packets between two offsets. */
  accept(data: Float64Array, from: number, to: number): void;
  /** Starts every packet that is due by `now`. No earlier arrival may follow. */
  advance(now: Seconds): void;
}

/** Under FIFO a packet's departure is known as it arrives, so nothing is held. */
export class FifoStation implements Station {
  readonly nextStart = Infinity;
  readonly held = [];
  /** For a buffer counted in packets: when each of the last admitted leaves. The oldest is at `seat`. */
  private readonly departures?: Float64Array;
  private seat = 0;

  constructor(
    readonly backlog: Backlog,
    private readonly switchboard: Switchboard,
    seats: number,
  ) {
    if (Number.isFinite(seats)) this.departures = new Float64Array(seats);
  }

  accept(data: Float64Array, from: number, to: number): void {
    const { backlog, departures, switchboard } = this;
    for (let at = from; at < to; at += STRIDE) {
      const noSeat = departures !== undefined && departures[this.seat] > data[at + TIME] + backlog.slack;
      if (!backlog.admit(data, at, noSeat)) {
        switchboard.drop(data, at);
        continue;
      }
      switchboard.forward(data, at, backlog.clearAt, backlog.ahead);
      backlog.waitSum += backlog.ahead * (data[at + TAG] & 1);
      if (departures !== undefined) {
        departures[this.seat] = backlog.clearAt;
        this.seat = (this.seat + 1) % departures.length;
      }
    }
    backlog.hops += (to - from) / STRIDE;
  }

  advance(): void {
    // Every packet was passed on as it arrived.
  }
}

/** Holds packets in a line for each class, and asks a discipline which goes next. Never interrupts one. */
export class ScheduledStation implements Station {
  private waiting = 0;
  private freeAt = 0;

  constructor(
    readonly backlog: Backlog,
    private readonly switchboard: Switchboard,
    private readonly seats: number,
    private readonly discipline: Discipline,
  ) {}

  get nextStart(): Seconds {
    return this.waiting > 0 ? this.freeAt : Infinity;
  }

  get held(): readonly PacketLine[] {
    return this.discipline.lines;
  }

  accept(data: Float64Array, from: number, to: number): void {
    const { backlog } = this;
    for (let at = from; at < to; at += STRIDE) {
      // A departure at the same instant goes first, and so does the choice of its successor.
      const now = data[at + TIME] + backlog.slack;
      while (this.waiting > 0 && this.freeAt <= now) this.startNext();
      const busy = this.freeAt > now;
      if (!backlog.admit(data, at, this.waiting + (busy ? 1 : 0) >= this.seats)) {
        this.switchboard.drop(data, at);
        continue;
      }
      this.discipline.add(data, at);
      this.waiting++;
      if (!busy) this.startNext();
    }
    backlog.hops += (to - from) / STRIDE;
  }

  advance(now: Seconds): void {
    while (this.waiting > 0 && this.freeAt <= now) this.startNext();
  }

  private startNext(): void {
    const { backlog } = this;
    const line = this.discipline.next();
    const { data, head } = line;
    const arrived = data[head + TIME];
    const start = this.freeAt > arrived ? this.freeAt : arrived;
    backlog.waitSum += (start - arrived) * (data[head + TAG] & 1);
    this.freeAt = start + data[head + SIZE] * backlog.secondsPerByte;
    this.switchboard.forward(data, head, this.freeAt, start - arrived);
    line.consume(head + STRIDE);
    this.waiting--;
  }
}
