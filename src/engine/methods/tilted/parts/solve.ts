import { maxOf, minOf, sumOf } from '../../../base/arrays';
import { lastFeasible } from '../../../base/roots';
import type { Bytes, Seconds } from '../../../base/units';
import type { Tilt } from '../rates/windows';
import { meanRateOf, type Contest, type Entrant } from './contest';

/** One way for the tagged packet to be bad, and the tilts that make it common. */
export interface Part {
  time: Seconds;
  theta: number;
  /** Near −ln of its probability. */
  cost: number;
  tilts: (Tilt & { member: number })[];
  /** The tilt of the tagged packet's own size. */
  sizeTheta: number;
}

/** The relative step of a numerical derivative. */
const STEP = 1e-5;
/** In θ × bytes. A tilt that is a little off costs a little variance, and no bias. */
const CLOSE = 0.02;
const MOST_TURNS = 5;

/** Finds the tilts under which a contest's traffic, in a given time, is on average just enough. */
export class Solver {
  /** Evaluations of a law so far. */
  work = 0;
  private guess: number;
  /** The first group's tilt over the common one. Its bytes count for more where each lets capped ones through. */
  private boost = 1;
  /** Beyond this a tilt has no law, or its numbers overflow. */
  private readonly steepest: number;

  constructor(private readonly contest: Contest) {
    const { course, groups, sizeGain } = contest;
    const streams = groups.flatMap(({ entrants }) => entrants.map(({ member }) => course.members[member].stream));
    const gain = (stream: (typeof streams)[number]) => (stream === course.stream ? Math.max(1, sizeGain) : 1);
    this.steepest = minOf(
      streams,
      (each) => (each.unbounded ? 0.999 / each.meanSize : 150 / each.largest) / gain(each),
    );
    this.guess = 1 / (contest.excess + maxOf(streams, ({ largest }) => largest));
  }

  /** None if the sources cannot send that much. */
  at(t: Seconds): Part | undefined {
    for (let turn = 0; ; turn++) {
      const { boost } = this;
      const part = this.solve(t);
      if (!part || turn === MOST_TURNS || Math.abs(this.boost / boost - 1) < 0.02) return part;
    }
  }

  private solve(t: Seconds): Part | undefined {
    const { capacity, excess, groups, course, sizeGain } = this.contest;
    const need = excess + capacity * t;
    const theta = this.root((each) => need - this.counted(each, t), this.guess, need);
    this.guess = Math.max(theta, 1e-3 / need);
    if (theta === Infinity) return undefined;
    const part: Part = { time: t, theta, cost: 0, tilts: [], sizeTheta: 0 };
    if (theta === 0) return part;

    const own = this.own(theta, t);
    let boost = 1;
    for (const [i, { entrants, cap, lever = 0 }] of groups.entries()) {
      const most = cap?.(t, own) ?? Infinity;
      const capped = this.sent(entrants, theta, t) > most;
      const its = capped
        ? Math.min(
            theta,
            this.root((each) => most - this.sent(entrants, each, t), theta, need),
          )
        : i === 0
          ? this.boosted(theta)
          : theta;
      boost += lever * (1 - its / theta);
      for (const entrant of its > 0 ? entrants.filter(({ tilted }) => tilted) : []) {
        part.cost += its * this.sent([entrant], its, t) - this.logMgf(entrant, its, t);
        part.tilts.push({ member: entrant.member, theta: its, from: -t - entrant.before, to: entrant.after });
      }
    }
    this.boost = Math.sqrt(this.boost * boost);
    const sizes = this.taggedSizes;
    if (sizes) {
      part.sizeTheta = theta * sizeGain;
      part.cost += part.sizeTheta * sizes.meanAt(part.sizeTheta) - sizes.plain.logMgf(part.sizeTheta);
    }
    // The packets that fill the places keep their ordinary sizes, so that much of the cost is not paid.
    for (const { entrant, places } of this.placesTaken(theta, t)) {
      const { sizes, tiltsSizes } = course.members[entrant.member].law;
      if (sizes && tiltsSizes) part.cost -= places * (theta * sizes.meanAt(theta) - sizes.plain.logMgf(theta));
    }
    return Number.isFinite(part.cost) ? part : undefined;
  }

