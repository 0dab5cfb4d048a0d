import { obtain, sumOf } from '../base/arrays';
import { plural, showNumber, showSize } from '../base/display';
import { InputError, quote, ScenarioError, suggest, type Place } from '../base/input-error';
import { toBytesPerSecond, type BytesPerSecond, type Seconds } from '../base/units';
import type { FlowSpec, Scenario } from '../scenario/schema';
import type { SourceSpec } from '../scenario/source-schema';
import { subjectOf, type Target } from '../scenario/targets';
import { fullSize, type Source } from '../traffic/core/source';
import { makeSource, scaleSource, type Traces } from '../traffic/sources';
import { checkPeriods, rateIn } from './periods';
import { checkFlow, policyWarnings } from './policy-checks';
import { routesOf } from './routes';
import { Router, type Path } from './routing';
import { everSends, settleTargets } from './settle-targets';
import { hasFiniteBuffer, refuseRepeatedIds, Topology, type Queue } from './topology';

/**
 * As in a router's hashing, each copy of a source keeps to one route. Copies that cannot be shared out evenly
 * are sprayed packet by packet instead, so that every route's mean load is exact. TCP is never sprayed: there the
 * odd connections each draw one route.
 */
export interface Route extends Path {
  pinned: number;
  /** The chance that a sprayed packet takes this route. */
  sprayShare: number;
}

export interface Flow {
  id: string;
  /** An index into the network's sources. */
  source: number;
  copies: number;
  sprayed: number;
  routes: Route[];
  /** Infinity for a flow that has none, and so is served last. */
  priority: number;
  weight: number;
  /** Its class at ports with a policy. */
  class?: string;
}

/** A scenario checked and routed. Plain data, so that it can be sent to a worker. */
export interface Network {
  queues: Queue[];
  flows: Flow[];
  /** Flows with equal sources share one entry, and so one set of tables. */
  sources: SourceSpec[];
  traces: Traces;
  targets: Target[];
  warnings: string[];
}

/** Models cannot travel between threads, so each thread makes its own, once for each list of sources. */
const models = new WeakMap<SourceSpec[], (Source | undefined)[]>();

function modelAt({ sources, traces }: Network, index: number): Source {
  return (obtain(models, sources, () => new Array<Source | undefined>(sources.length))[index] ??= makeSource(
    sources[index],
    traces,
  ));
}

export const sourceOf = (network: Network, flow: Flow): Source => modelAt(network, flow.source);

/** With the traffic of one period. A flow that sends nothing in it is left out, and so are its targets. */
export function buildNetwork(scenario: Scenario, traces: Traces = new Map(), period = 0): Network {
  const topology = new Topology(scenario);
  const routes = routesOf(scenario);
  return assemble(scenario, { traces, period, topology }, (flow) => routes.of(flow));
}

/**
 * Refuses what `buildNetwork` would, and gives its warnings. Where mean loads are all that counts, it lists no
 * paths.
 */
export function checkNetwork(scenario: Scenario, traces: Traces): string[] {
  const { targets, policies, flows } = scenario;
  const topology = new Topology(scenario);
  const hasTcp = flows.some(({ source }) => source.type === 'tcp');
  if (targets.length + policies.length > 0 || hasTcp || topology.queues.some(hasFiniteBuffer))
    return buildNetwork(scenario, traces).warnings;
  const router = new Router(topology);
  return assemble(scenario, { traces, period: 0, topology }, (flow) => {
    router.wayOf(flows[flow], ['flows', flow]);
    return [];
  }).warnings;
}

function assemble(
  scenario: Scenario,
  { traces, period, topology }: { traces: Traces; period: number; topology: Topology },
  pathsOf: (flow: number) => Path[],
): Network {
  refuseRepeatedIds('flows', scenario.flows);
  checkPeriods(scenario);

  const network: Network = {
    queues: topology.queues,
    flows: [],
    sources: [],
    traces,
    targets: [],
    warnings: [],
  };
  const sourceIndex = new Map<string, number>();
  const warned = new Set<number>();
  const scaled: { id: string; factor: number }[] = [];
  scenario.flows.forEach((spec, i) => {
    const paths = pathsOf(i);
    checkFlow(scenario, i, paths);
    const rate = rateIn(spec, period);
    if (rate === 0) return void at(['flows', i, 'source'], () => makeSource(spec.source, traces));
    const { source, copies, factor = 1 } = at(['flows', i], () => sizeFlow({ ...spec, rate }, traces));
    const index = obtain(sourceIndex, JSON.stringify(source), () => network.sources.push(source) - 1);
    const model = at(['flows', i, 'source'], () => modelAt(network, index));
    const warnings = warned.has(index) ? [] : (model.warnings ?? []);
    warned.add(index);
    if ((factor < 0.8 || factor > 1.25) && model.burstTime > 0) scaled.push({ id: spec.id, factor });
    network.warnings.push(...warnings.map((warning) => `Flow ${quote(spec.id)}: ${warning}`));
    const { id, priority = Infinity, weight } = spec;
    const marked = spec.class === undefined ? {} : { class: spec.class };
    network.flows.push({ id, source: index, copies, priority, weight, ...marked, ...shareOut(copies, paths) });
  });

  if (scaled.length > 0) {
    const [{ id, factor }, ...others] = scaled;
    const likewise = others.length > 0 ? ` Likewise for ${plural(others.length, 'other flow')}.` : '';
    network.warnings.push(
      `Flow ${quote(id)}: to meet its rate, all rates of its source, peaks included, are multiplied by ${showNumber(factor, 2)}.${likewise}`,
    );
  }

  network.warnings.push(
    ...smallBuffers(network),
    ...policyWarnings(scenario, network, (flow) => sourceOf(network, flow).sizes),
  );

  network.targets = settleTargets(scenario, topology.queues, () => {
    const paths = scenario.flows.flatMap((spec, i) => (everSends(spec) ? pathsOf(i) : []));
    const crossed = new Set(paths.flatMap(({ queues }) => queues));
    return topology.queues.filter((_, queue) => crossed.has(queue));
  }).filter((target) => subjectOf(target).kind === 'queue' || findFlow(network, subjectOf(target).id));
  return network;
}

