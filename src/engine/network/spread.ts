import { MinHeap } from '../base/min-heap';
import { isTight } from './routing';
import type { Arc, Topology } from './topology';

const [IDLE, HELD, BUSY] = [0, 1, 2];

/**
 * Adds traffic to the queues that it crosses, splitting it evenly at each node as routers do. No path is listed.
 * Several sets of rates, as of each period, travel side by side: `width` numbers for each flow, node and queue.
 * A sweep of failures passes through here millions of times, so nothing is allocated.
 */
export class Spread {
  /** Nodes passed so far, as a measure of work that is the same on any machine. */
  visits = 0;
  private readonly waiting: Float64Array;
  private readonly states: Uint8Array;
  private readonly heap = new MinHeap();
  private readonly onward: number[] = [];

  constructor(
    private readonly topology: Topology,
    private readonly rates: Float64Array,
    private readonly width: number,
  ) {
    this.waiting = new Float64Array(topology.nodeIds.length * width);
    this.states = new Uint8Array(topology.nodeIds.length);
  }

  /** Puts a flow in at a node, or with a sign of −1 takes it off. `toward` then moves it. */
  send(node: number, flow: number, sign: number, distance: Float64Array): void {
    const { waiting, rates, width } = this;
    this.reach(node, distance);
    for (let k = 0; k < width; k++) waiting[node * width + k] += sign * rates[flow * width + k];
  }

  /** Until they are passed, these nodes take in traffic without being queued: their caller knows their order. */
  hold(nodes: readonly number[]): void {
    for (const node of nodes) this.states[node] = HELD;
  }

  /** Passes on what held nodes have, in this order. `lost` marks arcs by their index. */
  release(nodes: readonly number[], distance: Float64Array, loads: Float64Array, lost?: Uint8Array): void {
    for (const node of nodes) {
      if (this.states[node] === BUSY) this.pass(node, distance, loads, lost);
      this.states[node] = IDLE;
    }
  }

  /** Moves all the rest to the destination. Nodes are taken farthest first, so each passes on its sum once. */
  toward(distance: Float64Array, loads: Float64Array, lost?: Uint8Array): void {
    const { heap, states } = this;
    while (heap.size > 0) {
      const node = heap.topId;
      heap.pop();
      states[node] = IDLE;
      this.pass(node, distance, loads, lost);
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

  private pass(node: number, distance: Float64Array, loads: Float64Array, lost?: Uint8Array): void {
    const { waiting, onward, width } = this;
    const { out, barred, queues } = this.topology.flat;
    const { starts, ends, metrics, indices } = out;
    this.visits++;
    let ways = 0;
    for (let arc = starts[node]; arc < starts[node + 1]; arc++) {
      const there = distance[ends[arc]];
      if (isTight(distance[node], metrics[arc], there) && (there === 0 || !barred[ends[arc]]) && !lost?.[indices[arc]])
        onward[ways++] = arc;
    }
    const at = node * width;
    if (queues[node] >= 0) for (let k = 0; k < width; k++) loads[queues[node] * width + k] += waiting[at + k];
    for (let way = 0; way < ways; way++) {
      const to = ends[onward[way]];
      const queue = out.queues[onward[way]];
      this.reach(to, distance);
      for (let k = 0; k < width; k++) {
        const part = waiting[at + k] / ways;
        waiting[to * width + k] += part;
        if (queue >= 0) loads[queue * width + k] += part;
      }
    }
    for (let k = 0; k < width; k++) waiting[at + k] = 0;
  }

  private reach(node: number, distance: Float64Array): void {
    if (this.states[node] === IDLE) this.heap.push(-distance[node], node);
    this.states[node] = BUSY;
  }
}
