import { maxOf, minOf } from '../../../base/arrays';
import type { Seconds } from '../../../base/units';
import type { Span } from '../rates/windows';
import type { Law } from '../senders/law';
import { lawOf, merges } from '../senders/laws';
import type { Hop, Layout, Stream } from './layout';

/** A stream, or its tagged copy, or its others: what one sender draws. */
export interface Member {
  stream: Stream;
  law: Law;
  copies: number;
  tagged: boolean;
  hops: Hop[];
  /** The first hop of the tagged packet at which they meet, or −1. */
  joins: number;
  /** The first hop of the tagged packet that it can affect. */
  stage: number;
  /** Its own time 0, less the tagged packet's arrival at that hop. It is stationary, so any shift is exact. */
  offset: Seconds;
  /** The stretch of its own time that would matter if nothing ever waited. */
  matters: Span;
}

/** The way of the tagged packet, and how all other traffic lies in time around it. */
export class Course {
  readonly stream: Stream;
  readonly route: Hop[];
  /** By hop of the route: the queues to serve once the packet's arrival there is known, ending with that one. */
  readonly stages: number[][];
  readonly members: Member[];
  /** Whether a packet emitted later can still get in its way. */
  readonly overtaken: boolean;
  /** By queue: the first hop that it can affect, or Infinity. */
  private readonly stageOf: number[];

  constructor(
    readonly layout: Layout,
    tagged: number,
  ) {
    const { queues, streams, queue } = layout;
    this.stream = streams[tagged];
    const { hops } = this.stream;
    const route = queue === undefined ? hops : hops.slice(0, hops.findIndex((hop) => hop.queue === queue) + 1);
    this.route = route;
    const wires = streams
      .flatMap(({ hops }) =>
        hops.slice(1).map(({ queue, lead }, i) => ({ from: hops[i].queue, to: queue, delay: lead - hops[i].lead })),
      )
      .sort((a, b) => b.from - a.from);

    const stageOf = (this.stageOf = queues.map(() => Infinity));
    const moments = queues.map(() => ({ from: Infinity, to: -Infinity }));
    route.forEach(({ queue, lead }, i) => ([stageOf[queue], moments[queue]] = [i, { from: lead, to: lead }]));
    for (const { from, to, delay } of wires) {
      stageOf[from] = Math.min(stageOf[from], stageOf[to]);
      moments[from].from = Math.min(moments[from].from, moments[to].from - delay);
      moments[from].to = Math.max(moments[from].to, moments[to].to - delay);
    }
    this.stages = route.map((_, i) => [...queues.keys()].filter((each) => stageOf[each] === i));
    this.members = streams.flatMap((stream) => this.membersOf(stream, moments));

    const isAlong = ({ from, to, delay }: (typeof wires)[number], i = stageOf[from]) =>
      route[i].queue === from && route[i + 1].queue === to && delay > route[i + 1].lead - route[i].lead - 1e-12;
    this.overtaken =
      wires.some((wire) => stageOf[wire.to] < Infinity && stageOf[wire.to] > stageOf[wire.from] && !isAlong(wire)) ||
      route.some((hop) => hop.queue !== queue && queues[hop.queue].scheduler !== 'fifo');
  }

  /** The hops at which the target is measured. */
  get judged(): number[] {
    return this.layout.kind === 'delay' ? [...this.route.keys()] : [this.route.length - 1];
  }

  at(queue: number): number[] {
    return [...this.members.keys()].filter((i) => this.members[i].hops.some((hop) => hop.queue === queue));
  }

  private membersOf(stream: Stream, moments: Span[]): Member[] {
    const { route, stageOf } = this;
    const { fluid } = this.layout;
    const hops = stream.hops.filter(({ queue }) => stageOf[queue] < Infinity);
    if (hops.length === 0) return [];
    const meeting = hops.find(({ queue }) => route[stageOf[queue]].queue === queue);
    const last = hops[hops.length - 1];
    const joins = meeting ? stageOf[meeting.queue] : -1;
    const zero = meeting ? route[joins].lead - meeting.lead : moments[last.queue].to - last.lead;
    const stage = stageOf[hops[0].queue];
    const matters = {
      from: minOf(hops, ({ queue, lead }) => moments[queue].from - lead - zero, 0),
      to: maxOf(hops, ({ queue, lead }) => moments[queue].to - lead - zero),
    };
    const law = lawOf(this.layout, stream);
    const member = { stream, law, hops, joins, stage, offset: zero - route[stage].lead, matters };
    const tagged = stream === this.stream;
    if (merges(stream.spec, fluid)) return [{ ...member, copies: 1, tagged }];
    return [
      { ...member, copies: Number(tagged), tagged: true },
      { ...member, copies: stream.copies - Number(tagged), tagged: false },
    ].filter(({ copies }) => copies > 0);
  }
}
