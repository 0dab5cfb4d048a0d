import { maxOf, sumOf } from '../../base/arrays';
import { plural, showRate } from '../../base/display';
import { InputError } from '../../base/input-error';
import { rateUnit } from '../../base/unit-names';
import type { BitsPerSecond } from '../../base/units';
import { entriesOf, idsOf, NOTHING, textOf, unshared, withAdded, type Entry } from '../../editing/entries';
import { spell } from '../../editing/spelling';
import { removeSelection } from '../../editing/structure';
import { FORMAT, parseScenario, type ScenarioDocument } from '../../scenario/schema';
import type { Doubts } from '../assumptions';
import type { Estimated } from '../counters/estimate';
import type { PortUse } from '../counters/port-list';
import { attachTo, trafficOf, type Traffic } from './demands';
import { inDegrees, type Amount, type Graph } from './graph';
import { PROFILES, type Importing, type ImportOptions } from './import-options';
import { lookOver, toScale, type Busiest } from './last-look';
import { linksOf } from './links';
import { finderOf, partsOf, sitesOf, type Site } from './nodes';

export interface Imported extends Doubts<keyof ImportOptions> {
  /** In bit/s and seconds, with no units. */
  document: ScenarioDocument;
  format: string;
  counts: { nodes: number; links: number; flows: number };
  /** Of the flows that were made, in the first period if there are several. */
  traffic: BitsPerSecond;
  busiest?: Busiest;
  /** Where there were counters. */
  ports?: PortUse[];
}

export type Named = Graph & { format: string };
const tidy = (value: number) => Number(value.toPrecision(14));

/** Bare numbers are megabits by custom, unless that would make them absurd. */
export function rateReader(option: 'unit' | 'demandUnit', amounts: Amount[], graph: Graph, importing: Importing) {
  const bare = amounts.filter(({ value, unit }) => value > 0 && unit === undefined);
  let worth = 1;
  if (bare.length > 0) {
    const shared = option === 'demandUnit' && !importing.peek(option) ? importing.given('unit') : undefined;
    const guess = graph.customaryUnit ?? (maxOf(bare, ({ value }) => value) >= 1e7 ? 'bit/s' : 'Mbit/s');
    const why = `${option === 'unit' ? 'Rates' : 'Demands'} were taken as ${guess}; the file gives no unit.`;
    worth = rateUnit(importing.choose(option, shared ? [shared] : [guess, why])) ?? 1;
  }
  return ({ value, unit = worth }: Amount): BitsPerSecond => {
    if (value * unit > 1e15)
      throw new InputError(`a rate of ${showRate(value * unit)} is beyond belief; check its unit`);
    return tidy(value * unit);
  };
}

const ratesIn = ({ demands }: Graph) => demands.map(({ rate }) => rate);

export function flowsOf(traffic: (Traffic | Estimated)[], taken: Set<string>, importing: Importing): Entry[] {
  if (traffic.length === 0) return [];
  const profile = importing.choose('profile', [
    'mixed',
    'A demand gives only a mean rate. Its bursts were assumed to be those of mixed data traffic.',
  ]);
  return traffic.map(({ from, to, ...size }) => {
    let id = `${from} to ${to}`;
    for (let n = 2; taken.has(id); n++) id = `${from} to ${to} (${n})`;
    taken.add(id);
    return { id, from, to, ...size, source: PROFILES[profile].source };
  });
}

export function tellOfParts(
  sites: Site[],
  links: { from: string; to: string }[],
  traffic: Traffic[],
  importing: Importing,
): void {
  if (links.length === 0)
    return importing.warn('There are no links. Import this file as the demands of a topology, or draw the links.');
  const parts = partsOf(sites, links);
  const count = new Set(parts.values()).size;
  const stranded = traffic.filter(({ from, to }) => parts.get(from) !== parts.get(to)).length;
  if (count > 1)
    importing.warn(
      `The network is in ${count} parts that no link joins${stranded ? `, so there is no route for ${plural(stranded, 'flow')}` : ''}.`,
    );
}

export function finish(
  document: ScenarioDocument,
  format: string,
  { traffic, busiest }: { traffic: Traffic[]; busiest?: Busiest },
  importing: Importing,
): Imported {
  lookOver(document, importing);
  const [nodes, links] = (['nodes', 'links'] as const).map((list) => entriesOf(document, list).length);
  return {
    document: unshared(document),
    format,
    counts: { nodes, links, flows: traffic.length },
    traffic: sumOf(traffic, ({ rate }) => rate),
    busiest,
    ...importing.doubts(),
  };
}

