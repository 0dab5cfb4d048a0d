import { obtain, range } from '../../base/arrays';
import { distancesTo, onShortest } from '../../network/routing';
import type { Topology } from '../../network/topology';

/** The arcs on the shortest paths to one destination, the farthest first. */
interface Steps {
  from: Int32Array;
  to: Int32Array;
  hop: Int32Array;
  share: Float64Array;
}

/**
 * How a traffic matrix shows in the counters, as a product with no stored matrix. The demand from s to t is at
 * `t * nodes + s`. The rows are the hops, each all links from one node to another, then what enters at each node,
 * then what leaves.
 */
export class Shares {
  readonly nodes: number;
  readonly rows: number;
  /** By demand: whether any route carries it. */
  readonly routed: Uint8Array;
  private readonly hops = new Map<number, number>();
  private readonly steps: Steps[];

  constructor(topology: Topology) {
    const { nodeIds, arcsFrom } = topology;
    const nodes = (this.nodes = nodeIds.length);
    for (const { from, to } of arcsFrom.flat()) obtain(this.hops, from * nodes + to, () => this.hops.size);
    this.rows = this.hops.size + 2 * nodes;
    this.routed = new Uint8Array(nodes * nodes);
    this.steps = range(nodes).map((destination) => {
      const distance = distancesTo(topology, destination);
      const reached = range(nodes).filter((node) => distance[node] < Infinity);
      for (const node of reached) this.routed[destination * nodes + node] = 1;
      const steps = reached
        .sort((a, b) => distance[b] - distance[a])
        .flatMap((node) => {
          const arcs = arcsFrom[node].filter((arc) => onShortest(arc, distance));
          return arcs.map(({ from, to }) => ({ from, to, share: 1 / arcs.length }));
        });
      return {
        from: Int32Array.from(steps, ({ from }) => from),
        to: Int32Array.from(steps, ({ to }) => to),
        hop: Int32Array.from(steps, ({ from, to }) => this.hopRow(from, to)),
        share: Float64Array.from(steps, ({ share }) => share),
      };
    });
  }

  hopRow = (from: number, to: number) => this.hops.get(from * this.nodes + to) ?? -1;
  inRow = (node: number) => this.hops.size + node;
  outRow = (node: number) => this.hops.size + this.nodes + node;

  /** B·x: what each counter would show. */
  counted(demands: Float64Array): Float64Array {
    const { nodes } = this;
    const [counts, waiting, ins] = [new Float64Array(this.rows), new Float64Array(nodes), this.inRow(0)];
    this.steps.forEach(({ from, to, hop, share }, destination) => {
      let arriving = 0;
      for (let node = 0; node < nodes; node++) {
        const rate = (waiting[node] = demands[destination * nodes + node]);
        counts[ins + node] += rate;
        arriving += rate;
      }
      counts[this.outRow(destination)] = arriving;
      for (let i = 0; i < from.length; i++) {
        const rate = waiting[from[i]] * share[i];
        counts[hop[i]] += rate;
        waiting[to[i]] += rate;
      }
    });
    return counts;
  }

  /** Bᵀ·λ: for each demand, the sum of the weights of the counters that it passes. */
  passed(weights: Float64Array, sums: Float64Array): Float64Array {
    const { nodes } = this;
    const [onward, ins] = [new Float64Array(nodes), this.inRow(0)];
    this.steps.forEach(({ from, to, hop, share }, destination) => {
      onward.fill(0);
      for (let i = from.length - 1; i >= 0; i--) onward[from[i]] += share[i] * (weights[hop[i]] + onward[to[i]]);
      const leaving = weights[this.outRow(destination)];
      for (let node = 0; node < nodes; node++)
        sums[destination * nodes + node] = weights[ins + node] + onward[node] + leaving;
    });
    return sums;
  }
}
