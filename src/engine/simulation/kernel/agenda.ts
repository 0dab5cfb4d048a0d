import { MinHeap } from '../../base/min-heap';
import type { Seconds } from '../../base/units';
import type { Clock } from '../../traffic/tcp/congestion-window';

/** Something that acts at times of its choosing. It may have several entries, and must ignore those gone stale. */
export interface Actor {
  act(): void;
}

/** Actors by time. At equal times the lower place goes first. */
export class Agenda {
  nextTime: Seconds = Infinity;
  private readonly heap = new MinHeap();
  private readonly actors: Actor[] = [];
  private readonly vacant: number[] = [];
  /** The first entry is being acted on. Most acts add one, which then takes its place at half the cost. */
  private spent = false;

  constructor(readonly clock: Clock) {}

  /** Gives an actor its place. */
  enrol(actor: Actor): number {
    const place = this.vacant.pop() ?? this.actors.length;
    this.actors[place] = actor;
    return place;
  }

  vacate(place: number): void {
    this.vacant.push(place);
  }

  add(time: Seconds, place: number): void {
    if (this.spent) this.heap.replaceTop(time, place);
    else this.heap.push(time, place);
    this.spent = false;
    this.nextTime = this.heap.topKey;
  }

  runNext(): void {
    const { heap } = this;
    this.clock.now = this.nextTime;
    this.spent = true;
    this.actors[heap.topId].act();
    this.dropSpent();
  }

  private dropSpent(): void {
    if (!this.spent) return;
    this.heap.pop();
    this.spent = false;
    this.nextTime = this.heap.topKey;
  }
}

/** Timers seldom fire, so they are kept out of the way of the packets. */
export class Agendas implements Clock {
  now = NaN;
  private until = NaN;
  readonly packets = new Agenda(this);
  readonly timers = new Agenda(this);

  runUntil(until: Seconds): void {
    const { packets, timers } = this;
    this.until = until;
    for (;;) {
      const next = timers.nextTime < packets.nextTime ? timers : packets;
      if (next.nextTime >= until) return;
      next.runNext();
    }
  }

  /** Whether an entry at this time would be the next to run, and so need not be made. */
  isNext(time: Seconds): boolean {
    return time < this.packets.nextTime && time < this.timers.nextTime && time < this.until;
  }
}
