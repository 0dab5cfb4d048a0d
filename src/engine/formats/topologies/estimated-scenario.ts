import { plural } from '../../base/display';
import { Topology } from '../../network/topology';
import { parseScenario, type ScenarioDocument } from '../../scenario/schema';
import { estimate, type Estimated } from '../counters/estimate';
import type { Importing } from './import-options';
import type { Busiest } from './last-look';
import { linksOf } from './links';
import type { Measured } from './measured';
import { sitesOf } from './nodes';
import { finish, flowsOf, headOf, rateReader, tellOfParts, type Imported, type Named } from './to-scenario';

/** The demands that explain the counters on this network, and the link that the counters show fullest. */
function demandsBehind(
  { spans, periods }: Measured,
  network: ScenarioDocument,
  importing: Importing,
): { demands: Estimated[]; busiest: Busiest } {
  const scenario = parseScenario(network);
  const topology = new Topology(scenario);
  const directions = spans.flatMap(({ nodes: [a, b] }): [number, number][] => [
    [a, b],
    [b, a],
  ]);
  const busiest = { what: '', load: 0, period: '' };
  directions.forEach(([from, to], i) => {
    for (const { name, links } of periods) {
      const load = links[i] / (scenario.links[i >> 1].capacity ?? Infinity);
      if (load > busiest.load)
        Object.assign(busiest, { what: `${topology.nodeIds[from]}->${topology.nodeIds[to]}`, load, period: name });
    }
  });
  return { demands: estimate(topology, directions, periods, (warning) => importing.warn(warning)), busiest };
}

/** A new scenario from a topology, with the demands that its counters imply. */
export function toEstimatedScenario(graph: Named, measured: Measured, file: string, importing: Importing): Imported {
  const sites = sitesOf(graph, importing);
  const nodes = [...sites.values()];
  const rateOf = rateReader(
    'unit',
    graph.links.flatMap(({ capacity }) => capacity ?? []),
    graph,
    importing,
  );
  const links = linksOf(graph, sites, rateOf, importing);
  tellOfParts(nodes, links, [], importing);
  if (graph.demands.length > 0)
    importing.warn(`The topology's own ${plural(graph.demands.length, 'demand')} gave way to the counters.`);
  const { demands, busiest } = demandsBehind(measured, { nodes, links }, importing);
  importing.warn(
    'The demands are estimated from the counters, not measured. They fit the loads that were counted, ' +
      "but one demand may be far off, and so may a link's load in a failure.",
  );
  const document = {
    ...headOf(graph, nodes, file),
    estimated: true,
    periods: measured.periods.map(({ name }) => name),
    nodes,
    links,
    flows: flowsOf(demands, new Set(), importing),
  };
  const traffic = demands.map(({ from, to, rates }) => ({ from, to, rate: rates[0] }));
  return { ...finish(document, graph.format, { traffic, busiest }, importing), ports: measured.ports };
}
