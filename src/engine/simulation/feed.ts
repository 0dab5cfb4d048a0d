import { minOf, range } from '../arrays';
import type { Flow } from '../scenario/network';
import type { Seconds } from '../scenario/units';
import { Random, runningTotals, streamKey, type StreamKey } from '../statistics/random';
import { Emissions, type Emitter, type Source } from '../traffic/source';

/** Where a route's packets enter the simulation. */
export interface Entrance {
  staged: Emissions;
  /** Propagation from the source to there. */
  lead: Seconds;
  step: number;
}

/** Packets emitted in [from, to) are counted. */
export interface MeasuringWindow {
  from: Seconds;
  to: Seconds;
  horizon: Seconds;
}

/** The copies of one flow's source. Each has its own random stream, so nothing else in the network changes its packets. */
export class Feed {
  /** Counted packets so far. */
  sent = 0;
  readonly emitters: number;
  private readonly pinned: Emitter[][];
  private readonly sprayed: { emitter: Emitter; chooser: Random }[];
  private readonly sprayTotals: Float64Array;
  private readonly unrouted = new Emissions();
  private readonly leastLead: Seconds;

  constructor(
    flow: Flow,
    source: Source,
    key: StreamKey,
    private readonly entrances: readonly Entrance[],
    private readonly window: MeasuringWindow,
  ) {
    let copy = 0;
    const start = (model: Source) => model.emitter(new Random(streamKey([copy++], key)), window.horizon);
    const startCopies = (count: number) =>
      source.merged && count > 1 ? [start(source.merged(count))] : range(count).map(() => start(source));
    this.pinned = flow.routes.map((route) => startCopies(route.pinned));
    this.sprayed = startCopies(flow.sprayed).map((emitter, i) => ({
      emitter,
      chooser: new Random(streamKey(['route', i], key)),
    }));
    this.sprayTotals = runningTotals(flow.routes.map((route) => route.sprayShare));
    this.leastLead = minOf(entrances, (entrance) => entrance.lead);
    this.emitters = copy;
  }

  /** Stages at least every packet that reaches its entrance before `until`. */
  fill(until: Seconds): void {
    const { entrances, unrouted } = this;
    for (let route = 0; route < entrances.length; route++) {
      const entrance = entrances[route];
      const first = entrance.staged.length;
      const limit = this.emissionLimit(until, entrance.lead);
      for (const emitter of this.pinned[route]) emitter.emit(limit, entrance.staged);
      this.stamp(entrance, first);
    }
    for (const { emitter, chooser } of this.sprayed) {
      emitter.emit(this.emissionLimit(until, this.leastLead), unrouted);
      for (let i = 0; i < unrouted.length; i++) {
        const entrance = entrances[chooser.pick(this.sprayTotals)];
        entrance.staged.push(unrouted.times[i], unrouted.sizes[i]);
        this.stamp(entrance, entrance.staged.length - 1);
      }
      unrouted.length = 0;
    }
  }

  /** A hair past what is needed, so that rounding in adding the lead cannot leave a packet behind. */
  private emissionLimit(until: Seconds, lead: Seconds): Seconds {
    return Math.min(until * (1 + 4 * Number.EPSILON) - lead, this.window.horizon);
  }

  private stamp({ staged, lead, step }: Entrance, first: number): void {
    const { times, tags, length } = staged;
    const { from, to } = this.window;
    let sent = 0;
    for (let i = first; i < length; i++) {
      const counted = times[i] >= from && times[i] < to ? 1 : 0;
      times[i] += lead;
      tags[i] = 2 * step + counted;
      sent += counted;
    }
    this.sent += sent;
  }
}
