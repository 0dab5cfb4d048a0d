import { MinHeap } from '../base/min-heap';
import { onShortest } from './routing';
import type { Arc, Topology } from './topology';

export type IsUp = (arc: Arc) => boolean;

/** Adds traffic to the queues that it crosses, splitting it evenly at each node as routers do. No path is listed. */
export class Spread {
  private readonly waiting: Float64Array;
  private readonly queued: Uint8Array;
  private readonly heap = new MinHeap();

  constructor(private readonly topology: Topology) {
    this.waiting = new Float64Array(topology.nodeIds.length);
    this.queued = new Uint8Array(topology.nodeIds.length);
  }

  /** All that goes to one destination. Nodes are taken farthest first, so each passes on its sum once. */
  toward(distance: Float64Array, sent: Iterable<[node: number, rate: number]>, loads: Float64Array, isUp?: IsUp): void {
    const { waiting, queued, heap, topology } = this;
    const reach = (node: number, rate: number) => {
      if (!queued[node]) heap.push(-distance[node], node);
      queued[node] = 1;
      waiting[node] += rate;
    };
    for (const [node, rate] of sent) reach(node, rate);
    while (heap.size > 0) {
      const node = heap.topId;
      const rate = waiting[node];
      heap.pop();
      waiting[node] = queued[node] = 0;
      const arcs = topology.arcsFrom[node].filter((arc) => onShortest(arc, distance) && (isUp?.(arc) ?? true));
      this.leave(node, arcs, rate, loads);
      for (const arc of arcs) reach(arc.to, rate / arcs.length);
    }
  }

  /** A fixed path, with the arcs that lead on from each of its nodes. */
  along(nodes: number[], stages: Arc[][], rate: number, loads: Float64Array): void {
    nodes.forEach((node, i) => this.leave(node, stages.at(i) ?? [], rate, loads));
  }

  private leave(node: number, arcs: Arc[], rate: number, loads: Float64Array): void {
    const own = this.topology.nodeQueues[node];
    if (own !== undefined) loads[own] += rate;
    for (const { queue } of arcs) if (queue !== undefined) loads[queue] += rate / arcs.length;
  }
}
