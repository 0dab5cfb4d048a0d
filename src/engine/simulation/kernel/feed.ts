import { minOf, range } from '../../base/arrays';
import type { Seconds } from '../../base/units';
import type { Flow } from '../../network/network';
import { Random, runningTotals, streamKey, type StreamKey } from '../../statistics/random';
import { Emissions, type Emitter, type Source } from '../../traffic/core/source';
import { SIZE, STRIDE, TAG, TIME, WAIT, type PacketLine } from './packets';

/** Where a route's packets enter the simulation. */
export interface Entrance {
  /** New packets wait here to be sorted. */
  staged: Emissions;
  /** Set if they come in order, and so can go straight to a line of their own. */
  line: PacketLine | undefined;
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
  private readonly entrances: readonly Entrance[];
  private readonly pinned: Emitter[][];
  private readonly spray?: { copies: { emitter: Emitter; chooser: Random }[]; totals: Float64Array; lead: Seconds };

  constructor(
    flow: Flow,
    source: Source,
    key: StreamKey,
    /** `inOrder` tells that a single emitter feeds the route. */
    entranceOf: (route: number, inOrder: boolean) => Entrance,
    private readonly window: MeasuringWindow,
    /** Where a flow is fed in parts, each keeps the streams that its copies would have had. */
    firstCopy = 0,
  ) {
    let copy = firstCopy;
    const stream = () => new Random(streamKey([copy++], key));
    const start = (count: number) =>
      source.merged && count > 1
        ? [source.merged(count).emitter(stream(), window.horizon)]
        : range(count).map(() => source.emitter(stream(), window.horizon));
    this.pinned = flow.routes.map(({ pinned }) =>
      source.group?.suits(pinned) ? [source.group.emitter(range(pinned).map(stream))] : start(pinned),
    );
    const copies = start(flow.sprayed).map((emitter, i) => ({
      emitter,
      chooser: new Random(streamKey(['route', firstCopy + i], key)),
    }));
    this.entrances = this.pinned.map(({ length }, route) => entranceOf(route, length + copies.length === 1));
    if (copies.length > 0) {
      const totals = runningTotals(flow.routes.map((route) => route.sprayShare));
      this.spray = { copies, totals, lead: minOf(this.entrances, (entrance) => entrance.lead) };
    }
    this.emitters = copy - firstCopy;
  }

  /** Hands over at least every packet that reaches its entrance before `until`. */
  fill(until: Seconds): void {
    const { entrances, spray } = this;
    for (let route = 0; route < entrances.length; route++) {
      const entrance = entrances[route];
      const first = entrance.staged.length;
      const limit = this.emissionLimit(until, entrance.lead);
      for (const emitter of this.pinned[route]) emitter.emit(limit, entrance.staged);
      this.enter(entrance, first);
    }
    if (spray === undefined) return;
    for (const { emitter, chooser } of spray.copies) {
      unrouted.length = 0;
      emitter.emit(this.emissionLimit(until, spray.lead), unrouted);
      for (let i = 0; i < unrouted.length; i++) {
        const entrance = entrances[chooser.pick(spray.totals)];
        entrance.staged.push(unrouted.times[i], unrouted.sizes[i]);
        this.enter(entrance, entrance.staged.length - 1);
      }
    }
  }

  /** A hair past what is needed, so that rounding in adding the lead cannot leave a packet behind. */
  private emissionLimit(until: Seconds, lead: Seconds): Seconds {
    return Math.min(until * (1 + 4 * Number.EPSILON) - lead, this.window.horizon);
  }

  private enter(entrance: Entrance, first: number): void {
    this.sent += entrance.line ? send(entrance, entrance.line, this.window) : stamp(entrance, first, this.window);
  }
}

const unrouted = new Emissions();

/** Tags the packets staged since `first`, and tells how many are counted. */
function stamp({ staged, lead, step }: Entrance, first: number, { from, to }: MeasuringWindow): number {
  const { times, tags, length } = staged;
  let sent = 0;
  for (let i = first; i < length; i++) {
    const time = times[i];
    const counted = time >= from && time < to ? 1 : 0;
    times[i] = time + lead;
    tags[i] = 2 * step + counted;
    sent += counted;
  }
  return sent;
}

/** Moves the staged packets to the line, and tells how many are counted. */
function send({ staged, lead, step }: Entrance, line: PacketLine, { from, to }: MeasuringWindow): number {
  const { times, sizes, length } = staged;
  line.reserve(length * STRIDE);
  const { data, end } = line;
  line.end += length * STRIDE;
  staged.length = 0;
  let sent = 0;
  const [uncounted, tagged] = [2 * step, 2 * step + 1];
  for (let i = 0, at = end; i < length; i++, at = (at + STRIDE) | 0) {
    const time = times[i];
    const size = sizes[i];
    const counted = time >= from && time < to;
    data[(at + TAG) | 0] = counted ? tagged : uncounted;
    data[(at + SIZE) | 0] = size;
    data[(at + WAIT) | 0] = 0;
    data[at + TIME] = time + lead;
    if (counted) sent++;
  }
  return sent;
}
