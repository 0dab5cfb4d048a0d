import { showPercent } from '../base/display';
import { quote, ScenarioError, suggest, type Place } from '../base/input-error';
import { toBitsPerSecond, type BitsPerSecond } from '../base/units';
import { unsteadyClasses } from '../network/class-loads';
import { isOverloaded, queueLoads } from '../network/load';
import { buildNetwork, meanRatesOf, type Network } from '../network/network';
import { Router } from '../network/routing';
import { canDrop, Topology, type QueueSite } from '../network/topology';
import { parseScenario, type Scenario, type ScenarioDocument } from '../scenario/schema';
import { kindOf, subjectKindOf } from '../scenario/targets';
import { traceName } from '../scenario/trace-name';
import type { Traces } from '../traffic/sources';
import { entriesOf, idsOf, LISTS, pathOf, textOf } from './entries';
import { checkEntry, faultOf, type Problem } from './entry-problems';
import { doubtsAbout } from './doubts';
import { policyProblems } from './policy-problems';
import { queueNames } from './queue-names';
import { isEndlessEntry, isTcpEntry } from './source-fields';

export interface QueueLoad {
  site: QueueSite;
  /** What `ratio` is a share of: at a shaped port, the shaped rate. */
  capacity: BitsPerSecond;
  offered: BitsPerSecond;
  ratio: number;
}

export interface Review {
  problems: Problem[];
  /** Absent while a fault leaves any part of the traffic unknown, since a partial load would look like the whole. */
  loads?: QueueLoad[];
  /** The mean rate of each flow. */
  rates?: BitsPerSecond[];
}

const error = (place: Place, reason: string): Problem => ({ place, reason, severity: 'error' });
const told = (fault?: ScenarioError, under: Place = []) =>
  fault ? [error([...under, ...fault.place], fault.reason)] : [];

/** All that is wrong with a document, and its mean loads if they can be known. */
export function reviewScenario({ document, traces }: { document: ScenarioDocument; traces: Traces }): Review {
  const ofTargets = [...valueProblems(document, 'targets'), ...targetProblems(document), ...doubtsAbout(document)];
  const withoutTargets = { ...document, targets: [] };
  try {
    const scenario = parseScenario(withoutTargets);
    const network = buildNetwork(scenario, traces);
    const { problems, loads } = loadsOf(network, scenario);
    const rates = meanRatesOf(scenario, traces).map(toBitsPerSecond);
    return { problems: [...problems, ...ofTargets], loads, rates };
  } catch (first) {
    if (!(first instanceof ScenarioError)) throw first;
    const problems = allProblems(withoutTargets, traces);
    return { problems: [...(problems.length > 0 ? problems : told(first)), ...ofTargets] };
  }
}

function allProblems(document: ScenarioDocument, traces: Traces): Problem[] {
  const ofNames = nameProblems(document);
  const ofValues = LISTS.flatMap((list) => valueProblems(document, list));
  const sound = ![...ofNames, ...ofValues].some(({ place }) => place[0] !== 'flows' && breaksGraph(place));
  const seen = new Set<string>();
  return [
    ...told(faultOf(() => parseScenario({ ...document, nodes: [], links: [], flows: [] }))),
    ...policyProblems(document),
    ...ofValues,
    ...ofNames,
    ...flowProblems(document, traces, sound),
  ].filter(({ place }) => seen.size < seen.add(place.join()).size);
}

const breaksGraph = ([, , key]: Place) =>
  ['id', 'from', 'to', 'metric', 'reverseMetric', 'oneWay', 'transit', undefined].some((k) => k === key);

function valueProblems(document: ScenarioDocument, list: (typeof LISTS)[number]): Problem[] {
  if (!faultOf(() => parseScenario({ [list]: document[list] }))) return [];
  return entriesOf(document, list).flatMap((entry, i) =>
    checkEntry(list, entry).faults.flatMap((fault) => told(fault, [list, i])),
  );
}

function nameProblems(document: ScenarioDocument): Problem[] {
  const problems: Problem[] = [];
  const nodeIds = idsOf(document, 'nodes');
  const known = new Set(nodeIds);
  const checkNode = (id: string, place: Place) => {
    if (id !== '' && !known.has(id)) problems.push(error(place, `unknown node ${quote(id)}. ${suggest(id, nodeIds)}`));
  };
  for (const list of ['nodes', 'links', 'flows'] as const) {
    const taken = new Set<string>();
    entriesOf(document, list).forEach((entry, i) => {
      const id = textOf(entry.id);
      if (id !== '' && taken.has(id)) problems.push(error([list, i, 'id'], `${quote(id)} is used twice`));
      taken.add(id);
      for (const end of ['from', 'to']) checkNode(textOf(entry[end]), [list, i, end]);
      pathOf(entry)?.forEach((node, step) => checkNode(node, [list, i, 'path', step]));
      if (list === 'links' && entry.from !== undefined && textOf(entry.from) === textOf(entry.to))
        problems.push(error([list, i, 'to'], `joins ${quote(textOf(entry.to))} to itself`));
      for (const key of list !== 'flows' && entry.capacity === undefined ? ['buffer', 'scheduler', 'policy'] : []) {
        if (entry[key] !== undefined && textOf(entry[key]).trim().toLowerCase() !== 'unlimited')
          problems.push(error([list, i, key], 'needs a capacity; without one nothing queues here'));
      }
    });
  }
  return problems;
}

