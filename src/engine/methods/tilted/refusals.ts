import { maxOf, sumOf } from '../../base/arrays';
import { quote } from '../../base/input-error';
import { blockersOf, blockingOf } from './parts/contest';
import type { Course } from './queues/course';
import type { Layout } from './queues/layout';

/** Why the method does not take a target. A notable reason is told to the planner if nothing else confirms it. */
export class Unfit extends Error {
  constructor(
    why: string,
    readonly notable = true,
  ) {
    super(`Importance sampling cannot measure it, because ${why}.`);
  }
}

/** A chance that untilted luck is not sure to meet, and the gain in ln probability that would make it matter. */
const LUCK = { chance: 2e-3, gain: 3 };
const SMALLER = 3;

/** The tests of a run see a poor tilt, but not a cause that no tilt draws. Those that are known are refused here. */
export function refuseHugePackets({ streams }: Layout, courses: Course[]): void {
  const lasting = streams.find(({ unbounded, hops }) => unbounded && hops.length > 1);
  if (lasting) throw new Unfit(`one huge packet of ${quote(lasting.id)} could hold up several queues in turn`);
  for (const course of courses) {
    if (course.layout.kind !== 'delay') continue;
    const huge = course.route
      .flatMap(({ queue }) => blockersOf(course, queue, course.stream))
      .find((each) => each.unbounded);
    if (huge) throw new Unfit(`one huge packet of ${quote(huge.id)} could be the cause`);
  }
}

/** Tilts go by bytes, and a burst of small packets can fill a buffer's places with few of them. */
export function refuseSmallPackets({ kind, queues, queue, streams }: Layout): void {
  if (kind !== 'loss' || queue === undefined || queues[queue].bufferPackets === Infinity) return;
  const here = streams.filter(({ share }) => share > 0);
  const largest = maxOf(here, ({ meanSize }) => meanSize);
  const small = here.find(
    ({ spec, meanSize }) => spec.type === 'trace' || (spec.type !== 'poisson' && SMALLER * meanSize < largest),
  );
  if (small) throw new Unfit(`a burst of the small packets of ${quote(small.id)} could fill the buffer`);
}

/** No tilt puts a large packet of another class in the way, so that must be common, or else make little difference. */
export function refuseRareBlocking(course: Course, theta: number): void {
  const { route, stream, layout, members } = course;
  if (layout.kind !== 'delay') return;
  let [chance, gain] = [1, 0];
  for (const { queue } of route) {
    const largest = blockingOf(course, queue, stream);
    if (theta * largest < 1) continue;
    const ofLarge = sumOf(blockersOf(course, queue, stream), (blocker) => {
      const mix = members.find((member) => member.stream === blocker)?.law.sizes?.mix;
      const large = mix && sumOf(mix, ({ size, share }) => (2 * size > largest ? size * share : 0)) / blocker.meanSize;
      return blocker.meanRate * (large ?? Number(2 * blocker.largest > largest));
    });
    chance *= ofLarge / layout.queues[queue].capacity;
    gain += theta * largest;
  }
  if (chance < LUCK.chance && gain > LUCK.gain)
    throw new Unfit('the rare large packets of other classes could be the cause');
}

/** A fluid has no packets to count or to schedule. */
export function suitsFluid({ queues, streams, kind, queue }: Layout): boolean {
  const scheduled = queues.some(({ scheduler }, i) => scheduler !== 'fifo' && (kind === 'delay' || i !== queue));
  const packet = maxOf(streams, ({ largest }) => largest);
  const small = queues.some(({ bufferPackets, bufferBytes }) => bufferPackets < Infinity || bufferBytes < 100 * packet);
  return !scheduled && !small && streams.every(({ spec }) => spec.type !== 'trace');
}
