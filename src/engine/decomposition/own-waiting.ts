import type { NetworkView } from '../analysis/network-view';
import { maxOf, sumOf } from '../base/arrays';
import { lowestJudgedWait } from './focus';

/**
 * For each queue on a flow's path, the relative error in the tail of the flow's waiting if its own wait there were lost:
 * the chance that it alone passes a level, plus the shift that its mean gives the others' tail. Infinity for the
 * bottleneck. It takes no credit for the estimate that is added back.
 */
export function ownWaitScores(view: NetworkView, path: readonly number[], floor: number): Map<number, number> {
  const { queues } = view.network;
  const fifo = (queue: number) => queues[queue].scheduler === 'fifo';
  // A scheduler may serve the flow last, which makes it wait for all that arrives meanwhile too.
  const speed = (queue: number) => (fifo(queue) ? queues[queue].capacity : Math.max(1e-9, view.gaussian(queue).spare));
  const tail = (queue: number, wait: number) =>
    wait * speed(queue) >= view.buffer(queue) ? 0 : view.overflow(queue, wait * speed(queue));
  const longest = (queue: number) => view.backlogAt(queue, floor) / speed(queue);

  // It may as well serve the flow first, so only a FIFO queue can be relied on to hide another's wait.
  const bottleneck = path
    .filter(fifo)
    .sort((a, b) => longest(b) - longest(a))
    .at(0);
  if (bottleneck === undefined) return new Map(path.map((queue) => [queue, Infinity]));

  const levels = [lowestJudgedWait(view, path, floor)];
  while (levels.length < 80 && sumOf(path, (queue) => tail(queue, levels[levels.length - 1] * Math.SQRT2)) >= floor) {
    levels.push(levels[levels.length - 1] * Math.SQRT2);
  }
  const busy = Math.min(1, view.loads[bottleneck].ratio);
  const hidden = levels.map((wait) => ({
    wait,
    probability: Math.max(floor, busy * tail(bottleneck, wait)),
    decay: Math.abs(view.gaussian(bottleneck).critical(wait * speed(bottleneck)).theta) * speed(bottleneck),
  }));
  const score = (queue: number) => {
    const meanWait = view.gaussian(queue).meanBacklog() / speed(queue);
    // Half the level, since the two waits can also pass it together.
    return maxOf(hidden, ({ wait, probability, decay }) => tail(queue, wait / 2) / probability + decay * meanWait);
  };
  return new Map(path.map((queue) => [queue, queue === bottleneck ? Infinity : score(queue)]));
}
