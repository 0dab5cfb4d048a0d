import { showNumber, showPercent, showRate } from '../../base/display';
import { InputError, quote } from '../../base/input-error';
import { quantityOf, type BitsPerSecond } from '../../base/units';
import { entriesOf } from '../../editing/entries';
import { queueLoads } from '../../network/load';
import { buildNetwork } from '../../network/network';
import { parseScenario, type ScenarioDocument } from '../../scenario/schema';
import type { Traffic } from './demands';
import { ABSURD_LOAD } from './facts';
import { AS_GIVEN, type Importing } from './import-options';

/** Links times demands, up to which routing takes a fraction of a second. */
const MOST_ROUTED = 1e6;
const SLOWEST_LINK: BitsPerSecond = 9600;

export interface Busiest {
  /** A queue, or with `atLeast`, a node whose links must carry so much whatever the routes. */
  what: string;
  load: number;
  atLeast?: boolean;
  /** The hour in which it was measured. */
  period?: string;
}

type Load = [what: string, ratio: number];

function routedLoads({ nodes, links, policies }: ScenarioDocument, traffic: Traffic[]): Load[] {
  const flows = traffic.map(({ from, to, rate }, id) => ({
    id,
    from,
    to,
    source: { type: 'cbr', rate, packet: 1000 },
  }));
  const network = buildNetwork(parseScenario({ nodes, links, policies, flows }));
  return queueLoads(network).map(({ ratio }, i) => [network.queues[i].id, ratio]);
}

/** Whatever the routes, all that a node sends must leave by its own links. */
function leastLoads(document: ScenarioDocument, traffic: Traffic[]): Load[] {
  const [sent, room] = [new Map<string, number>(), new Map<string, number>()];
  const add = (sums: Map<string, number>, node: string, rate: number) => sums.set(node, (sums.get(node) ?? 0) + rate);
  for (const { from, rate } of traffic) add(sent, from, rate);
  for (const { from, to, oneWay, capacity = Infinity } of parseScenario({ links: document.links }).links)
    for (const node of oneWay ? [from] : [from, to]) add(room, node, capacity);
  return [...sent].map(([node, rate]) => [node, rate / (room.get(node) ?? Infinity)]);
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

function busiestUnder(document: ScenarioDocument, traffic: Traffic[]): Busiest | undefined {
  const links = entriesOf(document, 'links');
  if (traffic.length === 0 || links.length === 0) return undefined;
  const routed =
    links.length * traffic.length <= MOST_ROUTED ? attempt(() => routedLoads(document, traffic)) : undefined;
  const loads = routed ?? attempt(() => leastLoads(document, traffic)) ?? [];
  const [what, load] = loads.reduce((worst, one) => (one[1] > worst[1] ? one : worst), ['', 0]);
  return load > 0 ? { what, load, atLeast: !routed } : undefined;
}

/** The demands, scaled if the user says how full the busiest link is, and that link. */
export function toScale(
  document: ScenarioDocument,
  traffic: Traffic[],
  importing: Importing,
): { traffic: Traffic[]; busiest?: Busiest } {
  const busiest = busiestUnder(document, traffic);
  if (!busiest) return { traffic };
  const { what, load, atLeast } = busiest;
  const named = atLeast ? `the links of ${quote(what)}` : quote(what);
  const wanted = quantityOf(importing.choose('scaleTo', [AS_GIVEN]), 'ratio');
  if (wanted === undefined) {
    if (load >= ABSURD_LOAD)
      importing.warn(`The demands load ${named} to ${showPercent(load)}. Check the units of demands and capacities.`);
    return { traffic, busiest };
  }
  importing.warn(
    `The demands were multiplied by ${showNumber(wanted / load)}, to load ${named} to ${showPercent(wanted)}.`,
  );
  return {
    traffic: traffic.map((one) => ({
      ...one,
      rate: Math.max(1e-6, Number(((one.rate * wanted) / load).toPrecision(6))),
    })),
    busiest: { ...busiest, load: wanted },
  };
}

/** Tells of figures that no real network has, whichever format they came in. */
export function lookOver(document: ScenarioDocument, importing: Importing): void {
  const links = entriesOf(document, 'links');
  const slow = links.find(({ capacity }) => typeof capacity === 'number' && capacity < SLOWEST_LINK);
  if (slow) importing.warn(`A link has a capacity of only ${showRate(Number(slow.capacity))}. Check its unit.`);
  if (links.some(({ delay }) => typeof delay === 'number' && delay > 1))
    importing.warn('A link has a delay of over 1 s, more than any satellite hop. Check its unit.');
}
