import { minOf, obtain } from '../base/arrays';
import { MinHeap } from '../base/min-heap';
import type { BytesPerSecond } from '../base/units';
import type { Scenario } from '../scenario/schema';
import type { Traces } from '../traffic/sources';
import { meanRatesOf } from './network';
import { byWayOf, cheapest, distancesTo, onShortest, relax } from './routing';
import { Spread, type IsUp } from './spread';
import { Topology, type Arc, type Queue, type Site } from './topology';

/** A state of the network. With neither part, it is the scenario as written. */
export interface Case {
  /** The traffic of some hour or year: a factor on each flow's rate. */
  period?: readonly number[];
  down?: readonly Site[];
}

export interface CaseLoads {
  /** By queue, as if nothing upstream were lost. */
  offered: Float64Array;
  /** Flows by index, in order: those with no way left, and those that took another. */
  cutOff: number[];
  moved: number[];
}

interface Destination {
  distance: Float64Array;
  /** The flows that take the shortest way to it, by the node where they start. */
  senders: Map<number, number[]>;
}

interface Outage {
  nodes: Set<number>;
  arcs: Arc[];
  isUp: IsUp;
}

/** Taking a load off again leaves this much of it, by rounding. */
const RESIDUE = 1e-9;

/** Mean loads in any case, found by destination. An outage costs only as much as the traffic that it moves. */
export class MeanLoads {
  readonly queues: Queue[];
  readonly rates: BytesPerSecond[];
  private readonly topology: Topology;
  private readonly spread: Spread;
  private readonly destinations = new Map<number, Destination>();
  /** The nodes of the flows that have fixed paths, and those flows by the nodes that they visit. */
  private readonly paths = new Map<number, number[]>();
  private readonly visitors = new Map<number, number[]>();
  private readonly arcsOfLink = new Map<number, Arc[]>();
  private whole?: { period: Case['period']; offered: Float64Array };

  /** The scenario must be one that `buildNetwork` accepts. */
  constructor({ scenario, traces }: { scenario: Scenario; traces: Traces }) {
    const topology = (this.topology = new Topology(scenario));
    [this.queues, this.rates, this.spread] = [topology.queues, meanRatesOf(scenario, traces), new Spread(topology)];
    for (const arc of topology.arcsFrom.flat()) obtain(this.arcsOfLink, arc.link, () => []).push(arc);
    const node = (id = '') => topology.node(id, []);
    scenario.flows.forEach(({ path, from, to }, flow) => {
      if (path) this.paths.set(flow, path.map(node));
      else obtain(this.destination(node(to)).senders, node(from), () => []).push(flow);
      for (const id of path ?? []) obtain(this.visitors, node(id), () => []).push(flow);
    });
  }

  in({ period, down = [] }: Case = {}): CaseLoads {
    const rateOf = (flow: number) => this.rates[flow] * (period?.[flow] ?? 1);
    if (!this.whole || this.whole.period !== period) this.whole = { period, offered: this.withAllUp(rateOf) };
    const normal = this.whole.offered;
    const loads: CaseLoads = { offered: normal.slice(), cutOff: [], moved: [] };
    if (down.length === 0) return loads;

    const outage = this.outageOf(down);
    const strays = this.leavePaths(outage, rateOf, loads);
    for (const [node, destination] of this.destinations)
      this.reroute(destination, strays.get(node) ?? [], outage, rateOf, loads);
    loads.offered = loads.offered.map((load, queue) => (load < RESIDUE * normal[queue] ? 0 : load));
    for (const flows of [loads.cutOff, loads.moved]) flows.sort((a, b) => a - b);
    return loads;
  }

  private destination(node: number): Destination {
    return obtain(this.destinations, node, () => ({ distance: distancesTo(this.topology, node), senders: new Map() }));
  }

  private stagesOf(nodes: number[], isUp: IsUp = () => true): Arc[][] {
    return nodes
      .slice(1)
      .map((to, i) => cheapest(this.topology.arcsFrom[nodes[i]].filter((arc) => arc.to === to && isUp(arc))));
  }