/** `buffer: 100` is 100 B, which is easily written for 100 packets. */
function smallBuffers(network: Network): string[] {
  const packets = new Map<Queue, number>();
  for (const flow of network.queues.some(hasFiniteBuffer) ? network.flows : []) {
    const size = fullSize(sourceOf(network, flow).sizes);
    for (const queue of flow.routes.flatMap(({ queues }) => queues.map((index) => network.queues[index])))
      if (!queue.policy && size > Math.max(queue.bufferBytes, packets.get(queue) ?? 0)) packets.set(queue, size);
  }
  return [...packets].slice(0, 1).map(([{ id, bufferBytes }, size]) => {
    const likewise = packets.size > 1 ? ` Likewise for ${plural(packets.size - 1, 'other queue')}.` : '';
    return `The buffer of ${quote(id)} is ${showSize(bufferBytes)}, so it drops every packet of ${showSize(size)}. A bare number is in bytes; write "100 packets" for a count.${likewise}`;
  });
}

export const queueIndex = (network: Network, id: string) => indexById(network.queues, id, 'queue');
export const flowIndex = (network: Network, id: string) => indexById(network.flows, id, 'flow');

export const propagationOf = (route: Route): Seconds => sumOf(route.delays, (delay) => delay);

/** Transmission time for each byte, at removed queues too. */
export const secondsPerByte = ({ queues }: Network, route: Route) =>
  sumOf(route.queues, (queue) => 1 / queues[queue].capacity);

/** The same network with these queues removed too. */
export function withoutQueues(network: Network, removed: Iterable<number>): Network {
  const gone = new Set(removed);
  return { ...network, queues: network.queues.map((queue, i) => (gone.has(i) ? { ...queue, removed: true } : queue)) };
}

export function reachesKeptQueue({ queues }: Network, flow: Flow): boolean {
  return flow.routes.some((route) => route.queues.some((queue) => !queues[queue].removed));
}

const places = new WeakMap<readonly { id: string }[], Map<string, number>>();

/** Thousands of targets each look for one of thousands of flows. */
const placesOf = (items: readonly { id: string }[]) =>
  obtain(places, items, () => new Map(items.map(({ id }, i) => [id, i] as const).reverse()));

/** None for a flow that a failure has cut off. */
export const findFlow = ({ flows }: Network, id: string): Flow | undefined =>
  flows[placesOf(flows).get(id.normalize()) ?? flows.length];

function indexById(items: readonly { id: string }[], id: string, kind: string): number {
  const index = placesOf(items).get(id.normalize());
  if (index !== undefined) return index;
  throw new InputError(
    `unknown ${kind} ${quote(id)}. ${suggest(
      id,
      items.map((item) => item.id),
    )}`,
  );
}

function at<T>(place: Place, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new ScenarioError(place, error.message) : error;
  }
}

/** A flow's rate is met by the nearest whole number of copies, each trimmed so that the total is exact. */
export function sizeFlow(
  { count, rate, source }: FlowSpec,
  traces: Traces,
): { source: SourceSpec; copies: number; factor?: number } {
  if (rate === undefined) return { source, copies: count ?? 1 };
  if (count !== undefined) throw new InputError('has both a count and a rate; give one');
  const wanted = toBytesPerSecond(rate) / makeSource(source, traces).meanRate;
  const copies = Math.max(1, Math.round(wanted));
  return { source: scaleSource(source, wanted / copies), copies, factor: wanted / copies };
}

/** Each flow's mean rate, with no routing. */
export function meanRatesOf({ flows }: Scenario, traces: Traces, period = 0): BytesPerSecond[] {
  const rates = new Map<string, BytesPerSecond>();
  return flows.map((flow) => {
    const [{ count = 1, source }, rate] = [flow, rateIn(flow, period)];
    return rate === undefined
      ? count * obtain(rates, JSON.stringify(source), () => makeSource(source, traces).meanRate)
      : toBytesPerSecond(rate);
  });
}

export function shareOut(copies: number, paths: Path[]): Pick<Flow, 'routes' | 'sprayed'> {
  const pinnedOn = ({ share }: Path) => Math.floor(copies * share + 1e-9);
  const sprayed = copies - sumOf(paths, pinnedOn);
  const routes = paths.map((path) => {
    const pinned = pinnedOn(path);
    return { ...path, pinned, sprayShare: sprayed === 0 ? 0 : Math.max(0, copies * path.share - pinned) / sprayed };
  });
  return { routes, sprayed };
}
