import { MinHeap } from '../../base/min-heap';
import type { Seconds } from '../../base/units';

/** Something that acts at a time of its choosing. It may have several entries, and must ignore those gone stale. */
export interface Actor {
  /** Tells when to act again; Infinity for no new entry. */
  act(now: Seconds): Seconds;
}

/** Actors by time. At equal times the lower place goes first. */
export class Agenda {
  private readonly heap = new MinHeap();
  private readonly actors: Actor[] = [];
  private readonly vacant: number[] = [];

  get nextTime(): Seconds {
    return this.heap.topKey;
  }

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
    this.heap.push(time, place);
  }

  runNext(): void {
    const { heap } = this;
    const { topKey: now, topId: place } = heap;
    heap.pop();
    const again = this.actors[place].act(now);
    if (again < Infinity) heap.push(again, place);
  }
}

/** Timers seldom fire, so they are kept out of the way of the packets. */
export interface Agendas {
  packets: Agenda;
  timers: Agenda;
}
