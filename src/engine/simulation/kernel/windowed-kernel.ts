import type { Seconds } from '../../base/units';
import { BATCH } from './batch';
import { FusedLoop } from './fused-loop';
import { Merge } from './merge';
import type { PacketLine } from './packets';
import { PriorityStation } from './priority-station';
import { FifoStation, type Station } from './station';
import type { Switchboard } from './switchboard';

/** A station, the lines that lead to it, and the stops that it feeds. */
export interface Stop {
  station: Station;
  inputs: PacketLine[];
  /** The switchboard's wires to other queues. */
  wires: number[];
  /** With the least time from when this stop starts to send a packet until that one has it. */
  feeds: Map<Stop, Seconds>;
}

/** Moves some stops forward, given that all their input from elsewhere up to `until` is waiting in their lines. */
export interface Kernel {
  runUntil(until: Seconds): void;
}

/** The normal path: merges a whole window of one queue's sorted inputs, and serves it in batches. No event heap. */
export class WindowedKernel implements Kernel {
  readonly station: Station;
  private readonly merge: Merge;
  private readonly fused?: FusedLoop;
  private readonly byClass?: PriorityStation;

  /** Given the switchboard, it takes a fast path where one fits. Queues in a cycle move too little at a time for them. */
  constructor({ station, inputs, wires }: Stop, switchboard?: Switchboard) {
    this.station = station;
    this.merge = new Merge(inputs);
    if (!switchboard) return;
    if (station instanceof PriorityStation) this.byClass = station;
    if (station instanceof FifoStation && !station.limited && inputs.length <= 2 && wires.length <= 1)
      this.fused = new FusedLoop(station.backlog, inputs, switchboard.outletBy(wires.at(0)));
  }

  /** Returns the number of arrivals. */
  runUntil(until: Seconds): number {
    let arrivals = this.fused?.run(until) ?? 0;
    for (let count = BATCH; count === BATCH; arrivals += count) {
      count = this.merge.fillBatch(until);
      if (count === 0) break;
      if (this.byClass) this.byClass.acceptAll(count);
      else this.station.accept(count);
    }
    this.station.advance(until);
    return arrivals;
  }
}
