import { showPercent, showRate } from '../../base/display';
import { InputError, quote } from '../../base/input-error';
import type { BitsPerSecond } from '../../base/units';
import { entriesOf } from '../../editing/entries';
import { queueLoads } from '../../network/load';
import { buildNetwork } from '../../network/network';
import { parseScenario, type ScenarioDocument } from '../../scenario/schema';
import type { Traffic } from './demands';
import type { Importing } from './import-options';

/** No network runs at ten times its capacity, so a unit is most likely wrong. */
const ABSURD_LOAD = 10;
/** Links times demands, up to which routing takes a fraction of a second. */
const MOST_ROUTED = 1e6;
const SLOWEST_LINK: BitsPerSecond = 9600;

type Load = [what: string, ratio: number];

function routedLoads(document: ScenarioDocument, traffic: Traffic[]): Load[] {
  const flows = traffic.map(({ from, to, rate }, id) => ({
    id,
    from,
    to,
    source: { type: 'cbr', rate, packet: 1000 },
  }));
  const network = buildNetwork(parseScenario({ nodes: document.nodes, links: document.links, flows }));
  return queueLoads(network).map(({ ratio }, i) => [quote(network.queues[i].id), ratio]);
}

/** Whatever the routes, all that a node sends must leave by its own links. */
function leastLoads(document: ScenarioDocument, traffic: Traffic[]): Load[] {
  const [sent, room] = [new Map<string, number>(), new Map<string, number>()];
  const add = (sums: Map<string, number>, node: string, rate: number) => sums.set(node, (sums.get(node) ?? 0) + rate);
  for (const { from, rate } of traffic) add(sent, from, rate);
  for (const { from, to, oneWay, capacity = Infinity } of parseScenario({ links: document.links }).links)
    for (const node of oneWay ? [from] : [from, to]) add(room, node, capacity);
  return [...sent].map(([node, rate]) => [`the links of ${quote(node)}`, rate / (room.get(node) ?? Infinity)]);
}

function attempt(loads: () => Load[]): Load[] | undefined {
  try {
    return loads();
  } catch (error) {
    // What keeps a network from being routed is told of elsewhere.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Tells of figures that no real network has, whichever format they came in. */
export function lookOver(document: ScenarioDocument, traffic: Traffic[], importing: Importing): void {
  const links = entriesOf(document, 'links');
  const slow = links.find(({ capacity }) => typeof capacity === 'number' && capacity < SLOWEST_LINK);
  if (slow) importing.warn(`A link has a capacity of only ${showRate(Number(slow.capacity))}. Check its unit.`);
  if (links.some(({ delay }) => typeof delay === 'number' && delay > 1))
    importing.warn('A link has a delay of over 1 s, more than any satellite hop. Check its unit.');
  if (traffic.length === 0 || links.length === 0) return;
  const routed =
    links.length * traffic.length <= MOST_ROUTED ? attempt(() => routedLoads(document, traffic)) : undefined;
  const loads = routed ?? attempt(() => leastLoads(document, traffic)) ?? [];
  const [what, ratio] = loads.reduce((worst, load) => (load[1] > worst[1] ? load : worst), ['', 0]);
  if (ratio >= ABSURD_LOAD)
    importing.warn(`The demands load ${what} to ${showPercent(ratio)}. Check the units of demands and capacities.`);
}
