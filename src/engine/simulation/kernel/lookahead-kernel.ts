import type { Seconds } from '../../base/units';
import { EventKernel } from './event-kernel';
import { WindowedKernel, type Kernel, type Stop } from './windowed-kernel';

/** Below this many arrivals for each visit to a stop, going event by event is quicker. */
const WORTHWHILE = 0.15;
/** Takes off a bound more than rounding can take off the time that it bounds. */
const SHADE = 1 - 16 * Number.EPSILON;

/**
 * For queues that feed each other in a cycle. Nothing that a queue has yet to send can reach the next before its present
 * work is done and the link is crossed, so the next may run that far ahead (Chandy and Misra's lookahead). The stops
 * take turns to do so. Where that gains too little, as on idle links of no length, the event kernel finishes the window.
 */
export class LookaheadKernel implements Kernel {
  private readonly kernels: WindowedKernel[];
  private readonly events: EventKernel;
  /** By stop: every arrival before this has been taken. */
  private readonly clocks: Float64Array;
  /** By stop: no packet that it has yet to pass on starts before this. */
  private readonly starts: Float64Array;
  /** The links into stop i are those from `firstLinks[i]` up to `firstLinks[i + 1]`. */
  private readonly firstLinks: Int32Array;
  private readonly feeders: Int32Array;
  private readonly lookaheads: Float64Array;

  constructor(stops: readonly Stop[]) {
    this.kernels = stops.map((stop) => new WindowedKernel(stop));
    this.events = new EventKernel(stops);
    this.clocks = new Float64Array(stops.length);
    this.starts = new Float64Array(stops.length);

    const into = new Map(stops.map((stop) => [stop, [] as { feeder: number; lookahead: Seconds }[]]));
    stops.forEach(({ feeds }, feeder) => feeds.forEach((lookahead, fed) => into.get(fed)?.push({ feeder, lookahead })));
    const links = [...into.values()];
    let total = 0;
    this.firstLinks = Int32Array.from([[], ...links], ({ length }) => (total += length));
    this.feeders = Int32Array.from(links.flat(), ({ feeder }) => feeder);
    this.lookaheads = Float64Array.from(links.flat(), ({ lookahead }) => lookahead);
  }

  runUntil(until: Seconds): void {
    if (this.takeTurns(until)) return;
    this.events.runUntil(until);
    this.clocks.fill(until);
    this.starts.fill(until);
  }

  /** Tells whether every stop got to `until`. */
  private takeTurns(until: Seconds): boolean {
    const { kernels, clocks, starts } = this;
    const trial = 4 * kernels.length;
    for (let credit = trial; credit > 0; credit = Math.min(credit, trial)) {
      let finished = true;
      for (let stop = 0; stop < kernels.length; stop++) {
        const safe = this.safeTime(stop, until);
        if (safe > clocks[stop]) {
          credit += kernels[stop].runUntil(safe);
          clocks[stop] = safe;
          const { freeAt } = kernels[stop].station;
          starts[stop] = freeAt > safe ? freeAt : safe;
        }
        if (clocks[stop] < until) finished = false;
      }
      if (finished) return true;
      credit -= WORTHWHILE * kernels.length;
    }
    return false;
  }

  /** Every packet that reaches the stop before this is in its lines already. */
  private safeTime(stop: number, until: Seconds): Seconds {
    const { firstLinks, feeders, lookaheads, starts } = this;
    let safe = until;
    for (let link = firstLinks[stop]; link < firstLinks[stop + 1]; link++) {
      const earliest = (starts[feeders[link]] + lookaheads[link]) * SHADE;
      if (earliest < safe) safe = earliest;
    }
    return safe;
  }
}
