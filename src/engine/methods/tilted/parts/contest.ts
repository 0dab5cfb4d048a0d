import { maxOf, obtain, sumOf } from '../../../base/arrays';
import type { Bytes, BytesPerSecond, Seconds } from '../../../base/units';
import type { Course, Member } from '../queues/course';
import type { Stream } from '../queues/layout';

/** One member's part in it. Its window runs from `before` ahead of the common one until `after` past it. */
export interface Entrant {
  member: number;
  before: Seconds;
  after: Seconds;
  /** If not, it is counted at its mean. */
  tilted: boolean;
}

export interface Group {
  entrants: Entrant[];
  /** The most that they can count for in a time t, when the first group sends `own`. */
  cap?: (t: Seconds, own: Bytes) => Bytes;
  /** How much that rises for each of those bytes. */
  lever?: number;
}

/** What must happen at one queue: in some time t, traffic beats the capacity by `excess`. */
export interface Contest {
  course: Course;
  capacity: BytesPerSecond;
  excess: Bytes;
  /** It must also fill this many places with packets. */
  places: number;
  /** What each byte of the tagged packet's own size counts for. */
  sizeGain: number;
  groups: Group[];
}

/** A member that also meets the tagged packet earlier may come by a longer or shorter way, so its window is moved. */
function entrant({ members, route }: Course, member: number, queue: number, tilted = true, after = 0): Entrant {
  const { hops, offset, stage, tagged } = members[member];
  const [own, its] = [route, hops].map((way) => way.find((hop) => hop.queue === queue));
  const shift = own && its && !tagged ? own.lead - its.lead - offset - route[stage].lead : 0;
  return { member, before: -shift, after: after + shift, tilted };
}

export const meanRateOf = ({ law, copies }: Member) => law.meanRate * copies;

/** Every scheduler holds the same backlog. */
export function forBacklog(course: Course, queue: number, excess: Bytes): Contest {
  const groups = [{ entrants: course.at(queue).map((member) => entrant(course, member, queue)) }];
  return { course, capacity: course.layout.queues[queue].capacity, excess, places: 0, sizeGain: 0, groups };
}

/** The streams whose packets hold this one's up only by being in service, or for a share of the time. */
export function blockersOf(course: Course, queue: number, own: Stream): Stream[] {
  const { scheduler } = course.layout.queues[queue];
  const blocks = ({ flow, priority }: Stream) => (scheduler === 'wfq' ? flow !== own.flow : priority > own.priority);
  return scheduler === 'fifo' ? [] : [...new Set(course.at(queue).map((i) => course.members[i].stream))].filter(blocks);
}

export const blockingOf = (course: Course, queue: number, own: Stream): Bytes =>
  maxOf(blockersOf(course, queue, own), ({ largest }) => largest);

/** A packet of `own` waits this long beyond the packet that blocks it. None if the buffer cannot hold so much. */
export function forWait(
  course: Course,
  queue: number,
  own: Stream,
  wait: Seconds,
  tilts: (member: Member) => boolean = () => true,
): Contest | undefined {
  const { members, layout } = course;
  const { capacity, scheduler, bufferBytes, bufferPackets } = layout.queues[queue];
  const here = course.at(queue);
  const room = Math.min(bufferBytes, bufferPackets * maxOf(here, (i) => members[i].stream.largest));
  if (scheduler === 'fifo' && wait * capacity > room) return undefined;
  const overtaking = wait + blockingOf(course, queue, own) / capacity;
  const groups = new Map<number, Group>([[own.flow, { entrants: [] }]]);
  for (const i of here) {
    const { flow, priority, weight } = members[i].stream;
    if (scheduler === 'priority' && priority > own.priority) continue;
    const overtakes = scheduler === 'wfq' ? flow !== own.flow : scheduler === 'priority' && priority < own.priority;
    const cap = (_: Seconds, sent: Bytes) => ((sent + own.meanSize) * weight) / own.weight;
    const group = obtain(groups, scheduler === 'wfq' ? flow : own.flow, () => ({
      entrants: [],
      cap,
      lever: weight / own.weight,
    }));
    group.entrants.push(entrant(course, i, queue, tilts(members[i]), overtakes ? overtaking : 0));
  }
  return { course, capacity, excess: wait * capacity, places: 0, sizeGain: 0, groups: [...groups.values()] };
}

/**
 * The same, where what comes through the `upstream` queue is no more than that can pass. If it had held its traffic
 * for `held` when the window opened, the window's arrivals were emitted over that much longer.
 */
export function behind(contest: Contest, upstream: number, held: Seconds = 0): Contest {
  const { members, layout } = contest.course;
  const there = contest.course.at(upstream);
  const [first, ...rest] = contest.groups;
  const through = first.entrants.filter(({ member }) => there.includes(member));
  if (through.length === 0) return contest;
  const others = sumOf(there, (i) => (through.some(({ member }) => member === i) ? 0 : meanRateOf(members[i])));
  const after = maxOf(through, (each) => each.before + each.after);
  const passed: Group = {
    entrants: through.map((each) => ({ ...each, before: each.before + held })),
    cap: (t) => layout.queues[upstream].capacity * (t + after) - others * (t + after + held),
  };
  return {
    ...contest,
    groups: [{ entrants: first.entrants.filter((each) => !through.includes(each)) }, ...rest, passed],
  };
}
