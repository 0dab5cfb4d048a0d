import { range } from '../../base/arrays';
import type { Winner } from '../model/lead';
import { perScheme, SCHEMES, type Pair, type RadioLinks, type Scheme, type Triple } from '../model/model';
import { relationOf, type Outline, type Regions } from '../model/regions';
import { MOST_COPIES } from '../study/settings';
import type { Stream } from '../study/streams';
import { Broadcasts } from './spectrum';

/** The rate that one queue needs, by the copies of source 1 and then of source 2. */
export interface RateGrid {
  counts: Pair<number[]>;
  rates: number[][];
}

/** Up to so many copies, every count is tried and the edge is drawn in steps. */
const MOST_STEPS = 40;

/**
 * A formula has the shape of the rates, but not their height. So what it asks above the mean is scaled to agree with
 * the rates found for the study's own copies: each source's alone and, under routing, both together.
 */
export function anchored(grid: RateGrid, streams: Pair<Stream>, means: Pair, scheme: Scheme, found: Triple): RateGrid {
  const [own1, own2] = streams.map(({ copies }) => copies);
  const meansAt = (n1: number, n2: number) => [(n1 * means[0]) / own1, (n2 * means[1]) / own2];
  const factor = (n1: number, n2: number, rate: number) => {
    const [first, second] = meansAt(n1, n2);
    const asked = rateAt(grid, n1, n2) - first - second;
    return asked > 1e-9 * rate ? (rate - first - second) / asked : 1;
  };
  const [alone1, alone2] = [factor(own1, 0, found[0]), factor(0, own2, found[1])];
  const together = scheme === 'routing' ? factor(own1, own2, found[2]) : (alone1 + alone2) / 2;
  const ownMix = means[1] / (means[0] + means[1]);
  const rates = grid.counts[0].map((n1, i) =>
    grid.counts[1].map((n2, j) => {
      const [first, second] = meansAt(n1, n2);
      const [mean, mix] = [first + second, second / (first + second)];
      const [end, along] = mix < ownMix ? [alone1, 1 - mix / ownMix] : [alone2, (mix - ownMix) / (1 - ownMix)];
      return mean === 0 ? 0 : mean + (together + (along || 0) * (end - together)) * (grid.rates[i][j] - mean);
    }),
  );
  return { ...grid, rates };
}

function between(counts: number[], count: number): [below: number, along: number] {
  const below =
    Math.max(
      1,
      counts.findIndex((each) => each >= count),
    ) - 1;
  return [below, (count - counts[below]) / (counts[below + 1] - counts[below])];
}

export function rateAt({ counts, rates }: RateGrid, n1: number, n2: number): number {
  const [[i, across], [j, up]] = [between(counts[0], n1), between(counts[1], n2)];
  const row = (k: number) => (1 - up) * rates[k][j] + up * rates[k][j + 1];
  return (1 - across) * row(i) + across * row(i + 1);
}

/** The largest count that fits, given that 0 does. */
function most(fits: (count: number) => boolean, limit: number): number {
  let [enough, tooMany] = [0, limit + 1];
  while (tooMany - enough > 1) {
    const middle = Math.floor((enough + tooMany) / 2);
    if (fits(middle)) enough = middle;
    else tooMany = middle;
  }
  return enough;
}

/** With so many of source 1, the most of source 2 that fit: −1 if source 1's alone do not. */
function edgeOf(links: RadioLinks, scheme: Scheme, grid: RateGrid) {
  const broadcasts = new Broadcasts(links, scheme);
  const fits = (n1: number, n2: number) => {
    const [first, second] = [rateAt(grid, n1, 0), rateAt(grid, 0, n2)];
    const relay = scheme === 'coding' ? Math.max(first, second) : rateAt(grid, n1, n2);
    return broadcasts.band([first, second, relay]) <= links.bandwidth;
  };
  const [wide, tall] = [most((n1) => fits(n1, 0), MOST_COPIES), most((n2) => fits(0, n2), MOST_COPIES)];
  return { wide, above: (n1: number) => (n1 > wide ? -1 : most((n2) => fits(n1, n2), tall)) };
}

/** How many copies of each source fit the given band at the given power. */
export function copyRegions(links: RadioLinks, grids: Record<Scheme, RateGrid>): Regions {
  const edges = perScheme((scheme) => edgeOf(links, scheme, grids[scheme]));
  const widest = Math.max(edges.coding.wide, edges.routing.wide);
  const spread = range(MOST_STEPS + 1).map((step) => Math.round((widest * step) / MOST_STEPS));
  const counts = [...new Set([...spread, ...SCHEMES.map((scheme) => edges[scheme].wide)])].sort((a, b) => b - a);
  const heights = perScheme((scheme) => counts.map(edges[scheme].above));
  const outlines = perScheme((scheme) =>
    counts.flatMap((n1, i): Outline => {
      const [n2, before] = [heights[scheme][i], heights[scheme][i - 1] ?? -1];
      if (n2 < 0) return [];
      const rises = before < 0 ? n2 > 0 : widest <= MOST_STEPS && n2 > before;
      return [...(rises ? [[n1, Math.max(0, before)] as const] : []), [n1, n2]];
    }),
  );
  const winners = counts.map((_, i): Winner => {
    const lead = heights.routing[i] - heights.coding[i];
    return lead === 0 ? 'tie' : lead > 0 ? 'routing' : 'coding';
  });
  return { ...outlines, relation: relationOf(new Set(winners)) };
}
