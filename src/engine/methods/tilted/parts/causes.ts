import { maxOf, minOf, sumOf } from '../../../base/arrays';
import type { Seconds } from '../../../base/units';
import type { Course, Member } from '../queues/course';
import { behind, blockingOf, forBacklog, forWait, meanRateOf, type Contest } from './contest';
import { Family } from './family';
import type { Part } from './solve';

/** A family of parts, ready to be refined. */
export interface Cause {
  cost: number;
  best: Part;
  /** It is the likeliest way only where a cheaper one turns out to be impossible. */
  fallback: boolean;
  parts(most: number, turn?: number): Part[];
}

/** How much of the excess an upstream queue might have held back, to release at once. */
const HELD_SHARES = [0.25, 0.5, 1, 1.5, 2.5];
/** A cause that costs less than this is drawn often enough with no tilt. */
const COMMON = 3;

/** The delay that a packet of mean size has if only one blocking packet at each hop holds it up. */
export function fixedDelay(course: Course): Seconds {
  const { route, stream, layout } = course;
  const at = (queue: number) => (stream.meanSize + blockingOf(course, queue, stream)) / layout.queues[queue].capacity;
  return stream.propagation + sumOf(route, ({ queue }) => at(queue));
}

/** The ways in which one course's tagged packet can be bad. */
export class Causes {
  private readonly families: Family[] = [];

  constructor(
    readonly course: Course,
    /** How much costlier than the likeliest a part may be, and still be kept. */
    private readonly margin: number,
  ) {}

  get work(): number {
    return sumOf(this.families, ({ work }) => work);
  }

  /** Reaching this fraction of the level at one hop. */
  at(hop: number, fraction: number, margin = this.margin, tilts?: (member: Member) => boolean): Cause | undefined {
    return this.causeOf(this.contest(hop, fraction, tilts), margin);
  }

  /** Every cause of the whole level at one hop: plainly, through what the queues before it can pass, and in their clumps. */
  all(hop: number): Cause[] {
    const contest = this.contest(hop, 1);
    const plain = this.causeOf(contest, this.margin);
    if (!contest) return [];
    const { members, route } = this.course;
    const { queue } = route[hop];
    const ways = this.course.at(queue).map((i) => members[i].hops.map((each) => each.queue));
    const before = ways.map((way) => way.slice(0, way.indexOf(queue)));
    const feeders = new Set(before.flatMap((way) => way.slice(-1)));
    const passed = plain && feeders.size > 0 ? [...feeders].reduce((all, each) => behind(all, each), contest) : contest;
    const capped = passed === contest ? undefined : this.causeOf(passed, this.margin);
    const differs = capped && plain && capped.cost > plain.cost + 0.5;
    const worst = (differs ? capped : plain)?.cost ?? Infinity;
    const clumps = [...new Set(before.flat())].map((upstream) => this.clump(contest, queue, upstream, worst + COMMON));
    return [plain, differs ? { ...capped, fallback: true } : undefined, ...clumps].flatMap((cause) => cause ?? []);
  }

  /** The longest that a queue is often busy, which is how long it takes to forget that it began empty. */
  settling(queue: number): Seconds {
    return this.family(forBacklog(this.course, queue, 0), 1).longestUnder(4);
  }

  private contest(hop: number, fraction: number, tilts?: (member: Member) => boolean): Contest | undefined {
    const { course } = this;
    const { route, stream, layout } = course;
    const { queue } = route[hop];
    const { capacity, bufferPackets } = layout.queues[queue];
    if (layout.kind === 'delay') {
      const contest = forWait(course, queue, stream, fraction * (layout.level - fixedDelay(course)), tilts);
      const own = course.members.some((member) => member.tagged && (tilts?.(member) ?? true));
      const sizeGain = own ? sumOf(route, (each) => capacity / layout.queues[each.queue].capacity) : 0;
      return contest && { ...contest, sizeGain };
    }
    if (layout.kind === 'backlog') return forBacklog(course, queue, fraction * layout.level);
    if (Number.isFinite(bufferPackets))
      return { ...forBacklog(course, queue, 0), places: fraction * (bufferPackets - 1) };
    return { ...forBacklog(course, queue, fraction * Math.max(0, layout.level - stream.meanSize)), sizeGain: 1 };
  }

  /** Traffic that never reaches the queue fills one upstream. What was held there then comes on at that link's speed. */
  private clump(contest: Contest, queue: number, upstream: number, most: number): Cause | undefined {
    const { course } = this;
    const isOther = ({ hops, tagged }: Member) => !tagged && hops.every((hop) => hop.queue !== queue);
    const there = course.at(upstream).map((i) => course.members[i]);
    const through = there.filter((member) => !isOther(member));
    if (through.length === there.length) return undefined;
    const lowest = maxOf(through, ({ stream }) => stream.priority, -Infinity);
    const { stream } = through.find((member) => member.stream.priority === lowest) ?? through[0];
    const excess = contest.excess + contest.places * stream.meanSize;
    const causes = HELD_SHARES.flatMap((share): Cause | [] => {
      const held = (share * excess) / sumOf(through, meanRateOf);
      const hold = this.causeOf(forWait(course, upstream, stream, held, isOther), 0)?.best;
      if (!hold || hold.cost < COMMON || hold.cost > most) return [];
      const release = this.causeOf(behind(contest, upstream, held), this.margin / 2);
      if (!release || hold.cost + release.cost > most) return [];
      const joined = (part: Part): Part => {
        const shift = part.time + held;
        const earlier = hold.tilts.map((tilt) => ({ ...tilt, from: tilt.from - shift, to: tilt.to - shift }));
        return { ...part, cost: part.cost + hold.cost, tilts: [...part.tilts, ...earlier] };
      };
      const best = joined(release.best);
      return { cost: best.cost, best, fallback: false, parts: (count) => release.parts(count / 2).map(joined) };
    });
    return causes.find(({ cost }) => cost === minOf(causes, (cause) => cause.cost));
  }

  private causeOf(contest: Contest | undefined, margin: number): Cause | undefined {
    const family = contest && this.family(contest, margin);
    const best = family?.best;
    return best && { cost: best.cost, best, fallback: false, parts: (most, turn) => family.parts(most, turn) };
  }

  private family(contest: Contest, margin: number): Family {
    const family = new Family(contest, margin);
    this.families.push(family);
    return family;
  }
}
