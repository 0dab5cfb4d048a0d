import { maxOf, obtain, sumOf } from '../../base/arrays';
import type { MeanLoads } from '../../network/mean-loads';
import { onShortest } from '../../network/routing';
import type { Arc } from '../../network/topology';
import type { Scenario } from '../../scenario/schema';

/** The longest way that any flow takes with nothing failed, by some measure of its arcs. */
export function longestWay({ flows }: Scenario, loads: MeanLoads, lengthOf: (arc: Arc) => number): number {
  const { topology } = loads;
  const node = (id = '') => topology.node(id, []);
  const lengthsTo = (destination: number) => {
    const distance = loads.distanceTo(destination);
    const lengths = new Float64Array(distance.length);
    const reached = [...distance.keys()].filter((each) => distance[each] < Infinity);
    for (const each of reached.sort((a, b) => distance[a] - distance[b]))
      lengths[each] = maxOf(topology.arcsFrom[each], (arc) =>
        onShortest(arc, distance) ? lengthOf(arc) + lengths[arc.to] : 0,
      );
    return lengths;
  };
  const known = new Map<number, Float64Array>();
  return maxOf(flows, ({ path, from, to }) =>
    path
      ? sumOf(loads.stagesOf(path.map(node)), (arcs) => maxOf(arcs, lengthOf))
      : obtain(known, node(to), () => lengthsTo(node(to)))[node(from)],
  );
}