  private get taggedSizes() {
    const { course, sizeGain } = this.contest;
    const sizes = sizeGain > 0 ? course.members.find(({ tagged }) => tagged)?.law.sizes : undefined;
    return sizes?.mix.length === 1 ? undefined : sizes;
  }

  /** The tilt at which a falling shortfall is 0. */
  private root(shortfall: (theta: number) => Bytes, guess: number, scale: Bytes): number {
    const [least, most] = [1e-4 / scale, this.contest.course.layout.fluid ? 1e6 / scale : this.steepest];
    const slack = (log: number) => {
      const left = Math.exp(log) * shortfall(Math.exp(log));
      return Math.abs(left) < CLOSE * Math.min(1, Math.exp(log) * scale * 0.01) ? 0 : Math.asinh(left) || -1;
    };
    let near = Math.log(Math.min(guess, most));
    const way = Math.sign(slack(near));
    for (let step = 0.25; way !== 0; step *= 2) {
      const far = Math.max(Math.log(least), Math.min(Math.log(most), near + way * step));
      if (far === near) return way > 0 ? Infinity : 0;
      if (way * slack(far) <= 0) return Math.exp(lastFeasible(slack, Math.min(near, far), Math.max(near, far)));
      near = far;
    }
    return Math.exp(near);
  }

  private counted(theta: number, t: Seconds): Bytes {
    const { groups } = this.contest;
    const own = this.own(theta, t);
    let total = own - sumOf(this.placesTaken(theta, t), ({ places, size }) => places * size);
    for (const { entrants, cap } of groups.slice(1))
      total += Math.min(this.sent(entrants, theta, t), cap?.(t, own) ?? Infinity);
    return total;
  }

  /** How the places are shared among the entrants' packets, and the mean size of each one's. */
  private placesTaken(theta: number, t: Seconds) {
    const { places, groups, course } = this.contest;
    if (places === 0) return [];
    const all = groups.flatMap(({ entrants }) =>
      entrants.map((entrant) => {
        const { law, stream } = course.members[entrant.member];
        const size = (law.tiltsSizes ? law.sizes?.meanAt(theta) : undefined) ?? stream.meanSize;
        return { entrant, size, packets: this.sent([entrant], theta, t) / size };
      }),
    );
    const total = sumOf(all, ({ packets }) => packets) + 1e-300;
    return all.map(({ entrant, size, packets }) => ({ entrant, size, places: (places * packets) / total }));
  }

  private boosted(theta: number): number {
    return this.contest.course.layout.fluid ? theta : Math.min(this.steepest, theta * this.boost);
  }

  /** The first group's bytes, with what the tagged packet has over its mean size. */
  private own(theta: number, t: Seconds): Bytes {
    const { sizeGain, groups } = this.contest;
    const sizes = this.taggedSizes;
    const larger = sizes ? sizeGain * (sizes.meanAt(theta * sizeGain) - sizes.plain.mean) : 0;
    return this.sent(groups[0].entrants, this.boosted(theta), t) + larger;
  }

  /** Their mean bytes under the tilt, which is the slope of Λ. */
  private sent(entrants: Entrant[], theta: number, t: Seconds): Bytes {
    let sum = 0;
    for (const each of entrants) {
      sum += each.tilted
        ? (this.logMgf(each, theta * (1 + STEP), t) - this.logMgf(each, theta * (1 - STEP), t)) / (2 * STEP * theta)
        : meanRateOf(this.contest.course.members[each.member]) * (each.before + t + each.after);
    }
    return sum;
  }

  private logMgf({ member, before, after }: Entrant, theta: number, t: Seconds): number {
    const { law, copies, tagged } = this.contest.course.members[member];
    this.work++;
    return copies * law.logMgf(theta, before + t + after, tagged);
  }
}
