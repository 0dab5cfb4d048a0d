import { mixOf, type Visit } from '../analysis/mix';
import type { NetworkView } from '../analysis/network-view';
import { obtain } from '../base/arrays';
import type { BytesPerSecond } from '../base/units';
import { FrameBacklog, type Stream } from './frame-backlog';
import { hasFrames } from './frames';
import { judgedBacklogs } from './score';

interface RoutedStream extends Stream {
  /** The queues that it crosses before the target, the slowest first. */
  behind: number[];
}

/** What a queue serves and is offered. */
interface Size {
  capacity: BytesPerSecond;
  offered: BytesPerSecond;
}

/**
 * A frame leaves a queue one packet at a time, so less of it piles up at the target than if the queue were a wire.
 * For any queue before the target, as it is or at another size, gives the largest relative change in the target's tail.
 */
export function spreadingAt(view: NetworkView, target: number, floor: number): (queue: number, size?: Size) => number {
  const { queues } = view.network;
  const streams = view.traffic.visits[target].filter(hasFrames).flatMap((visit) => streamsOf(view, visit));
  if (streams.length === 0) return () => 0;
  const mix = view.traffic.at(target);
  const backlog = new FrameBacklog(mix, streams, queues[target].capacity);
  const levels = judgedBacklogs(mix.largestPacket, view.buffer(target));
  const crossing = new Map<number, RoutedStream[]>();
  for (const stream of streams)
    for (const queue of new Set(stream.behind)) obtain(crossing, queue, (): RoutedStream[] => []).push(stream);

  return (queue, size = { capacity: queues[queue].capacity, offered: view.loads[queue].offered }) => {
    const shared = crossing.get(queue);
    if (!shared) return 0;
    const paces = shared.map((stream) => pacesOf(view, stream, queue, size));
    const [full, reduced] = [0, 1].map((side) => backlog.tail(shared.map((stream, i) => [stream, paces[i][side]])));
    let worst = 0;
    for (const level of levels) {
      const probability = reduced(level);
      if (probability < floor && level > levels[0]) break;
      if (probability > 0) worst = Math.max(worst, 1 - full(level) / probability);
    }
    return worst;
  };
}

function streamsOf({ network: { queues } }: NetworkView, visit: Visit): RoutedStream[] {
  const behind = visit.route.queues
    .slice(0, visit.hop)
    .filter((queue) => !queues[queue].removed)
    .sort((a, b) => queues[a].capacity - queues[b].capacity);
  const pace = Math.min(visit.source.peakRate, queues[behind[0]]?.capacity ?? Infinity);
  return mixOf([visit]).terms.map((term) => ({ ...term, pace, behind }));
}

/** A stream's pace with the queue, and without. */
function pacesOf(
  view: NetworkView,
  stream: RoutedStream,
  queue: number,
  { capacity, offered }: Size,
): BytesPerSecond[] {
  const { behind, share, source } = stream;
  const { queues } = view.network;
  const next = behind.find((other) => other !== queue);
  const elsewhere = Math.min(source.peakRate, next === undefined ? Infinity : queues[next].capacity);
  const slowest = capacity < elsewhere || (capacity === elsewhere && behind[0] === queue);
  const others = offered - share * source.meanRate;
  // A faster queue slows a frame too, since other packets come between its own.
  const inOrder = slowest ? capacity : capacity / (1 + others / elsewhere);
  const served = queues[queue].scheduler === 'fifo' ? inOrder : capacity - others;
  // The slowest answers for all of a route's spreading, so that the scores of a set still add up to enough.
  return [Math.min(elsewhere, served), slowest ? source.peakRate : elsewhere];
}
