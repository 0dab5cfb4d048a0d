import { obtain, range } from '../base/arrays';
import type { BytesPerSecond } from '../base/units';
import type { Scenario } from '../scenario/schema';
import type { Traces } from '../traffic/sources';
import { Detour } from './detour';
import { meanRatesOf } from './network';
import { periodCount } from './periods';
import { byWayOf, cheapest, distancesTo, onShortest } from './routing';
import { everSends } from './settle-targets';
import { Spread } from './spread';
import { Topology, type Arc, type Queue, type Site } from './topology';

export interface CaseLoads {
  /** At `queue * width + period`, as if nothing upstream were lost. */
  offered: Float64Array;
  /** Flows by index: those with no way left, in order, and those that took another. */
  cutOff: number[];
  moved: number[];
}

interface Destination {
  distance: Float64Array;
  /** By node: the first flow that takes the shortest way from there, or −1. `next` leads to the others. */
  senders: Int32Array;
}

type Stray = [node: number, flow: number];

/** Taking a load off again leaves this much of it, by rounding. */
const RESIDUE = 1e-9;

/**
 * Mean loads in all periods at once, found by destination. An outage costs only as much as the traffic that it
 * moves.
 */
export class MeanLoads {
  readonly queues: Queue[];
  readonly topology: Topology;
  /** By period, and then by flow. */
  readonly rates: readonly (readonly BytesPerSecond[])[];
  readonly width: number;
  private readonly spread: Spread;
  private readonly destinations = new Map<number, Destination>();
  /** The nodes of the flows that have fixed paths, and those flows by the nodes that they visit. */
  private readonly paths = new Map<number, number[]>();
  private readonly visitors = new Map<number, number[]>();
  private readonly next: Int32Array;
  private whole?: Float64Array;

  /** The scenario must be one that `checkNetwork` accepts. Any other sets of `rates` may stand in for its periods'. */
  constructor({ scenario, traces }: { scenario: Scenario; traces: Traces }, rates?: BytesPerSecond[][]) {
    const topology = (this.topology = new Topology(scenario));
    this.queues = topology.queues;
    this.rates = rates ?? range(periodCount(scenario)).map((period) => meanRatesOf(scenario, traces, period));
    const width = (this.width = this.rates.length);
    const byFlow = new Float64Array(scenario.flows.length * width);
    this.rates.forEach((column, k) => column.forEach((rate, flow) => (byFlow[flow * width + k] = rate)));
    this.spread = new Spread(topology, byFlow, width);

    this.next = new Int32Array(scenario.flows.length);
    const node = (id = '') => topology.node(id, []);
    scenario.flows.forEach((spec, flow) => {
      if (!everSends(spec)) return;
      const { path, from, to } = spec;
      if (path) this.paths.set(flow, path.map(node));
      else {
        const { senders } = this.destination(node(to));
        this.next[flow] = senders[node(from)];
        senders[node(from)] = flow;
      }
      for (const id of path ?? []) obtain(this.visitors, node(id), () => []).push(flow);
    });
  }

  /** How much routing has been done, in a unit that is the same on any machine. */
  get work(): number {
    return this.spread.visits;
  }

  in({ down = [] }: { down?: readonly Site[] } = {}): CaseLoads {
    const normal = (this.whole ??= this.withAllUp());
    const loads: CaseLoads = { offered: normal.slice(), cutOff: [], moved: [] };
    if (down.length === 0) return loads;

    const detour = new Detour(this.topology, down);
    const strays = this.leavePaths(detour, loads);
    this.destinations.forEach((destination, node) => this.reroute(destination, strays.get(node), detour, loads));
    const { offered } = loads;
    for (let i = 0; i < offered.length; i++) if (offered[i] < RESIDUE * normal[i]) offered[i] = 0;
    loads.cutOff.sort((a, b) => a - b);
    return loads;
  }

