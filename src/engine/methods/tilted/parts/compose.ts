import { maxOf, minOf, obtain, range, sumOf } from '../../../base/arrays';
import type { Seconds } from '../../../base/units';
import type { Course, Member } from '../queues/course';
import { fixedDelay, type Cause, type Causes } from './causes';
import { convolve, weightsOf, type Blend, type Mixture, type Strand } from './mixture';
import { goesAlong, Relay, type Burst } from './relay';
import type { Part } from './solve';

/** Fractions of the level with their weights. The first ones guard against a tilt that is too strong or too weak. */
const GUARDS = [
  [0.75, 0.12],
  [1.3, 0.06],
];
/** These measure the tail on the way up to the level. */
const LADDER = [
  [0.5, 0.04],
  [0.3, 0.04],
  [0.15, 0.03],
  [0.06, 0.03],
];
const UNTILTED = { steering: 0.02, shown: 0.05 };
/** How far over the least cost a part is kept, and about how many are, in the main families and in the others. */
export const MARGIN = { main: 8, side: 5 };
const COUNT = { main: 160, side: 24, cell: 40, bursts: 30 };
/** The cells of several hops multiply, so the times within each are spread less widely than a lone family's. */
const CELL_SHARPNESS = 1.6;

const weightOf = (cost: number) => Math.exp(-cost / 2);

/** Whether each part takes long to weigh, or has many others beside it. */
const isDear = ({ judged, members }: Course) =>
  judged.length > 2 || sumOf(members, ({ law, copies }) => (law.tiltsCopies ? copies : 0)) > 30;

/** The longest window of any of these parts. */
const reachOf = (parts: readonly Burst['parts'][number][]): Seconds =>
  maxOf(parts, ({ tilts }) => maxOf(tilts, ({ from }) => -from));

/** Lays out the mixture for one course. It is built in steps, since the first already tells whether to go on. */
export class Composer {
  /** The likeliest cause that takes one queue. */
  readonly likeliest?: Cause & { hop: number };
  private readonly main: (Cause & { hop: number })[];
  private readonly mixture: Mixture = { parts: [], strands: [], cells: [] };
  private longest: Seconds = 0;

  constructor(readonly causes: Causes) {
    const all = causes.course.judged.flatMap((hop) => causes.all(hop).map((cause) => ({ ...cause, hop })));
    const least = minOf(all, ({ cost }) => cost);
    this.likeliest = all.find(({ cost }) => cost === least);
    const worst = maxOf(all, ({ cost, fallback, hop }) => (fallback && hop === this.likeliest?.hop ? cost : 0), least);
    this.main = all.filter(({ cost }) => cost <= worst + MARGIN.main);
  }

  /** The mixture, and how long before the tagged packet a sample must begin. */
  compose(withTail: boolean): { mixture: Mixture; history: Seconds } {
    const { course } = this.causes;
    const { mixture, likeliest } = this;
    const least = likeliest?.cost ?? Infinity;
    const families = this.main.map((cause) => ({
      parts: cause.parts(isDear(course) ? COUNT.main / 2 : COUNT.main),
      weight: weightOf(cause.fallback ? Math.min(cause.cost, least + 1) : cause.cost),
    }));
    this.longest = maxOf(families, ({ parts }) => reachOf(parts));
    const bursts = likeliest && course.judged.length > 1 ? this.share(likeliest.best) : [];
    const shared = sumOf(bursts, ({ weight }) => weight);
    const total = shared + sumOf(families, ({ weight }) => weight);
    const history = 1.25 * this.longest + 2 * this.settling();

    const sides = [...GUARDS, ...(withTail && course.layout.kind !== 'loss' ? LADDER : [])];
    const untilted = withTail ? UNTILTED.shown : UNTILTED.steering;
    const main = 1 - untilted - sumOf(sides, ([, weight]) => weight);
    for (const { parts, weight } of families) this.addByOctave(parts, (main * weight) / total);
    for (const { parts, split, weight } of bursts)
      this.add({ ...this.blend(parts), weight: (main * weight) / total, fixed: false, split });
    for (const [fraction, weight] of sides) {
      const fixed = fraction <= LADDER[0][0];
      const calm = bursts.at(0)?.split;
      const fewer = calm && { ...calm, steps: Math.round(fraction * calm.steps) };
      const splits = fewer && fraction < 1 && fewer.steps > 0 && convolve(fewer, weightsOf(mixture))[0] > 0;
      const split = splits ? Math.min(0.9, shared / total) : 0;
      this.add({ parts: [], shares: [], weight: weight * split, fixed, split: fewer });
      const parts = (likeliest && this.causes.at(likeliest.hop, fraction, MARGIN.side)?.parts(COUNT.side)) ?? [];
      const fitting = parts.filter((part) => reachOf([part]) <= history);
      if (fitting.length > 0) this.add({ ...this.blend(fitting), weight: weight * (1 - split), fixed });
    }
    this.add({ parts: [], shares: [], weight: untilted, fixed: true });
    return { mixture, history };
  }

