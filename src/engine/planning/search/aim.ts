import type { BytesPerSecond } from '../../base/units';
import type { Reading } from '../../judging/finding';
import { BUDGETS } from '../../methods/method';

/** How many half-widths of its interval a search aims under the limit. */
const ROOM = 1.8;

/** The relative half-width that a run like this one would have at the limit. */
export function widthAtLimit({ value, high, limit, noise }: Reading): number {
  if (noise === 0) return 0;
  return Math.min(1, value === 0 ? 2 * Math.sqrt(high / limit) : noise * Math.sqrt(Math.min(4, value / limit)));
}

/** Far enough under the limit that a run on fresh streams is likely to confirm it. */
export function aimOf(finding: Reading): number {
  return finding.limit / (1 + widthAtLimit(finding)) ** ROOM / finding.bias.high;
}

/** Beyond this bias, a run that saw nothing at the level has seen packets just under it. */
const GRAZING = 2;

/**
 * A run that saw nothing may be too short to bound its figure under the aim, and buying more would never change that.
 * With no formula to turn to, it counts as safe, and a longer run must confirm it.
 */
export function asGuide(finding: Reading, aim: number): Reading {
  const { unaided, value, high, bias } = finding;
  return unaided && value === 0 && bias.high < GRAZING ? { ...finding, high: Math.min(high, aim) } : finding;
}

/** Whether the longest run would be likely to confirm what a run of this budget left open. */
export function wantsLongerRun({ value, high, limit, noise }: Reading, budget: number): boolean {
  if (noise === 0 || value === 0 || budget >= BUDGETS.most) return false;
  return value * (high / value) ** Math.sqrt(budget / BUDGETS.most) < limit;
}

/** Where a figure's own curve crosses the aim, if it has one that does. No further run is then needed to find that. */
export function capacityFor(finding: Reading, aim: (finding: Reading) => number): BytesPerSecond | undefined {
  const points = finding.byCapacity?.points ?? [];
  const excesses = points.map(({ value, noise }) => Math.log(value / aim({ ...finding, value: finding.limit, noise })));
  const short = excesses.findLastIndex((excess) => excess > 0);
  if (short < 0 || short === points.length - 1) return undefined;
  const [before, after] = [excesses[short], excesses[short + 1]];
  const along = after === -Infinity ? 1 : before / (before - after);
  return points[short].capacity + along * (points[short + 1].capacity - points[short].capacity);
}

/** What aiming under the limit adds to the capacity, relatively, by the figure's own curve. 0 if that does not tell. */
export function priceOfDoubt(finding: Reading): number {
  const { limit, byCapacity } = finding;
  const near = (byCapacity?.points ?? []).filter(({ value }) => Math.abs(Math.log(value / limit)) < 1);
  if (near.length < 2) return 0;
  const [first, last] = [near[0], near[near.length - 1]];
  const slope = Math.log(first.value / last.value) / Math.log(last.capacity / first.capacity);
  const { noise } = near.findLast(({ value }) => value > limit) ?? first;
  return slope > 0 ? (ROOM * Math.log1p(noise)) / slope : 0;
}
