import { sumOf } from '../../base/arrays';
import { plural, showPercent } from '../../base/display';
import { InputError, quote } from '../../base/input-error';
import type { BitsPerSecond } from '../../base/units';
import type { Amount, Graph } from './graph';
import type { Importing } from './import-options';
import { finderOf, type Site } from './nodes';

export interface Traffic {
  from: string;
  to: string;
  rate: BitsPerSecond;
}

/** Finds the nodes that another file's demands mean: by name, or by place where that file has no names. */
export function attachTo(
  sites: Site[],
  { nodes, demands, byPosition, format }: Graph,
  importing: Importing,
): (key: string) => Site | undefined {
  const byName = finderOf(sites, importing);
  if (!byPosition) {
    const names = new Map(nodes.map(({ key, name }) => [key, name ?? key]));
    return (key) => byName(names.get(key) ?? key) ?? (names.get(key) === key ? undefined : byName(key));
  }
  // A short list of demands need not mention the last nodes. One of all pairs, like a matrix, has each node.
  const isList = format === 'repetita-demands';
  const isWhole = !isList || (nodes.length > 2 && demands.length >= nodes.length * (nodes.length - 1));
  if (nodes.length > sites.length || (isWhole && nodes.length < sites.length))
    throw new InputError(
      `the demands are between ${plural(nodes.length, 'unnamed node')}, but the network has ${sites.length}`,
    );
  if (nodes.length < sites.length)
    importing.warn(
      `The demands call nodes by their place, and name only the first ${nodes.length} of ${sites.length}. They may be another network's.`,
    );
  if (!isList)
    importing.warn(
      `The matrix has no names. Its rows were matched to the nodes in order, from ${quote(sites[0].id)} on.`,
    );
  const placed = new Map(nodes.map(({ key }, i) => [key, sites[i]]));
  return (key) => placed.get(key);
}

export function trafficOf(
  { demands }: Graph,
  siteOf: (key: string) => Site | undefined,
  rateOf: (amount: Amount) => BitsPerSecond,
  importing: Importing,
): Traffic[] {
  const all = demands.map((demand) => ({
    demand,
    from: siteOf(demand.from)?.id,
    to: siteOf(demand.to)?.id,
    rate: rateOf(demand.rate),
  }));
  const strays = all.filter(({ from, to }) => from === undefined || to === undefined);
  if (strays.length > 0) {
    const names = [
      ...new Set(strays.flatMap(({ demand, from, to }) => [from ? [] : demand.from, to ? [] : demand.to].flat())),
    ];
    const listed = `${names.slice(0, 5).map(quote).join(', ')}${names.length > 5 ? ', …' : ''}`;
    if (strays.length === all.length)
      throw new InputError(`no demand fits the network, which has no single node called ${listed}`);
    const share = sumOf(strays, ({ rate }) => rate) / (sumOf(all, ({ rate }) => rate) || 1);
    importing.warn(
      `Left out ${plural(strays.length, 'demand')}, ${showPercent(share, 2)} of the traffic, since no single node is called ${listed}.`,
    );
  }
  const found = all.flatMap(({ from, to, rate }) =>
    from !== undefined && to !== undefined ? [{ from, to, rate }] : [],
  );
  const between = found.filter(({ from, to }) => from !== to);
  const traffic = between.filter(({ rate }) => rate >= 1e-6);
  if (between.length < found.length)
    importing.warn(`Left out ${plural(found.length - between.length, 'demand')} from a node to itself.`);
  if (traffic.length < between.length)
    importing.warn(`Left out ${plural(between.length - traffic.length, 'demand')} of 0.`);

  const pairs = new Set(traffic.map(({ from, to }) => JSON.stringify([from, to])));
  if (pairs.size < traffic.length)
    importing.warn(
      `The same two nodes come again in ${plural(traffic.length - pairs.size, 'demand')}. Each is a flow, so their rates add up.`,
    );
  const listedOnce = traffic.length > 2 && !traffic.some(({ from, to }) => pairs.has(JSON.stringify([to, from])));
  if (!listedOnce && !importing.peek('traffic')) return traffic;
  const way = importing.choose('traffic', [
    'one-way',
    'No demand has a reverse. Each was taken as one direction only, not as two-way traffic.',
  ]);
  return way === 'one-way' ? traffic : traffic.flatMap((one) => [one, { ...one, from: one.to, to: one.from }]);
}