  /** Distances are found again only toward the destinations whose ways could change. */
  setMetrics(changes: readonly [arc: Arc, metric: number][]): void {
    const all = [...this.destinations];
    const stale = new Set<number>();
    for (const [arc, metric] of changes) {
      if (arc.metric === metric) continue;
      for (const [node, { distance }] of all) if (onShortest(arc, distance)) stale.add(node);
      this.topology.setMetric(arc, metric);
      for (const [node, { distance }] of all) if (byWayOf(arc, distance) < distance[arc.from]) stale.add(node);
      this.whole = undefined;
    }
    for (const node of stale) this.destination(node).distance = distancesTo(this.topology, node);
    this.spread.visits += stale.size * this.topology.nodeIds.length;
  }

  get destinationNodes(): number[] {
    return [...this.destinations.keys()];
  }

  distanceTo = (node: number) => this.destination(node).distance;

  /** The arcs that lead on from each node of a fixed path. */
  stagesOf(nodes: number[], isUp: (arc: Arc) => boolean = () => true): Arc[][] {
    return nodes
      .slice(1)
      .map((to, i) => cheapest(this.topology.arcsFrom[nodes[i]].filter((arc) => arc.to === to && isUp(arc))));
  }

  private destination(node: number): Destination {
    return obtain(this.destinations, node, () => ({
      distance: distancesTo(this.topology, node),
      senders: new Int32Array(this.topology.nodeIds.length).fill(-1),
    }));
  }

  private withAllUp(): Float64Array {
    const offered = new Float64Array(this.queues.length * this.width);
    for (const [flow, nodes] of this.paths) this.spread.along(nodes, this.stagesOf(nodes), flow, 1, offered);
    for (const { distance, senders } of this.destinations.values()) {
      for (let node = 0; node < senders.length; node++)
        for (let flow = senders[node]; flow >= 0; flow = this.next[flow]) this.spread.send(node, flow, 1, distance);
      this.spread.toward(distance, offered);
    }
    return offered;
  }

  /** A fixed path is kept while parallel links can carry it. Gives the flows that must leave theirs, by destination. */
  private leavePaths({ nodes: dead, arcs, isUp }: Detour, loads: CaseLoads) {
    const strays = new Map<number, Stray[]>();
    const near = [...dead, ...arcs.map(({ from }) => from)].flatMap((node) => this.visitors.get(node) ?? []);
    for (const flow of new Set(near)) {
      const nodes = this.paths.get(flow) ?? [];
      const before = this.stagesOf(nodes);
      if (before.flat().every(isUp) && !dead.includes(nodes[0])) continue;
      this.spread.along(nodes, before, flow, -1, loads.offered);
      const [after, last] = [this.stagesOf(nodes, isUp), nodes[nodes.length - 1]];
      if (after.length > 0 && after.every((stage) => stage.length > 0)) {
        this.spread.along(nodes, after, flow, 1, loads.offered);
        loads.moved.push(flow);
      } else if (nodes[0] === last) loads.cutOff.push(flow);
      else obtain(strays, last, () => []).push([nodes[0], flow]);
    }
    for (const node of strays.keys()) this.destination(node);
    return strays;
  }

  private reroute({ distance, senders }: Destination, strays: Stray[] | undefined, detour: Detour, loads: CaseLoads) {
    const { spread, next } = this;
    const behind = detour.behind(distance);
    if (!strays && !behind.some((node) => senders[node] >= 0)) return;
    spread.hold(behind);
    for (const node of behind)
      for (let flow = senders[node]; flow >= 0; flow = next[flow]) spread.send(node, flow, -1, distance);
    spread.release(behind, distance, loads.offered);

    const connected = detour.lengthen(distance, behind);
    spread.hold(connected);
    for (const node of behind)
      for (let flow = senders[node]; flow >= 0; flow = next[flow]) this.resend(node, flow, distance, loads);
    for (const [node, flow] of strays ?? []) this.resend(node, flow, distance, loads);
    spread.release(connected, distance, loads.offered, detour.lost);
    // Elsewhere no way has changed, so what was taken off and what was put back travel on together.
    spread.toward(distance, loads.offered);
    detour.restore(distance, behind);
  }

  private resend(node: number, flow: number, distance: Float64Array, { moved, cutOff }: CaseLoads): void {
    if (distance[node] === Infinity) return void cutOff.push(flow);
    moved.push(flow);
    this.spread.send(node, flow, 1, distance);
  }
}
