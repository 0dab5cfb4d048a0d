import { minOf, obtain } from '../base/arrays';
import { quote, ScenarioError, type Place } from '../base/input-error';
import { MinHeap } from '../base/min-heap';
import type { Seconds } from '../base/units';
import type { FlowSpec } from '../scenario/schema';
import type { FlatGraph } from './arc-table';
import type { Arc, Topology } from './topology';

/** One way through the network, and the share of a flow that takes it. */
export interface Path {
  share: number;
  queues: number[];
  /** Propagation before each queue, and then after the last. */
  delays: Seconds[];
}

const MOST_PATHS = 4096;
const sameCost = (a: number, b: number) => Math.abs(a - b) <= 1e-12 * b;

/** The distance by way of an arc. A node that carries no transit is entered only by traffic that ends there. */
export const byWayOf = ({ to, metric, transit }: Arc, distance: Float64Array) =>
  transit || distance[to] === 0 ? metric + distance[to] : Infinity;

/** Whether an arc of this metric leads by a shortest way from a node at one distance to a node at the other. */
export const isTight = (here: number, metric: number, there: number) =>
  metric + there <= here * (1 + 1e-12) && there < here && here < Infinity;

export const onShortest = ({ from, to, metric, transit }: Arc, distance: Float64Array) =>
  isTight(distance[from], metric, distance[to]) && (transit || distance[to] === 0);

/** Those of some parallel arcs that a fixed path takes. */
export function cheapest(arcs: Arc[]): Arc[] {
  const least = minOf(arcs, (arc) => arc.metric);
  return arcs.filter((arc) => sameCost(arc.metric, least));
}

/**
 * Dijkstra's algorithm, backwards. It lowers distances in place, starting from the nodes in the heap, and lists
 * those that it settles.
 */
export function relax({ into, barred }: FlatGraph, distance: Float64Array, heap: MinHeap, lost?: Uint8Array): number[] {
  const { starts, ends, metrics, indices } = into;
  const settled: number[] = [];
  while (heap.size > 0) {
    const { topKey: reached, topId: node } = heap;
    heap.pop();
    if (reached > distance[node]) continue;
    settled.push(node);
    if (barred[node] && reached > 0) continue;
    for (let at = starts[node]; at < starts[node + 1]; at++) {
      const from = ends[at];
      if (reached + metrics[at] < distance[from] && !lost?.[indices[at]])
        heap.push((distance[from] = reached + metrics[at]), from);
    }
  }
  return settled;
}

export function distancesTo({ flat, nodeIds }: Topology, destination: number): Float64Array {
  const distance = new Float64Array(nodeIds.length).fill(Infinity);
  const heap = new MinHeap();
  heap.push((distance[destination] = 0), destination);
  relax(flat, distance, heap);
  return distance;
}

/** The arcs on which a flow may leave `node`, its `stage`th. None where it has arrived. */
type NextArcs = (node: number, stage: number) => Arc[];
type Way = [start: number, next: NextArcs];

export class Router {
  private readonly distances = new Map<number, Float64Array>();

  constructor(private readonly topology: Topology) {}

  paths(flow: FlowSpec, place: Place): Path[] {
    return this.split(...this.wayOf(flow, place), place);
  }

  /** Refuses a flow that cannot be routed. It lists no paths. */
  wayOf({ path, from, to }: FlowSpec, place: Place): Way {
    if (path && from === undefined && to === undefined) return this.along(path, place);
    if (!path && from !== undefined && to !== undefined) return this.shortest(from, to, place);
    throw new ScenarioError(place, 'needs either a path, or both from and to');
  }

  connects(fromId: string, toId: string): boolean {
    const to = this.topology.node(toId, []);
    return obtain(this.distances, to, () => distancesTo(this.topology, to))[this.topology.node(fromId, [])] < Infinity;
  }

  private along(ids: string[], place: Place): Way {
    const nodes = ids.map((id, i) => this.topology.node(id, [...place, 'path', i]));
    const stages = nodes.slice(1).map((to, i) => {
      const arcs = this.topology.arcsFrom[nodes[i]].filter((arc) => arc.to === to);
      if (arcs.length === 0) {
        throw new ScenarioError(
          [...place, 'path', i + 1],
          `there is no link from ${quote(ids[i])} to ${quote(ids[i + 1])}`,
        );
      }
      return cheapest(arcs);
    });
    return [nodes[0], (_, stage) => stages.at(stage) ?? []];
  }

  private shortest(fromId: string, toId: string, place: Place): Way {
    const from = this.topology.node(fromId, [...place, 'from']);
    const to = this.topology.node(toId, [...place, 'to']);
    const distance = obtain(this.distances, to, () => distancesTo(this.topology, to));
    if (distance[from] === Infinity) {
      const barred = this.topology.arcsTo.some((arcs) => arcs.some(({ transit }) => !transit));
      const why = barred ? ' without passing a node that carries no transit' : '';
      throw new ScenarioError(place, `no links lead from ${quote(fromId)} to ${quote(toId)}${why}`);
    }
    return [from, (node) => this.topology.arcsFrom[node].filter((arc) => onShortest(arc, distance))];
  }

  /** Follows every choice, splitting evenly at each node as routers do. */
  private split(start: number, nextArcs: NextArcs, place: Place): Path[] {
    const paths: Path[] = [];
    const open = [{ node: start, stage: 0, path: this.enter({ share: 1, queues: [], delays: [0] }, start) }];
    for (let walk = open.pop(); walk; walk = open.pop()) {
      const { stage, path } = walk;
      const arcs = nextArcs(walk.node, stage);
      if (arcs.length === 0) paths.push(path);
      if (paths.length > MOST_PATHS) {
        throw new ScenarioError(
          place,
          `splits over more than ${MOST_PATHS} equal-cost paths; give it a path, or set link metrics`,
        );
      }
      for (const arc of arcs.toReversed()) {
        const branch =
          arcs.length === 1
            ? path
            : { share: path.share / arcs.length, queues: [...path.queues], delays: [...path.delays] };
        addQueue(branch, arc.queue);
        branch.delays[branch.queues.length] += arc.delay;
        open.push({ node: arc.to, stage: stage + 1, path: this.enter(branch, arc.to) });
      }
    }
    return paths;
  }

  private enter(path: Path, node: number): Path {
    addQueue(path, this.topology.nodeQueues[node]);
    return path;
  }
}

function addQueue(path: Path, queue: number | undefined): void {
  if (queue === undefined) return;
  path.queues.push(queue);
  path.delays.push(0);
}
