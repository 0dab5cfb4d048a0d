import { MinHeap } from '../base/min-heap';
import { isTight, onShortest, relax } from './routing';
import type { Arc, Site, Topology } from './topology';

/** What some failed nodes and links do to the distances toward each destination, one destination at a time. */
export class Detour {
  readonly nodes: number[];
  readonly arcs: Arc[];
  /** By the index of the arc. */
  readonly lost: Uint8Array;
  private readonly marked: Uint8Array;
  private readonly before: Float64Array;
  private readonly open: number[] = [];
  private readonly heap = new MinHeap();

  constructor(
    private readonly topology: Topology,
    down: readonly Site[],
  ) {
    const { arcsFrom, arcsTo, arcsOfLink } = topology;
    this.nodes = down.flatMap(({ list, index }) => (list === 'nodes' ? index : []));
    this.arcs = down.flatMap(({ list, index }) =>
      list === 'links' ? arcsOfLink[index] : [...arcsFrom[index], ...arcsTo[index]],
    );
    this.lost = new Uint8Array(2 * arcsOfLink.length);
    for (const arc of this.arcs) this.lost[arc.index] = 1;
    this.before = new Float64Array(arcsFrom.length);
    this.marked = new Uint8Array(arcsFrom.length);
  }

  isUp = (arc: Arc) => this.lost[arc.index] === 0;

  /** The nodes from which some shortest path meets the outage, each before any that it sends to. */
  behind(distance: Float64Array): number[] {
    const { marked, open } = this;
    const { into, barred } = this.topology.flat;
    const { starts, ends, metrics } = into;
    const behind: number[] = [];
    for (const node of this.nodes) open.push(node);
    for (const arc of this.arcs) if (onShortest(arc, distance)) open.push(arc.from);
    // Depth first: a node comes back as its complement once all that send to it are listed.
    for (let node = open.pop(); node !== undefined; node = open.pop()) {
      if (node < 0) behind.push(~node);
      if (node < 0 || marked[node]) continue;
      marked[node] = 1;
      open.push(~node);
      const there = distance[node];
      if (barred[node] && there > 0) continue;
      for (let at = starts[node]; at < starts[node + 1]; at++)
        if (isTight(distance[ends[at]], metrics[at], there)) open.push(ends[at]);
    }
    for (const node of behind) marked[node] = 0;
    return behind;
  }

  /**
   * Changes the distances in place. Only the nodes behind the outage can have moved away. Gives those that still
   * have a way, farthest first.
   */
  lengthen(distance: Float64Array, behind: number[]): number[] {
    const { before, heap, lost } = this;
    const { flat } = this.topology;
    const { starts, ends, metrics, indices } = flat.out;
    for (const node of behind) {
      before[node] = distance[node];
      distance[node] = Infinity;
    }
    for (const node of behind) {
      let least = Infinity;
      for (let at = starts[node]; at < starts[node + 1]; at++) {
        const there = distance[ends[at]];
        if (metrics[at] + there < least && !lost[indices[at]] && (there === 0 || !flat.barred[ends[at]]))
          least = metrics[at] + there;
      }
      if (least < Infinity) heap.push((distance[node] = least), node);
    }
    return relax(flat, distance, heap, lost).reverse();
  }

  restore(distance: Float64Array, behind: number[]): void {
    for (const node of behind) distance[node] = this.before[node];
  }
}
