import { maxOf, minOf, sumOf } from '../../base/arrays';
import type { MeanLoads } from '../../network/mean-loads';
import { byWayOf, onShortest } from '../../network/routing';
import type { Arc } from '../../network/topology';
import type { Random } from '../../statistics/random';

/** The links that are changed, by index, with a metric for each of their directions. */
export type Metrics = ReadonlyMap<number, number[]>;

export const LARGEST_METRIC = 65_535;
const allowed = (metric: number) => Math.max(1, Math.min(LARGEST_METRIC, Math.round(metric)));

/** Proposes neighbours of a set of metrics, after Fortz and Thorup (2000). */
export class Moves {
  readonly original: number[][];
  private readonly arcs: Arc[];
  private readonly destinations: number[];

  constructor(
    private readonly loads: MeanLoads,
    private readonly most: number,
    private readonly random: Random,
  ) {
    this.original = loads.topology.arcsOfLink.map((arcs) => arcs.map(({ metric }) => metric));
    this.arcs = loads.topology.arcsOfLink.flat();
    this.destinations = loads.destinationNodes;
  }

  /** Changes one metric, and undoes another link's if that makes too many. */
  from(metrics: Metrics, pressures: Float64Array): Metrics {
    const next = new Map(metrics);
    const changed = [...metrics.keys()];
    const draw = this.random.uniform();
    if (draw < 0.03 && changed.length > 0) {
      next.delete(this.pick(changed));
      return next;
    }
    const { arcsOfLink } = this.loads.topology;
    const arc =
      draw < 0.25 && changed.length > 0
        ? this.pick(arcsOfLink[this.pick(changed)])
        : draw < 0.7
          ? this.nearTrouble(pressures)
          : this.pick(this.arcs);
    const before = metrics.get(arc.link) ?? this.original[arc.link];
    const metric = this.metricFor(arc, before[arc.index % 2]);
    const both = this.random.uniform() < 0.4;
    const after = before.map((old, way) => allowed(both || way === arc.index % 2 ? metric : old));
    if (after.every((each, way) => each === this.original[arc.link][way])) next.delete(arc.link);
    else next.set(arc.link, after);
    if (next.size > this.most) next.delete(this.pick(changed));
    return next;
  }

  private pick<Item>(items: readonly Item[]): Item {
    return items[Math.floor(this.random.uniform() * items.length)];
  }

  /** One of the busiest arcs, or one that leaves or enters its ends. */
  private nearTrouble(pressures: Float64Array): Arc {
    const { arcsFrom, arcsTo, nodeQueues } = this.loads.topology;
    const top = maxOf(pressures, Number, 1e-300);
    const weightOf = ({ queue, to }: Arc) => (pressures[queue ?? nodeQueues[to] ?? -1] / top || 0) ** 8;
    let along = this.random.uniform() * sumOf(this.arcs, weightOf);
    const busy = this.arcs.find((arc) => (along -= weightOf(arc)) < 0) ?? this.pick(this.arcs);
    if (this.random.uniform() < 0.5) return busy;
    return this.pick([...arcsFrom[busy.from], ...arcsTo[busy.from], ...arcsFrom[busy.to], ...arcsTo[busy.to]]);
  }

  /** Mostly a metric at which the arc ties with its best rival toward some destination, or just wins or loses. */
  private metricFor(arc: Arc, present: number): number {
    for (let tries = this.random.uniform() < 0.75 && this.destinations.length > 0 ? 4 : 0; tries > 0; tries--) {
      const distance = this.loads.distanceTo(this.pick(this.destinations));
      const rivals = this.loads.topology.arcsFrom[arc.from].filter((other) => other !== arc);
      const tie = minOf(rivals, (other) => byWayOf(other, distance)) - distance[arc.to];
      const past = this.random.uniform() < 0.5 ? 0 : onShortest(arc, distance) ? 1 : -1;
      if (Number.isFinite(tie) && tie + past >= 1 && tie + past !== present) return tie + past;
    }
    const scaled = present * 4 ** (2 * this.random.uniform() - 1);
    return allowed(scaled) === present ? present + 1 : scaled;
  }
}
