import { MinHeap } from '../base/min-heap';
import { onShortest } from './routing';
import type { Arc, Topology } from './topology';

/**
 * Adds traffic to the queues that it crosses, splitting it evenly at each node as routers do. No path is listed.
 * Several sets of rates, such as those of each period, travel side by side: `width` numbers for each flow, node and queue.
 * A sweep of failures passes through here millions of times, so nothing is allocated.
 */
export class Spread {
  /** Nodes passed so far, as a measure of work that is the same on any machine. */
  visits = 0;
  private readonly waiting: Float64Array;
  private readonly queued: Uint8Array;
  private readonly heap = new MinHeap();
  private readonly onward: Arc[] = [];

  constructor(
    private readonly topology: Topology,
    private readonly rates: Float64Array,
    private readonly width: number,
  ) {
    this.waiting = new Float64Array(topology.nodeIds.length * width);
    this.queued = new Uint8Array(topology.nodeIds.length);
  }

  /** Puts a flow in at a node, or with a sign of −1 takes it off. `toward` then moves it. */
  send(node: number, flow: number, sign: number, distance: Float64Array): void {
    const { waiting, rates, width } = this;
    this.reach(node, distance);
    for (let k = 0; k < width; k++) waiting[node * width + k] += sign * rates[flow * width + k];
  }

  /** Nodes are taken farthest first, so each passes on its sum once. `lost` marks arcs by their index. */
  toward(distance: Float64Array, loads: Float64Array, lost?: Uint8Array): void {
    const { waiting, queued, heap, onward, width, topology } = this;
    while (heap.size > 0) {
      const node = heap.topId;
      heap.pop();
      queued[node] = 0;
      this.visits++;
      let ways = 0;
      for (const arc of topology.arcsFrom[node])
        if (onShortest(arc, distance) && !lost?.[arc.index]) onward[ways++] = arc;
      const [at, own] = [node * width, topology.nodeQueues[node]];
      if (own !== undefined) for (let k = 0; k < width; k++) loads[own * width + k] += waiting[at + k];
      for (let way = 0; way < ways; way++) {
        const { to, queue } = onward[way];
        this.reach(to, distance);
        for (let k = 0; k < width; k++) {
          const part = waiting[at + k] / ways;
          waiting[to * width + k] += part;
          if (queue !== undefined) loads[queue * width + k] += part;
        }
      }
      for (let k = 0; k < width; k++) waiting[at + k] = 0;
    }
  }

  /** A fixed path, with the arcs that lead on from each of its nodes. */
  along(nodes: number[], stages: Arc[][], flow: number, sign: number, loads: Float64Array): void {
    const { rates, width } = this;
    const add = (queue: number | undefined, ways: number) => {
      if (queue === undefined) return;
      for (let k = 0; k < width; k++) loads[queue * width + k] += (sign * rates[flow * width + k]) / ways;
    };
    for (const node of nodes) add(this.topology.nodeQueues[node], 1);
    for (const arcs of stages) for (const { queue } of arcs) add(queue, arcs.length);
    this.visits += nodes.length;
  }

  private reach(node: number, distance: Float64Array): void {
    if (!this.queued[node]) this.heap.push(-distance[node], node);
    this.queued[node] = 1;
  }
}
