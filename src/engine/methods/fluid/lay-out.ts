import { maxOf, minOf, obtain, sumOf } from '../../base/arrays';
import { sourceOf, type Flow, type Route } from '../../network/network';
import { componentsInOrder } from '../../simulation/kernel/components';
import type { Feed, Layout, Leg, PortPlan, Stream } from './layout';
import { merge, varianceOf, type Part } from './merging';
import type { Approach, Facts } from './queue-facts';
import { bufferOf } from './upstream';

/** What a run must hold. */
export interface Scope {
  approaches: ReadonlyMap<number, Approach>;
  /** The flows whose delay is measured, and the queues where packets are added to the fluid. */
  timed: ReadonlySet<Flow>;
  withPackets: ReadonlySet<number>;
}

/** Traffic that is dealt to the same streams in the same shares. */
interface Bundle {
  outlets: Feed['outlets'];
  parts: Part[];
}

/** Turns some queues of a network into ports, the flows through them into streams, and their sources into feeds. */
export class LayOut {
  readonly layout: Layout;
  /** Queues in the order of their ports. */
  readonly queues: number[];
  /** How far merging could move the logarithm of a probability. */
  readonly error: number;
  private readonly lanesAt: Map<Flow | number, number>[] = [];
  private readonly streamPlaces = new Map<string, number>();
  private readonly bundles = new Map<string, Bundle>();
  private readonly streamOf = new Map<Route, number>();
  private readonly feedsOf = new Map<Flow, { feed: number; part: Part; gain: number }[]>();

  constructor(
    private readonly facts: Facts,
    private readonly scope: Scope,
  ) {
    const { approaches } = scope;
    const { traffic, network } = facts.view;
    const kept = [...approaches.keys()].sort((a, b) => a - b);
    const later = (queue: number) => kept.filter((other) => facts.at(other).upstream.has(queue));
    this.queues = componentsInOrder(kept, later).flat();
    const ports = this.queues.map((queue) => this.portOf(queue, later(queue).length > 0));
    this.layout = { slot: minOf(approaches.values(), ({ slot }) => slot), ports, streams: [], feeds: [] };
    for (const flow of new Set(kept.flatMap((queue) => traffic.visits[queue].map((visit) => visit.flow))))
      this.add(flow);

    let error = 0;
    for (const [key, { outlets, parts }] of this.bundles) {
      // The first queues of the scope are the measured ones.
      const passed = outlets.flatMap(({ stream }) =>
        this.layout.streams[stream].hops.map(({ port }) => this.queues[port]),
      );
      const [[, approach]] = [...approaches].filter(([queue]) => passed.includes(queue));
      for (const merged of merge(network, parts, this.layout.slot, approach)) {
        const feed = this.layout.feeds.push({ key: `${key} ${merged.name}`, law: merged.law, outlets }) - 1;
        error += merged.error;
        this.noteGains(feed, merged.parts, Math.max(this.layout.slot, approach.time));
      }
    }
    this.error = error;
  }

  /** A leg for each stream and feed that a route's packets belong to. */
  legsOf(flow: Flow, route: Route, travel: number): Leg[] {
    const stream = this.streamOf.get(route);
    if (stream === undefined) return [];
    const feeds = (this.feedsOf.get(flow) ?? []).filter(({ feed }) =>
      this.layout.feeds[feed].outlets.some((outlet) => outlet.stream === stream),
    );
    const rate = sumOf(feeds, ({ part }) => part.copies * part.scale);
    if (feeds.length === 0) return [{ stream, share: route.share, travel, feed: 0, gain: 0 }];
    return feeds.map(({ feed, part, gain }) => ({
      stream,
      share: (route.share * part.copies * part.scale) / rate,
      travel,
      feed,
      gain,
    }));
  }

