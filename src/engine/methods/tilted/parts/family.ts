import { maxOf, minOf, sumOf } from '../../../base/arrays';
import { meanRateOf, type Contest } from './contest';
import { Solver, type Part } from './solve';

/** Times are 2^(k/32) seconds, and every sixteenth is scanned first. */
const PER_OCTAVE = 32;
const COARSE = 16;

/** The ways to win one contest, by the time that they take. One time scale alone would miss the others. */
export class Family {
  /** The least cost of any. */
  readonly cost: number;
  private readonly solver: Solver;
  private readonly scanned = new Map<number, Part>();

  /** It looks on until costs have risen by more than `margin` over the least. */
  constructor(
    contest: Contest,
    private readonly margin: number,
  ) {
    const { course, capacity, excess, places, groups } = contest;
    const members = groups.flatMap(({ entrants }) => entrants.map(({ member }) => course.members[member]));
    const burst = maxOf(members, ({ stream }) => stream.burstTime);
    const spare = Math.max(1e-3 * capacity, capacity - sumOf(members, meanRateOf));
    const bytes = excess + (1 + places) * maxOf(members, ({ stream }) => stream.largest);
    const packet = minOf(members, ({ stream }) => stream.meanSize);
    const shortest = (course.layout.fluid ? Math.max(packet, excess / 1000) : packet) / (4 * capacity);
    const longest = 1e4 * Math.max(burst, (bytes * capacity) / spare ** 2);

    this.solver = new Solver(contest);
    let [least, last] = [Infinity, Infinity];
    for (let k = COARSE * Math.floor((PER_OCTAVE / COARSE) * Math.log2(shortest)); timeOf(k) < longest; k += COARSE) {
      const part = this.solver.at(timeOf(k));
      const cost = part?.cost ?? Infinity;
      if (part) this.scanned.set(k, part);
      if (part && cost > last && cost > least + margin + 4 && part.time > 10 * burst) break;
      [least, last] = [Math.min(least, cost), cost];
    }
    this.cost = least;
  }

  get best(): Part | undefined {
    return [...this.scanned.values()].find(({ cost }) => cost === this.cost);
  }

  get work(): number {
    return this.solver.work;
  }

  /** The longest time at which it costs under so much. */
  longestUnder(cost: number): number {
    return maxOf(this.scanned.values(), (part) => (part.cost < cost ? part.time : 0));
  }

  /**
   * Those within the margin, on the finest grid that gives about `most` or fewer. A weight is steady only if some window
   * opens near the start of the busy period, so families that share samples take `turns` at the times between.
   */
  parts(most: number, turn = 0): Part[] {
    const near = [...this.scanned].filter(([, { cost }]) => cost <= this.cost + this.margin).map(([k]) => k);
    const stride = [1, 2, 4, 8].find((each) => ((near.length + 1) * COARSE) / each <= most) ?? COARSE;
    const steps = new Set<number>();
    for (const k of near)
      for (let step = k - COARSE + ((3 * turn) % stride); step < k + COARSE; step += stride) steps.add(step);
    const parts = [...steps].flatMap((k) => this.scanned.get(k) ?? this.solver.at(timeOf(k)) ?? []);
    const least = minOf(parts, ({ cost }) => cost);
    return parts.filter(({ cost }) => cost <= least + this.margin);
  }
}

const timeOf = (k: number) => 2 ** (k / PER_OCTAVE);