  /** A delay over several hops can be shared among them in any way. The first burst is of no tilt. */
  private share(whole: Part) {
    const { course } = this.causes;
    const { mixture } = this;
    const steps = Math.max(8, 2 * course.judged.length);
    // Each further hop waits about 1/θ with no tilt at all.
    const step = Math.max(0.5, 1 - (course.judged.length - 1) / whole.cost) / steps;
    const causes = course.judged.map((hop) => {
      const joining = (member: Member) => member.joins === hop && !goesAlong(course, member);
      let open = true;
      return range(steps + 1).map((j) => {
        const cause = j > 0 && open ? this.causes.at(hop, j * step, MARGIN.side, joining) : undefined;
        open = j === 0 || (cause?.cost ?? Infinity) < whole.cost + MARGIN.main;
        return open ? cause : undefined;
      });
    });
    mixture.cells = causes.map((row) =>
      row.map((cause, j) => {
        const parts = cause?.parts(COUNT.cell, j) ?? [];
        this.longest = Math.max(this.longest, reachOf(parts));
        return { ...this.blend(parts, CELL_SHARPNESS), weight: cause ? weightOf(cause.cost) : Number(j === 0) };
      }),
    );
    const times = causes.map((row) => row.map((cause) => cause?.best.time));
    const relay = new Relay(course, (course.layout.level - fixedDelay(course)) * step, times, whole);
    const [calm, ...bursts] = relay.bursts().map(({ parts, ways }) => {
      const split = { ways, steps };
      return { parts, split, weight: weightOf(parts[parts.length >> 1].cost) * convolve(split, weightsOf(mixture))[0] };
    });
    return [calm, ...bursts.sort((a, b) => b.weight - a.weight).slice(0, COUNT.bursts)];
  }

  /** One queue in order of arrival has no history but that of the parts. */
  private settling(): Seconds {
    const { stages, layout } = this.causes.course;
    const queues = stages.flat();
    const plain = queues.length === 1 && layout.queues[queues[0]].scheduler === 'fifo';
    return plain ? 0 : maxOf(queues, (queue) => this.causes.settling(queue));
  }

  private addByOctave(parts: Part[], weight: number): void {
    const octaves = new Map<number, Part[]>();
    for (const part of parts) obtain(octaves, Math.floor(Math.log2(part.time)), () => []).push(part);
    const share = (some: Part[]) => sumOf(some, ({ cost }) => weightOf(cost - parts[0].cost));
    for (const some of octaves.values())
      this.add({ ...this.blend(some), weight: (weight * share(some)) / share(parts), fixed: false });
  }

  private add(strand: Strand): void {
    if (strand.weight > 0) this.mixture.strands.push(strand);
  }

  private blend(parts: Burst['parts'][number][], sharpness = 1): Blend {
    const weights = parts.map(({ cost }) => weightOf(sharpness * (cost - parts[0].cost)));
    return {
      parts: parts.map(({ tilts, sizeTheta }) => this.mixture.parts.push({ tilts, sizeTheta }) - 1),
      shares: weights.map((weight) => weight / sumOf(weights, Number)),
    };
  }
}
