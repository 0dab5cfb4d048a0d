import { obtain, range } from '../../base/arrays';
import { InputError, quote } from '../../base/input-error';
import type { Adjacency, Database } from './database';

/** A link, as each of its ends lists it. */
export type Circuit = [Adjacency, Adjacency];

/** IS-IS keeps a link with this metric out of its routes. */
const UNUSABLE = 2 ** 24 - 1;
/** Each pair on a shared network becomes a link. */
const MOST_SHARING = 100;
const MOST_PARALLEL = 256;

const numberOf = (address: string) => address.split('.').reduce((sum, part) => 256 * sum + Number(part), 0);
const agree = (a?: string, b?: string) => a !== undefined && a !== '0' && a === b;

/** Signs that two listings are of one link, the surest first. The last takes what is left in order. */
const SIGNS: ((a: Adjacency, b: Adjacency) => boolean)[] = [
  (a, b) => agree(a.address, b.remoteAddress) || agree(b.address, a.remoteAddress),
  ...range(8).map(
    (bits) => (a: Adjacency, b: Adjacency) =>
      !!a.address && !!b.address && (numberOf(a.address) ^ numberOf(b.address)) >>> (bits + 1) === 0,
  ),
  (a, b) => agree(a.localId, b.remoteId) || agree(b.localId, a.remoteId),
  () => true,
];

function paired(listings: Adjacency[]): Circuit[] {
  const { from, to } = listings[0];
  if (listings.length > 2 * MOST_PARALLEL)
    throw new InputError(`${quote(from)} and ${quote(to)} have more than the limit of ${MOST_PARALLEL} links`);
  const near = listings.filter((one) => one.from === from);
  const far = new Set(listings.filter((one) => one.from !== from));
  const twins = new Map<Adjacency, Adjacency>();
  for (const fits of SIGNS)
    for (const one of near) {
      const twin = twins.has(one) ? undefined : [...far].find((other) => fits(one, other));
      if (twin && far.delete(twin)) twins.set(one, twin);
    }
  return near.flatMap((one) => {
    const twin = twins.get(one);
    return twin ? [[one, twin] as Circuit] : [];
  });
}

/** One listing for each router of a shared network: its cheapest. */
function sharers(listings: Adjacency[]): Adjacency[] {
  const cheapest = new Map<string, Adjacency>();
  for (const one of listings)
    if (one.metric < (cheapest.get(one.from)?.metric ?? Infinity)) cheapest.set(one.from, one);
  if (cheapest.size > MOST_SHARING)
    throw new InputError(`the network ${quote(listings[0].to)} has more than the limit of ${MOST_SHARING} routers`);
  return [...cheapest.values()];
}

const endsOf = (a: string, b: string) => [a, b].sort().join('\n');

/** The links that both ends list, the listings with no other end, and the networks of over two routers. */
export function circuitsOf({ adjacencies, preferredScope }: Database) {
  const groups = new Map<string, Adjacency[]>();
  for (const one of adjacencies)
    obtain(groups, `${one.scope} ${one.isShared ? one.to : endsOf(one.from, one.to)}`, () => []).push(one);

  const found: Circuit[][] = [];
  const [lone, crowded] = [[] as Adjacency[], new Set<string>()];
  for (const listings of groups.values()) {
    const routers = listings[0].isShared ? sharers(listings) : undefined;
    const circuits = routers?.flatMap((a, i) => routers.slice(i + 1).map((b): Circuit => [a, b])) ?? paired(listings);
    const used = new Set(circuits.flat());
    lone.push(...(routers ?? listings).filter((one) => !used.has(one)));
    if (routers && routers.length > 2) crowded.add(listings[0].to);
    found.push(circuits);
  }
  const usable = found.flat().filter((ends) => ends.every(({ metric }) => metric < UNUSABLE));
  const preferred = new Set(usable.flatMap(([a, b]) => (a.scope === preferredScope ? endsOf(a.from, b.from) : [])));
  const circuits = usable.filter(([a, b]) => a.scope === preferredScope || !preferred.has(endsOf(a.from, b.from)));
  return { circuits, lone, crowded: [...crowded], unusable: found.flat().length - usable.length };
}
