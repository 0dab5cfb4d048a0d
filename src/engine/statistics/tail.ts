import { studentT } from './distributions';
import type { Estimate } from './estimate';
import type { LevelGrid } from './level-grid';
import { totalOf, totalVariance, type RatioSums } from './ratio-sums';

/** What is known of the traffic behind a tail, apart from the counts. */
export interface TailContext {
  /** Intervals cannot be trusted: the traffic is heavy-tailed, or the run does not show its steady state. */
  erratic: boolean;
  /** Overflow this rare can come in bursts so far apart that a run of this length misses them all. */
  resolution: number;
  /** One episode can dwarf the rest, so the upper end allows for another like the worst replication's. */
  lopsided?: boolean;
}

/** Seeing no event in a Poisson count puts its mean below this, at 97.5%. */
export const NONE_SEEN = -Math.log(0.025);
/** With fewer episodes than this, a level's own counts say little about the size of an episode. */
const ENOUGH_EPISODES = 10;

/** Wilson and Hilferty's form for a gamma quantile over its mean. */
export function gammaFactor(shape: number, t: number): number {
  const root = Math.max(0, 1 - 1 / (9 * shape) + t / (3 * Math.sqrt(shape)));
  return root * root * root;
}

/**
 * The share of packets that something befalls. It befalls them in episodes, so the count is taken as a scaled Poisson
 * count and given Fay and Feuer's gamma interval. For common events that is Student's; for rare ones it leans upwards.
 * `episode` is the number of packets in an episode, where more common events have shown it.
 */
export function probability(sums: RatioSums, i: number, context: TailContext, episode = 1): Estimate {
  const { packets, replications } = sums;
  const count = totalOf(sums, i);
  if (packets === 0 || replications < 2) {
    return { value: count && count / packets, low: 0, high: 1, standing: count > 0 ? 'unreliable' : 'bound' };
  }
  const ceiling = (high: number) => Math.min(1, Math.max(high, context.resolution));
  if (count === 0) return { value: 0, low: 0, high: ceiling((NONE_SEEN * episode) / packets), standing: 'bound' };

  const value = count / packets;
  const size = episodeSize(sums, i, episode);
  const episodes = count / size;
  const t = studentT(replications);
  const extra = context.lopsided ? Math.max(size, sums.largest[i] - count / replications) : size;
  const shape = context.lopsided ? (count + extra) ** 2 / (count * size + extra * extra) : episodes + 1;
  const high = ceiling(((count + extra) / packets) * gammaFactor(shape, t));
  // For a lopsided tail, asking for many episodes would only pick out the runs that missed the large ones.
  const shaky = context.erratic || (!context.lopsided && episodes < t * t);
  return {
    value,
    low: value * Math.min(1, gammaFactor(episodes, -t)),
    high,
    standing: shaky ? 'unreliable' : 'simulated',
  };
}

export function episodeSize(sums: RatioSums, i: number, before: number): number {
  const count = totalOf(sums, i);
  // Counts that agree exactly, as when every packet waits, still leave the doubt of one packet.
  const own = Math.max(totalVariance(sums, i) / count, 1 - count / sums.packets, 1 / count);
  return count / own >= ENOUGH_EPISODES && count / before >= ENOUGH_EPISODES ? own : Math.max(own, before);
}

/** P(value > level) with its interval, at every level of a grid. */
export class Tail {
  private readonly points: Estimate[] = [];
  /** Packets in an episode at the deepest level seen. */
  readonly episode: number;
  readonly isEmpty: boolean;

  constructor(
    private readonly grid: LevelGrid,
    sums: RatioSums,
    context: TailContext,
    /** The largest value seen. A full buffer stops values well short of the grid's next level. */
    private readonly largest = Infinity,
  ) {
    let episode = 1;
    for (let i = 0; i <= sums.totals.length; i++) {
      this.points.push(probability(sums, i, context, episode));
      if (totalOf(sums, i) > 0 && sums.replications > 1) episode = Math.max(1, episodeSize(sums, i, episode));
    }
    this.episode = episode;
    this.isEmpty = sums.packets === 0;
  }

  at(level: number): Estimate {
    return this.points[Math.min(this.grid.indexOf(level), this.points.length - 1)];
  }

  /** The levels worth showing: 0, then half octaves from where the tail starts to fall to the first never exceeded. */
  shownLevels(startBy = Infinity): number[] {
    const ladder = this.grid.halfOctaves();
    const falling = ladder.findIndex((level) => level >= startBy || this.at(level).value <= 0.9 * this.points[0].value);
    const first = this.points[0].value === 0 ? ladder.findIndex((level) => level >= startBy) : Math.max(0, falling - 1);
    if (first < 0) return [0];
    const last = ladder.findIndex((level, i) => i >= first && this.at(level).value === 0);
    return [0, ...ladder.slice(first, last < 0 ? undefined : last + 1)];
  }

  /** The level exceeded with this probability. Its interval is read off the tail's, and rounded outwards to the grid. */
  quantile(exceeded: number): Estimate {
    const { points } = this;
    const { levels } = this.grid;
    const index = points.findIndex((point) => point.value <= exceeded);
    const low = levels[Math.max(0, points.findIndex((point) => point.low <= exceeded) - 1)];
    const surely = points.findIndex((point) => point.high <= exceeded);
    const high = surely < 0 ? Infinity : Math.min(levels.at(surely) ?? Infinity, this.largest);
    const standing =
      high === Infinity || points[Math.max(0, index - 1)].standing === 'unreliable' ? 'unreliable' : 'simulated';
    if (index === 0) return { value: 0, low, high, standing };

    const [before, after] = [points[index - 1].value, points[index].value];
    const along = after > 0 ? Math.log(before / exceeded) / Math.log(before / after) : 1 - exceeded / before;
    const value = levels[index - 1] + along * ((levels.at(index) ?? levels[index - 1]) - levels[index - 1]);
    return { value: Math.min(value, this.largest), low, high, standing };
  }
}