/** The bare graph, with a queue on every port so that a route tells the links that it takes. */
function graphOf(document: ScenarioDocument): Topology {
  const links = entriesOf(document, 'links').map(({ from, to, metric, reverseMetric, oneWay }) => ({
    from,
    to,
    metric,
    reverseMetric,
    oneWay,
  }));
  const nodes = entriesOf(document, 'nodes').map(({ id, transit }) => ({ id, transit }));
  return new Topology(parseScenario({ nodes, links: links.map((link) => ({ ...link, capacity: 1 })) }));
}

function flowProblems(document: ScenarioDocument, traces: Traces, canRoute: boolean): Problem[] {
  let router: Router | undefined;
  if (canRoute) faultOf(() => (router = new Router(graphOf(document))));
  const alone: Scenario = parseScenario({ nodes: [{ id: 'here' }] });
  const periods = Array.isArray(document.periods) ? document.periods.map((_, i) => String(i)) : [];
  return entriesOf(document, 'flows').flatMap((entry, i) => {
    const { spec } = checkEntry('flows', entry);
    if (!spec) return [];
    // Its class and its round trip depend on the rest.
    const source = spec.source.type === 'tcp' ? { ...spec.source, extraRtt: 1 } : spec.source;
    const flows = [{ ...spec, source, class: undefined, path: ['here'], from: undefined, to: undefined }];
    const ofSource = faultOf(() => buildNetwork({ ...alone, periods, flows }, traces));
    const missing = spec.source.type === 'trace' && !traces.has(traceName(spec.source));
    return [
      ...told(faultOf(() => router?.paths(spec, ['flows', i]))),
      ...(ofSource
        ? [error(['flows', i, ...(missing ? ['source', 'file'] : ofSource.place.slice(2))], ofSource.reason)]
        : []),
    ];
  });
}

function targetProblems(document: ScenarioDocument): Problem[] {
  const queues = queueNames(document).filter(({ exists }) => exists);
  const ids = { queue: queues.map(({ id }) => id), flow: idsOf(document, 'flows') };
  const plain = entriesOf(document, 'flows').filter((flow) => !isTcpEntry(flow) || isEndlessEntry(flow));
  const withoutTransfers = (named: unknown[], place: Place) =>
    plain
      .filter(({ id }) => named.map(textOf).includes(textOf(id)))
      .slice(0, 1)
      .map(({ id }) =>
        error(place, `${quote(textOf(id))} has no transfers to complete. It needs a tcp source with arrivals`),
      );
  return entriesOf(document, 'targets').flatMap((target, i) => {
    const kind = subjectKindOf(target);
    const listed = target[`${kind}s`];
    const [key, named] = Array.isArray(listed) ? [`${kind}s`, listed] : [kind, [target[kind]]];
    const id = named.map(textOf).find((each) => each !== '' && !ids[kind].includes(each));
    if (id === undefined) return kindOf(target) === 'completion' ? withoutTransfers(named, ['targets', i, key]) : [];
    return [error(['targets', i, key], `unknown ${kind} ${quote(id)}. ${suggest(id, ids[kind])}`)];
  });
}

function loadsOf(network: Network, { flows }: Scenario): { problems: Problem[]; loads: QueueLoad[] } {
  const unsteady = unsteadyClasses(network);
  const problems = unsteady.map(({ queue, reason }) => {
    const { id, site } = network.queues[queue];
    return error([site.list, site.index, 'capacity'], `queue ${quote(id)} is overloaded: ${reason}`);
  });
  const loads = queueLoads(network).map((load, i) => {
    const queue = network.queues[i];
    if (isOverloaded(load) && !unsteady.some((each) => each.queue === i)) {
      const sheds = canDrop(queue) && !queue.removed;
      const unlimited = 'its backlog would grow for ever. Raise the capacity or set a buffer';
      const outcome = sheds ? 'it will lose the excess' : queue.removed ? 'it cannot be left out' : unlimited;
      problems.push({
        place: [queue.site.list, queue.site.index, 'capacity'],
        reason: `${quote(queue.id)} is offered ${showPercent(load.ratio)} of its capacity, so ${outcome}`,
        severity: sheds ? 'warning' : 'error',
      });
    }
    return {
      site: queue.site,
      capacity: toBitsPerSecond(queue.capacity),
      offered: toBitsPerSecond(load.offered),
      ratio: load.ratio,
    };
  });
  const flowsByPrefix = new Map(flows.map(({ id }, i) => [`Flow ${quote(id)}: `, i]));
  for (const warning of network.warnings) {
    const prefix = /^Flow "(?:[^"\\]|\\.)*": /.exec(warning)?.[0] ?? '';
    const flow = flowsByPrefix.get(prefix);
    const located =
      flow === undefined
        ? { place: [], reason: warning }
        : { place: ['flows', flow], reason: warning.slice(prefix.length) };
    problems.push({ ...located, severity: 'warning' });
  }
  return { problems, loads };
}

export interface RouteShare {
  site: QueueSite;
  share: number;
}

/** The share of one flow that each link direction carries. Empty while it cannot be routed. */
export function routeOfFlow({ document, flow }: { document: ScenarioDocument; flow: number }): RouteShare[] {
  const { path, from, to } = entriesOf(document, 'flows').at(flow) ?? {};
  const shares = new Map<QueueSite, number>();
  faultOf(() => {
    const graph = graphOf(document);
    const source = { type: 'cbr', rate: 1, packet: 1 };
    const [spec] = parseScenario({ flows: [{ id: 'flow', path, from, to, source }] }).flows;
    for (const { queues, share } of new Router(graph).paths(spec, [])) {
      for (const { site } of queues.map((queue) => graph.queues[queue]))
        shares.set(site, (shares.get(site) ?? 0) + share);
    }
  });
  return [...shares].map(([site, share]) => ({ site, share }));
}