  private withAllUp(rateOf: (flow: number) => number): Float64Array {
    const offered = new Float64Array(this.queues.length);
    for (const [flow, nodes] of this.paths) this.spread.along(nodes, this.stagesOf(nodes), rateOf(flow), offered);
    for (const { distance, senders } of this.destinations.values()) {
      const sent = [...senders].flatMap(([node, flows]) => flows.map((flow): [number, number] => [node, rateOf(flow)]));
      this.spread.toward(distance, sent, offered);
    }
    return offered;
  }

  private outageOf(down: readonly Site[]): Outage {
    const { arcsFrom, arcsTo } = this.topology;
    const arcs = down.flatMap(({ list, index }) =>
      list === 'links' ? (this.arcsOfLink.get(index) ?? []) : [...arcsFrom[index], ...arcsTo[index]],
    );
    const lost = new Set(arcs);
    const nodes = new Set(down.flatMap(({ list, index }) => (list === 'nodes' ? index : [])));
    return { nodes, arcs, isUp: (arc) => !lost.has(arc) };
  }

  /** A fixed path is kept while parallel links can carry it. Gives the flows that must leave theirs, by destination. */
  private leavePaths({ nodes: dead, arcs, isUp }: Outage, rateOf: (flow: number) => number, loads: CaseLoads) {
    const strays = new Map<number, [node: number, flow: number][]>();
    const near = [...dead, ...arcs.map(({ from }) => from)].flatMap((node) => this.visitors.get(node) ?? []);
    for (const flow of new Set(near)) {
      const nodes = this.paths.get(flow) ?? [];
      const before = this.stagesOf(nodes);
      if (before.flat().every(isUp) && !dead.has(nodes[0])) continue;
      this.spread.along(nodes, before, -rateOf(flow), loads.offered);
      const [after, last] = [this.stagesOf(nodes, isUp), nodes[nodes.length - 1]];
      if (after.length > 0 && after.every((stage) => stage.length > 0)) {
        this.spread.along(nodes, after, rateOf(flow), loads.offered);
        loads.moved.push(flow);
      } else if (nodes[0] === last) loads.cutOff.push(flow);
      else obtain(strays, last, () => []).push([nodes[0], flow]);
    }
    for (const node of strays.keys()) this.destination(node);
    return strays;
  }

  private reroute(
    { distance, senders }: Destination,
    strays: [node: number, flow: number][],
    outage: Outage,
    rateOf: (flow: number) => number,
    loads: CaseLoads,
  ): void {
    const behind = this.behind(outage, distance);
    const hit = [...behind].flatMap((node) => (senders.get(node) ?? []).map((flow): [number, number] => [node, flow]));
    if (hit.length + strays.length === 0) return;
    this.spread.toward(
      distance,
      hit.map(([node, flow]) => [node, -rateOf(flow)]),
      loads.offered,
    );

    const after = this.distancesAfter(distance, behind, outage.isUp);
    const sent: [number, number][] = [];
    for (const [node, flow] of [...hit, ...strays]) {
      (after[node] < Infinity ? loads.moved : loads.cutOff).push(flow);
      if (after[node] < Infinity) sent.push([node, rateOf(flow)]);
    }
    this.spread.toward(after, sent, loads.offered, outage.isUp);
  }

  /** The nodes from which some shortest path meets the outage. */
  private behind({ nodes, arcs }: Outage, distance: Float64Array): Set<number> {
    const behind = new Set(nodes);
    for (const arc of arcs) if (onShortest(arc, distance)) behind.add(arc.from);
    for (const node of behind)
      for (const arc of this.topology.arcsTo[node]) if (onShortest(arc, distance)) behind.add(arc.from);
    return behind;
  }

  /** Only the nodes behind the outage can have moved away. */
  private distancesAfter(distance: Float64Array, behind: Set<number>, isUp: IsUp): Float64Array {
    const after = distance.slice();
    const heap = new MinHeap();
    for (const node of behind) after[node] = Infinity;
    for (const node of behind) {
      after[node] = minOf(this.topology.arcsFrom[node], (arc) => (isUp(arc) ? byWayOf(arc, after) : Infinity));
      if (after[node] < Infinity) heap.push(after[node], node);
    }
    relax(this.topology, after, heap, isUp);
    return after;
  }
}
