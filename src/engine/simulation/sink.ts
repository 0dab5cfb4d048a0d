import type { Seconds } from '../scenario/units';
import { exceedances, type Binner } from '../statistics/level-grid';
import type { AddBack } from './add-back';
import { PacketLine, SIZE, STRIDE, TAG, WAIT } from './packets';

/** What one replication measured of a flow's counted packets. */
export interface FlowTally {
  sent: number;
  delivered: number;
  dropped: number;
  waitSum: Seconds;
  /** Whole delay beyond the flow's least possible. */
  excessSum: Seconds;
  waits: Float64Array;
  excesses: Float64Array;
}

/** The end of one route. Its sums are its own, so that their order of addition does not depend on the windows. */
export class Exit {
  waitSum = NaN;
  excessSum = NaN;

  constructor(
    readonly meter: FlowMeter,
    /** A packet's excess is its wait + fixed + its size × secondsPerByte. */
    readonly fixed: Seconds,
    readonly secondsPerByte: number,
    readonly added: AddBack | undefined,
  ) {
    this.waitSum = this.excessSum = 0;
    meter.exits.push(this);
  }
}

export class FlowMeter {
  readonly exits: Exit[] = [];
  readonly waits: Float64Array;
  /** Left out where every packet has one size and one route, so that the excess is the wait. */
  readonly excesses: Float64Array | undefined;

  constructor(
    readonly binner: Binner,
    excessIsWait: boolean,
  ) {
    this.waits = new Float64Array(binner.bins);
    this.excesses = excessIsWait ? undefined : new Float64Array(binner.bins);
  }

  tally(sent: number, dropped: number): FlowTally {
    const waitSum = this.exits.reduce((sum, exit) => sum + exit.waitSum, 0);
    const excessSum = this.exits.reduce((sum, exit) => sum + exit.excessSum, 0);
    const delivered = this.waits.reduce((sum, count) => sum + count, 0);
    const waits = exceedances(this.waits);
    const { excesses } = this;
    return {
      sent,
      delivered,
      dropped,
      waitSum,
      waits,
      excessSum: excesses ? excessSum : waitSum,
      excesses: excesses ? exceedances(excesses) : waits,
    };
  }
}

/** Measures packets that have left their last queue. */
export class Sink {
  readonly line = new PacketLine();
  /** By step; set for the last of each route. */
  readonly exits: Exit[];
  delivered = 0;

  constructor(steps: number) {
    this.exits = new Array<Exit>(steps);
  }

  drain(): void {
    const { line, exits } = this;
    const { data, end } = line;
    let delivered = 0;
    for (let at = line.head; at < end; at += STRIDE) {
      const tag = data[at + TAG] | 0;
      if ((tag & 1) === 0) continue;
      const exit = exits[tag >> 1];
      const { meter, added } = exit;
      let wait = data[at + WAIT];
      if (added !== undefined) wait += added.waitOf(data, at);
      delivered++;
      exit.waitSum += wait;
      meter.waits[meter.binner.bin(wait)]++;
      if (meter.excesses !== undefined) {
        const excess = wait + exit.fixed + data[at + SIZE] * exit.secondsPerByte;
        exit.excessSum += excess;
        meter.excesses[meter.binner.bin(excess)]++;
      }
    }
    this.delivered += delivered;
    line.consume(end);
  }
}
