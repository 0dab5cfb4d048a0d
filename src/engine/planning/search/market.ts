import { minOf, range } from '../../base/arrays';
import { toBitsPerSecond, toBytesPerSecond, type BitsPerSecond, type BytesPerSecond } from '../../base/units';
import { shareLeft } from '../../network/outages';
import type { Site } from '../../network/topology';
import type { Build } from './limits';

/** A circuit that can be bought, and its price in any one currency. */
export interface Speed {
  capacity: BitsPerSecond;
  cost: number;
}

export interface Market {
  /** In rising order. Without it any capacity can be had, and costs in proportion. */
  catalogue?: Speed[];
  /** With a catalogue: the most members that a link may be given. */
  bundle?: number;
  /** Capacities may fall as well as rise. */
  downsize?: boolean;
}

/** A node or link as it stands. */
export type Built = Build & { site: Site };

export const FASTEST: BytesPerSecond = toBytesPerSecond(1e15);

export const speedOf = ({ capacity, members }: Build): BitsPerSecond => toBitsPerSecond(capacity) / members;
export const sameBuild = (a: Build, b: Build) => a.capacity === b.capacity && a.members === b.members;
export const buildOf = ({ capacity, members }: Build): Build => ({ capacity, members });
const sameSpeed = (a: BitsPerSecond, b: BitsPerSecond) => Math.abs(a / b - 1) < 1e-9;

/** To three digits. */
export function roundUp(rate: BitsPerSecond): BitsPerSecond {
  const unit = 10 ** (Math.floor(Math.log10(rate)) - 2);
  return Number((Math.ceil(rate / unit - 1e-9) * unit).toPrecision(3));
}

/** Without a catalogue a bundle keeps its members, and each is given the speed that it needs. */
export const madeToMeasure = (capacity: BytesPerSecond, members: number): Build => ({
  capacity: members * toBytesPerSecond(roundUp(toBitsPerSecond(Math.min(FASTEST, capacity) / members))),
  members,
});

/** Members of the present speed are kept. Another speed replaces them all. */
export const circuitsToBuy = (present: Build, build: Build) =>
  sameSpeed(speedOf(present), speedOf(build)) ? Math.max(0, build.members - present.members) : build.members;

/** Of one member. A speed that is not on offer counts as the next that is. */
function unitPrice(build: Build, catalogue: Speed[]): number {
  const wanted = speedOf(build) * (1 - 1e-9);
  return (catalogue.find(({ capacity }) => capacity >= wanted) ?? catalogue[catalogue.length - 1]).cost;
}

export const priceOf = (present: Build, build: Build, { catalogue }: Market) =>
  catalogue && circuitsToBuy(present, build) * unitPrice(build, catalogue);

/** Touching a link at all counts as buying this share of it, so that a plan does not make many tiny changes. */
const CALL_OUT = 0.1;

/** What a plan keeps low. Where capacities may fall, that is the worth of all there is, and not only of what is new. */
export function costOf(present: Build, build: Build, market: Market): number {
  const { catalogue, downsize } = market;
  if (!catalogue) return build.capacity + (sameBuild(present, build) || downsize ? 0 : CALL_OUT * present.capacity);
  return downsize ? build.members * unitPrice(build, catalogue) : (priceOf(present, build, market) ?? 0);
}

/** Every speed in every count, in rising order. */
export function offersFor({ site }: Built, { catalogue = [], bundle = 1 }: Market): Build[] {
  const counts = range(site.list === 'links' ? bundle : 1).map((i) => i + 1);
  const offers = catalogue.flatMap(({ capacity }) =>
    counts.map((members) => ({ capacity: members * toBytesPerSecond(capacity), members })),
  );
  return offers.sort((a, b) => a.capacity - b.capacity || a.members - b.members);
}

/**
 * The cheapest build whose capacity is at least what its number of members needs, or else the one that comes
 * nearest.
 */
export function leastBuild(present: Built, needs: (members: number) => BytesPerSecond, market: Market): Build {
  if (!market.catalogue) return madeToMeasure(needs(present.members), present.members);
  const offers = offersFor(present, market);
  const lack = ({ capacity, members }: Build) => Math.max(1 + 1e-9, needs(members) / capacity);
  const least = minOf(offers, lack);
  const best = offers.filter((offer) => lack(offer) === least);
  return best.reduce((a, b) => (costOf(present, b, market) < costOf(present, a, market) ? b : a));
}

/** Leaves out each build for which a cheaper one has as much capacity, both whole and less a member. */
export function worthBuying(present: Build, builds: Build[], market: Market): Build[] {
  const left = ({ capacity, members }: Build) => capacity * shareLeft(members);
  const priced = builds.map((build) => ({ build, cost: costOf(present, build, market) }));
  const kept: typeof priced = [];
  for (const each of priced.toSorted((a, b) => a.cost - b.cost)) {
    const beats = ({ build, cost }: typeof each) =>
      cost < each.cost && build.capacity >= each.build.capacity && left(build) >= left(each.build);
    if (!kept.some(beats)) kept.push(each);
  }
  return priced.filter((each) => kept.includes(each)).map(({ build }) => build);
}
