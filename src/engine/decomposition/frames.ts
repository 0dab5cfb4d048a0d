import type { Mix, Term } from '../analysis/mix';
import { sumOf } from '../base/arrays';
import type { Bytes, BytesPerSecond } from '../base/units';
import type { FramePlace, Source } from '../traffic/core/source';

const ALONE: readonly FramePlace[] = [{ ahead: 0, share: 1 }];

/** A backlog starts where the wait was long: up to this many deviations from its mean. */
const MOST_DEVIATIONS = 3;

export const placesOf = (source: Source) => source.framePlaces?.() ?? ALONE;
export const hasFrames = ({ source }: { source: Source }) => placesOf(source).length > 1;
export const rateOf = ({ source, copies, share }: Term): BytesPerSecond => copies * share * source.meanRate;

/** A moment of the bytes ahead of a packet in its frame. They are also what is left of a frame that is found in service. */
export const aheadMoment = (source: Source, power: number) =>
  sumOf(placesOf(source), ({ ahead, share }) => share * ahead ** power);

/**
 * The bytes that a queue's frames add to the target's backlog by bunching the `through` traffic: packets that wait
 * behind a frame leave back to back. `spare` is the queue's.
 */
export function bunching(queue: Mix, spare: BytesPerSecond, through: Mix, target: Mix): Bytes {
  const framed = queue.terms.filter(hasFrames);
  if (framed.length === 0) return 0;

  // Pollaczek and Khinchine's moments of the backlog of frames, whose sizes are too skewed for a Gaussian model.
  const [mean, square] = [1, 2].map(
    (power) => sumOf(framed, (term) => rateOf(term) * term.share ** power * aheadMoment(term.source, power)) / spare,
  );
  // Only the head of a frame can close up on the packet before it.
  const heads = sumOf(through.terms, (term) => rateOf(term) * placesOf(term.source)[0].share);
  const closing = heads / Math.max(queue.meanRate, (queue.meanRate + spare) / MOST_DEVIATIONS);
  // The wait differs between the two ends of a window, so its variance counts twice.
  const added = 2 * closing ** 2 * (square + mean * mean);
  // Smooth traffic feels all of that deviation. Traffic that varies more in the time of such a wait hardly does.
  const draining = square / mean / spare;
  const own = sumOf(target.terms, ({ source, copies, share }) => copies * share * share * source.variance(draining));
  return Math.sqrt(own + added) - Math.sqrt(own);
}
