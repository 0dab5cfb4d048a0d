import { obtain } from '../base/arrays';
import { recentResults } from '../base/recent-results';
import type { FlowSpec, Scenario } from '../scenario/schema';
import { Router, type Path } from './routing';
import { keyOf, Topology, type Site } from './topology';

/** The flows that a failure touches, by index, with their new paths. None for one that is cut off. */
type Detours = Map<number, Path[] | undefined>;

const FAILURES_KEPT = 64;

/** The paths of a scenario's flows, each found once. */
class Routes {
  private readonly router: Router;
  private readonly paths: (Path[] | undefined)[] = [];
  private readonly detours = recentResults<Detours>(FAILURES_KEPT);
  private crossing?: Map<string, Set<number>>;

  constructor(private readonly scenario: Scenario) {
    this.router = new Router(new Topology(scenario));
  }

  of(flow: number): Path[] {
    return (this.paths[flow] ??= this.router.paths(this.scenario.flows[flow], ['flows', flow]));
  }

  after(down: readonly Site[]): Detours {
    return this.detours(down.map(keyOf).join(), () => {
      const topology = new Topology(this.scenario, down);
      const touched = new Set(down.flatMap((site) => [...this.flowsCrossing(site)]));
      const router = new Router(topology);
      return new Map([...touched].map((i) => [i, detour(this.scenario.flows[i], i, topology, router)]));
    });
  }

  private flowsCrossing(site: Site): Set<number> {
    if (!this.crossing) {
      const { scenario } = this;
      const crossing = (this.crossing = new Map<string, Set<number>>());
      // A route records only queues, so here every link has one. Nodes are known by the ports that they send from.
      const links = scenario.links.map((link) => ({ ...link, capacity: 1 }));
      const topology = new Topology({ ...scenario, links });
      const router = new Router(topology);
      scenario.flows.forEach((flow, i) => {
        const node = (id = ''): Site => ({ list: 'nodes', index: topology.node(id, []) });
        const ports = router.paths(flow, []).flatMap(({ queues }) => queues.map((queue) => topology.queues[queue]));
        const sites = [node(flow.path?.at(-1) ?? flow.to), ...ports.flatMap((port) => [port.site, node(port.node)])];
        for (const each of sites) obtain(crossing, keyOf(each), () => new Set()).add(i);
      });
    }
    return this.crossing.get(keyOf(site)) ?? new Set();
  }
}

/** A fixed path is kept while parallel links can carry it, and otherwise gives way to the shortest between its ends. */
function detour(flow: FlowSpec, index: number, topology: Topology, router: Router): Path[] | undefined {
  const { path } = flow;
  const [from = '', to = ''] = path ? [path[0], path.at(-1)] : [flow.from, flow.to];
  const nodes = path?.map((id) => topology.node(id, [])) ?? [];
  const whole =
    nodes.length > 1 && nodes.slice(1).every((next, i) => topology.arcsFrom[nodes[i]].some((arc) => arc.to === next));
  if (whole) return router.paths(flow, ['flows', index]);
  if (from === to || !router.connects(from, to)) return undefined;
  return router.paths({ ...flow, path: undefined, from, to }, ['flows', index]);
}

const known = recentResults<Routes>(2);

/** A search changes capacities, buffers and traffic at every step, but none of those moves a route. */
export function routesOf(scenario: Scenario): Routes {
  const shape = [
    scenario.nodes.map(({ id, transit, capacity }) => [id, transit, capacity === undefined]),
    scenario.links.map(({ from, to, metric, reverseMetric, delay, oneWay, capacity }) => [
      from,
      to,
      metric,
      reverseMetric,
      delay,
      oneWay,
      capacity === undefined,
    ]),
    scenario.flows.map(({ path, from, to }) => [path, from, to]),
  ];
  return known(JSON.stringify(shape), () => new Routes(scenario));
}