  /** The order of service matters only to what is timed or goes on to another port. */
  private portOf(queue: number, feedsOthers: boolean): PortPlan {
    const { facts, scope } = this;
    const { capacity, scheduler } = facts.view.network.queues[queue];
    const flows = [...new Set(facts.view.traffic.visits[queue].map(({ flow }) => flow))];
    const ordered = scheduler !== 'fifo' && (feedsOthers || flows.some((flow) => scope.timed.has(flow)));
    const priorities = [...new Set(flows.map(({ priority }) => priority))].sort((a, b) => a - b);
    const owners = !ordered ? [] : scheduler === 'wfq' ? flows : priorities;
    this.lanesAt.push(new Map(owners.map((owner, lane) => [owner, lane])));
    return {
      capacity,
      buffer: bufferOf(facts, queue),
      scheduler,
      lanes: ordered ? owners.map((owner) => (typeof owner === 'number' ? 1 : owner.weight)) : [1],
      packets: scope.withPackets.has(queue) ? facts.at(queue).packets : undefined,
    };
  }

  private add(flow: Flow): void {
    const { network } = this.facts.view;
    const [spec, source] = [network.sources[flow.source], sourceOf(network, flow)];
    const [pinned, sprayed] = [new Map<number, number>(), new Map<number, number>()];
    for (const route of flow.routes) {
      const stream = this.streamFor(flow, route, source.sizes.mean);
      if (stream === undefined) continue;
      this.layout.streams[stream].meanRate += flow.copies * route.share * source.meanRate;
      if (this.scope.timed.has(flow)) this.streamOf.set(route, stream);
      if (route.pinned > 0) pinned.set(stream, (pinned.get(stream) ?? 0) + route.pinned);
      if (route.sprayShare > 0) sprayed.set(stream, (sprayed.get(stream) ?? 0) + route.sprayShare);
    }
    const deal = (outlets: Feed['outlets'], copies: number, scale: number) => {
      const key = outlets.map(({ stream, share }) => `${stream}:${share.toFixed(6)}`).join();
      obtain(this.bundles, key, () => ({ outlets, parts: [] })).parts.push({ flow, spec, source, copies, scale });
    };
    for (const [stream, copies] of pinned) deal([{ stream, share: 1 }], copies, 1);
    const scale = maxOf(sprayed.values(), (share) => share);
    const outlets = [...sprayed].map(([stream, share]) => ({ stream, share: share / scale }));
    if (scale > 0)
      deal(
        outlets.sort((a, b) => a.stream - b.stream),
        flow.sprayed,
        scale,
      );
  }

  private streamFor(flow: Flow, route: Route, packet: number): number | undefined {
    const { streams, ports } = this.layout;
    const hops = route.queues.flatMap((queue): Stream['hops'] => {
      const port = this.queues.indexOf(queue);
      return port < 0
        ? []
        : [{ port, lane: this.lanesAt[port].get(flow) ?? this.lanesAt[port].get(flow.priority) ?? 0 }];
    });
    if (hops.length === 0) return undefined;
    // Among lanes a wait is weighted by the bytes that leave, so a timed flow's must be told from the rest.
    const apart = this.scope.timed.has(flow) && hops.some(({ port }) => ports[port].lanes.length > 1);
    const way = hops.map(({ port, lane }) => `${port}.${lane}`).join();
    const key = `${way} ${Math.round(4 * Math.log(packet))} ${apart ? `${flow.id} ${flow.routes.indexOf(route)}` : ''}`;
    return obtain(this.streamPlaces, key, () => streams.push({ hops, meanRate: 0, packet }) - 1);
  }

  /** A flow's packets come more often when its feed is high, by the regression of the one on the other. */
  private noteGains(feed: number, parts: Part[], window: number): void {
    const timed = parts.filter(({ flow }) => this.scope.timed.has(flow));
    const total = timed.length > 0 ? sumOf(parts, (part) => varianceOf(part, window)) : 0;
    for (const part of timed) {
      const mean = part.copies * part.scale * part.source.meanRate * this.layout.slot;
      obtain(this.feedsOf, part.flow, () => []).push({
        feed,
        part,
        gain: total && varianceOf(part, window) / total / mean,
      });
    }
  }
}
