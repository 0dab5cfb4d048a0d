import type { Seconds } from '../../base/units';
import { BATCH } from './batch';
import { Merge } from './merge';
import type { PacketLine } from './packets';
import type { Station } from './station';

/** A station, the lines that lead to it, and the stops that it feeds. */
export interface Stop {
  station: Station;
  inputs: PacketLine[];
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

  constructor({ station, inputs }: Stop) {
    this.station = station;
    this.merge = new Merge(inputs);
  }

  /** Returns the number of arrivals. */
  runUntil(until: Seconds): number {
    const { station, merge } = this;
    let arrivals = 0;
    for (let count = BATCH; count === BATCH; arrivals += count) {
      count = merge.fillBatch(until);
      if (count > 0) station.accept(count);
    }
    station.advance(until);
    return arrivals;
  }
}
