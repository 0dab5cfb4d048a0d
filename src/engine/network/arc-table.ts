/** As much of an arc as routing needs. */
interface Arc {
  index: number;
  from: number;
  to: number;
  metric: number;
  transit: boolean;
  queue?: number;
}

/** The arcs at each node lie side by side, from `starts[node]` up to `starts[node + 1]`. */
export class ArcTable {
  readonly starts: Int32Array;
  /** The node at the other end. */
  readonly ends: Int32Array;
  readonly metrics: Float64Array;
  readonly indices: Int32Array;
  /** −1 where there is none. */
  readonly queues: Int32Array;
  private readonly arcs: Arc[];

  constructor(arcsAt: Arc[][], end: 'from' | 'to') {
    const arcs = (this.arcs = arcsAt.flat());
    this.starts = new Int32Array(arcsAt.length + 1);
    arcsAt.forEach((own, node) => (this.starts[node + 1] = this.starts[node] + own.length));
    this.ends = Int32Array.from(arcs, (arc) => arc[end]);
    this.metrics = Float64Array.from(arcs, ({ metric }) => metric);
    this.indices = Int32Array.from(arcs, ({ index }) => index);
    this.queues = Int32Array.from(arcs, ({ queue = -1 }) => queue);
  }

  update(arc: Arc): void {
    this.metrics[this.arcs.indexOf(arc)] = arc.metric;
  }
}

/** A topology in flat arrays. A sweep of failures looks at arcs a hundred million times. */
export interface FlatGraph {
  out: ArcTable;
  into: ArcTable;
  /** 1 for a node that carries no transit. */
  barred: Uint8Array;
  /** The queue on each node, or −1. */
  queues: Int32Array;
}

export const flatten = (arcsFrom: Arc[][], arcsTo: Arc[][], nodeQueues: (number | undefined)[]): FlatGraph => ({
  out: new ArcTable(arcsFrom, 'to'),
  into: new ArcTable(arcsTo, 'from'),
  barred: Uint8Array.from(arcsTo, (arcs) => Number(arcs.some(({ transit }) => !transit))),
  queues: Int32Array.from(nodeQueues, (queue = -1) => queue),
});
