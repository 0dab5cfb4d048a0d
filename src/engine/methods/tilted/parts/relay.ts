import { maxOf, minOf, range, sumOf } from '../../../base/arrays';
import type { Bytes, Seconds } from '../../../base/units';
import type { Course, Member } from '../queues/course';
import type { Tilt } from '../rates/windows';
import { meanRateOf } from './contest';
import type { Ways } from './mixture';
import type { Part } from './solve';

/** Multiples of one hop's tilt. A burst that goes the whole way counts at every hop. */
const STRENGTHS = [0.5, 1, 1.5, 2.2, 3.2, 4.5];
/** A burst that adds less than this much of a step is not worth a tilt. */
const LEAST_STEP = 0.1;
/** The ratio of one burst's length to the next, and the windows that fill the gap. */
const LONGER = 1.6;
const WINDOWS = 16;

/** A tilt of the traffic that goes along with the tagged packet, and how the hops then share the delay. */
export interface Burst {
  parts: Pick<Part, 'tilts' | 'sizeTheta' | 'cost'>[];
  ways: Ways;
}

/** Whether a member starts out with the tagged packet, and waits in line with it at two hops or more. */
export function goesAlong({ route, layout, stream: own }: Course, { joins, hops, stream }: Member): boolean {
  const shared = route.filter(({ queue }) => hops.some((hop) => hop.queue === queue));
  const inLine = ({ queue }: { queue: number }) => {
    const { scheduler } = layout.queues[queue];
    return scheduler === 'fifo' || (scheduler === 'wfq' ? stream.flow === own.flow : stream.priority === own.priority);
  };
  return joins === 0 && shared.length > 1 && shared.every(inLine);
}

/**
 * A delay of several hops, cut into steps. Traffic that joins at one hop is tilted for that hop's steps. Traffic that goes
 * along is tilted once, and a fluid's account of it says how many steps that adds at each hop. An error in that account
 * costs variance alone.
 */
export class Relay {
  private readonly along: number[];
  /** By hop: which of those are there, and the capacity that the mean traffic leaves. */
  private readonly hops: { present: number[]; capacity: number; spare: number }[];

  constructor(
    private readonly course: Course,
    private readonly step: Seconds,
    /** By hop and steps: how long the traffic that joins there takes to build them, if it can. */
    private readonly times: (Seconds | undefined)[][],
    /** The likeliest way for one hop to make the whole delay. */
    private readonly whole: Part,
  ) {
    const { members, route, layout } = course;
    this.along = [...members.keys()].filter((i) => goesAlong(course, members[i]));
    this.hops = route.map(({ queue }) => {
      const here = course.at(queue);
      const { capacity } = layout.queues[queue];
      const spare = capacity - sumOf(here, (i) => meanRateOf(members[i]));
      return { present: this.along.filter((i) => here.includes(i)), capacity, spare };
    });
  }

  /** The first has no tilt but that of the tagged packet's size. */
  bursts(): Burst[] {
    const { whole, hops, course } = this;
    const steps = this.times[0].length - 1;
    const ways = this.waysFor(new Map(), whole.time);
    const bursts: Burst[] = [{ parts: [{ tilts: [], sizeTheta: whole.sizeTheta, cost: 0 }], ways }];
    const shortest = minOf(this.times.flat(), (time) => time ?? Infinity, whole.time / steps);
    const largest = maxOf(this.along, (i) => course.members[i].stream.largest);
    for (let time = 2 * whole.time; time > Math.max(shortest / 2, whole.time / 200); time /= LONGER) {
      for (const strength of STRENGTHS.filter((each) => each <= hops.length && each * whole.theta * largest < 100)) {
        const burst = this.burst({ theta: strength * whole.theta, from: -time, to: 0 });
        if (burst) bursts.push(burst);
      }
    }
    return bursts;
  }

  private burst(tilt: Tilt): Burst | undefined {
    const { theta, from } = tilt;
    const extras = new Map<number, Bytes>();
    let cost = 0;
    for (const i of this.along) {
      const member = this.course.members[i];
      const logMgf = (each: number) => member.copies * member.law.logMgf(each, -from, member.tagged);
      const sent = (logMgf(theta * 1.0001) - logMgf(theta * 0.9999)) / (0.0002 * theta);
      extras.set(i, sent + from * meanRateOf(member));
      cost += theta * sent - logMgf(theta);
    }
    const added = sumOf(extras.values(), Number) * sumOf(this.hops, ({ capacity }) => 1 / capacity);
    if (!(cost < 1.5 * this.whole.cost && added > LEAST_STEP * this.step)) return undefined;
    const parts = range(WINDOWS).map((k) => ({
      tilts: this.along.map((member) => ({ ...tilt, from: from * LONGER ** ((k + 0.5) / WINDOWS - 0.5), member })),
      sizeTheta: this.whole.sizeTheta,
      cost,
    }));
    return { parts, ways: this.waysFor(extras, -from) };
  }

  private waysFor(extras: Map<number, Bytes>, emitted: Seconds): Ways {
    const { step, course } = this;
    return this.hops.map(({ present, capacity, spare }, hop) => {
      const times = this.times[hop];
      const rate = sumOf(present, (i) => meanRateOf(course.members[i]));
      return range(times.length).map((done) => {
        // While the waits so far were building, what passed through them was drawn out and thinned.
        const waited = done * step;
        const building = (this.whole.time * Math.max(1, done)) / (times.length - 1) / Math.sqrt(Math.max(1, hop));
        const extra = sumOf(present, (i) => extras.get(i) ?? 0);
        const ownWait = Math.min(waited, extra / capacity);
        const length = emitted + ownWait + (waited - ownWait) * Math.min(1, emitted / building);
        const within = (time: Seconds) =>
          (extra - rate * ownWait) * Math.min(1, time / length) -
          rate * (waited - ownWait) * Math.min(1, time / (building + waited));
        const gained = times.map((time, cell) => {
          if (cell === 0) return Math.max(0, within(length) - spare * length) / (capacity * step);
          return time === undefined ? Infinity : cell + within(time) / (capacity * step);
        });
        return range(times.length - done).map((more) => {
          const off = gained.map((steps) => Math.abs(steps - more));
          return Math.min(...off) < 0.8 ? off.indexOf(Math.min(...off)) : -1;
        });
      });
    });
  }
}
