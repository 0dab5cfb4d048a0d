import { maxOf } from '../../base/arrays';
import { isLimited, isOver, loadCases, type Build, type Demand, type Limits } from './limits';
import { buildOf, costOf, leastBuild, type Market } from './market';
import type { Sizable, SizingModel } from './sizing-model';

/** The load at which an overloaded link is left if no limit or target asks for more. */
export const MOST_LOAD = 0.95;
/** An exact formula can be trusted closer to full. */
export const MOST_EXACT_LOAD = 0.999;

/**
 * The capacity that so many members need to keep a demand within its limits, or within `otherwise` where it has
 * none.
 */
export const needsOf = (demand: Demand, limits: Limits, otherwise: number) => (members: number) =>
  maxOf(loadCases(demand, { capacity: 1, members }, limits), ({ load, limit = otherwise }) =>
    limit === 1 ? load / MOST_EXACT_LOAD : load / limit,
  );

/** The least that mean loads allow. Without targets no link bears on another, so these are the cheapest plan. */
export function floorOf(sizable: Sizable, limits: Limits, market: Market, mostLoad = MOST_LOAD): Build {
  const present = buildOf(sizable);
  if (sizable.demand.worst.rate === 0) return present;
  const over = isOver(loadCases(sizable.demand, present, limits));
  if (!over && !(market.downsize && (sizable.targeted || isLimited(limits)))) return present;
  const needs = needsOf(sizable.demand, limits, mostLoad);
  const least = leastBuild(sizable, needs, market);
  const lack = ({ capacity, members }: Build) => needs(members) / capacity;
  if (over) return lack(least) < lack(present) ? least : present;
  const fits = !isOver(loadCases(sizable.demand, least, limits));
  const [saved, smaller] = [
    costOf(present, present, market) - costOf(present, least, market),
    least.capacity < present.capacity,
  ];
  return fits && (saved > 0 || (saved === 0 && smaller)) ? least : present;
}

export const floorsOf = ({ sites, limits }: SizingModel, market: Market) =>
  new Map([...sites].map(([key, sizable]) => [key, floorOf(sizable, limits, market)]));