export function headOf(graph: Graph, nodes: Site[], file: string) {
  const name = graph.name?.trim() || file.replace(/(\.\w{1,7})?(\.gz)?$/i, '') || file;
  return {
    format: FORMAT,
    name,
    description: `Imported from ${file}.`,
    ...(inDegrees(graph, nodes) && { geographic: true }),
  };
}

/** A new scenario from a topology, with its own demands or those of another file. */
export function toScenario(graph: Named, demands: Named | undefined, file: string, importing: Importing): Imported {
  const sites = sitesOf(graph, importing);
  const nodes = [...sites.values()];
  const capacities = graph.links.flatMap(({ capacity }) => capacity ?? []);
  const rateOf = rateReader(
    'unit',
    [...capacities, ...(demands || importing.peek('demandUnit') ? [] : ratesIn(graph))],
    graph,
    importing,
  );
  const links = linksOf(graph, sites, rateOf, importing);

  const source = demands ?? graph;
  const byName = finderOf(nodes, importing);
  const siteOf = demands ? attachTo(nodes, demands, importing) : (key: string) => sites.get(key) ?? byName(key);
  const demandRateOf =
    demands || importing.peek('demandUnit') ? rateReader('demandUnit', ratesIn(source), source, importing) : rateOf;
  const loaded = toScale({ nodes, links }, trafficOf(source, siteOf, demandRateOf, importing), importing);
  if (demands && graph.demands.length > 0)
    importing.warn(`The topology's own ${plural(graph.demands.length, 'demand')} gave way to those of the other file.`);
  if (demands?.demands.length === 0) importing.warn('The file of demands holds none.');
  tellOfParts(nodes, links, loaded.traffic, importing);

  const document = {
    ...headOf(graph, nodes, file),
    nodes,
    links,
    flows: flowsOf(loaded.traffic, new Set(), importing),
  };
  parseScenario(document);
  return finish(document, graph.format, loaded, importing);
}

/** The flows that an earlier import made, which still have the ids that it gave them. */
function earlierDemands(document: ScenarioDocument): number[] {
  const isDemand = ({ id, from, to, rate, rates }: Entry) =>
    (rate ?? rates) !== undefined && textOf(id).startsWith(`${textOf(from)} to ${textOf(to)}`);
  return entriesOf(document, 'flows').flatMap((flow, i) => (isDemand(flow) ? i : []));
}

/** Adds a file's demands to a scenario's flows, or puts them in place of earlier demands. */
export function intoScenario(document: ScenarioDocument, demands: Named, importing: Importing): Imported {
  const sites = entriesOf(document, 'nodes').map(({ id, name }) => ({
    id: textOf(id),
    name: textOf(name) || undefined,
  }));
  const rateOf = rateReader('demandUnit', ratesIn(demands), demands, importing);
  const loaded = toScale(
    document,
    trafficOf(demands, attachTo(sites, demands, importing), rateOf, importing),
    importing,
  );
  const { traffic } = loaded;
  if (traffic.length === 0) throw new InputError('there are no demands in it');
  const earlier = earlierDemands(document);
  const why = `The scenario already has ${plural(earlier.length, 'demand')}, and these were added to them.`;
  const replaced = earlier.length > 0 && importing.choose('existing', ['add', why]) === 'replace' ? earlier : [];
  const gone = new Set(replaced);
  const flows = flowsOf(traffic, new Set(idsOf(document, 'flows').filter((_, i) => !gone.has(i))), importing);
  // The old flows go once the new are there, so that a target stays with a demand that comes again.
  const both = withAdded(document, 'flows', flows);
  return finish(
    gone.size > 0 ? removeSelection(both, { ...NOTHING, flows: replaced }) : both,
    demands.format,
    loaded,
    importing,
  );
}

/** The same scenario with units written out, for people to read. */
export function withUnits(document: ScenarioDocument): ScenarioDocument {
  const DIMENSIONS = { capacity: 'rate', rate: 'rate', delay: 'time' } as const;
  const spelt = (entry: Entry) => {
    const changed = Object.entries(DIMENSIONS).filter(([key]) => typeof entry[key] === 'number');
    return {
      ...entry,
      ...Object.fromEntries(changed.map(([key, dimension]) => [key, spell(entry[key], dimension)])),
      ...(Array.isArray(entry.rates) && { rates: entry.rates.map((rate) => spell(rate, 'rate')) }),
    };
  };
  return {
    ...document,
    links: entriesOf(document, 'links').map(spelt),
    flows: entriesOf(document, 'flows').map(spelt),
  };
}
