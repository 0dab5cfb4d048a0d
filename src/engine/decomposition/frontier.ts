import { Mix, mixOf } from '../analysis/mix';
import { NetworkView } from '../analysis/network-view';
import { range } from '../base/arrays';
import { bisect } from '../base/roots';
import { whyNotOpenLoop } from '../network/closed-loop';
import { isOverloaded } from '../network/load';
import { queueIndex, type Network } from '../network/network';
import { sensitivityOf, stretchOf, throughTraffic } from './effects';
import type { Criterion } from './focus';
import { Candidate } from './score';
import { spreadingAt } from './spreading';

export interface FrontierPoint {
  flows: number;
  /** The part of its traffic that does not go on to the target. */
  crossShare: number;
  /** The highest load at which it is predicted removable; 0 if there is none. */
  highestLoad: number;
  /** The predicted error at its present load. */
  score: number;
}

export interface Frontier {
  queue: string;
  target: string;
  load: number;
  own: FrontierPoint;
  points: FrontierPoint[];
}

const POINTS = 25;
const LOADS = { least: 0.01, most: 0.999 };

/**
 * How a queue's score would change if it carried more or less cross traffic of the same kind, with its capacity set to
 * match. The traffic that goes on to the target stays as it is. Null if the two share none, either is overloaded,
 * or TCP or a policy bears on them.
 */
export function frontier(
  network: Network,
  queueId: string,
  targetId: string,
  { tolerance, floor }: Criterion,
): Frontier | null {
  const view = new NetworkView(network);
  const [queue, target] = [queueIndex(network, queueId), queueIndex(network, targetId)];
  if (whyNotOpenLoop(network, [queue, target])) return null;
  const through = throughTraffic(view, target).get(queue)?.compact();
  if (!through || isOverloaded(view.loads[queue]) || isOverloaded(view.loads[target])) return null;

  const actualCross = mixOf(
    view.traffic.visits[queue].filter(({ route, hop }) => !route.queues.includes(target, hop + 1)),
  ).compact();
  const cross = actualCross.terms.length > 0 ? actualCross : through;
  const sensitivity = sensitivityOf(view, target, floor);
  const spreading = spreadingAt(view, target, floor);
  const load = view.loads[queue].ratio;

  const pointAt = (flows: number): FrontierPoint => {
    const scale = Math.max(0, flows - through.copies) / cross.copies;
    const mix = new Mix([...through.terms, ...cross.terms.map((term) => ({ ...term, copies: scale * term.copies }))]);
    const score = (at: number) => {
      const size = { capacity: mix.meanRate / at, offered: mix.meanRate };
      const candidate = new Candidate(mix, size.capacity - size.offered, stretchOf(view, queue, at));
      return Math.max(
        candidate.score(through, sensitivity),
        candidate.bunching(through, sensitivity, view.traffic.at(target)),
        spreading(queue, size),
      );
    };
    const passes = (at: number) => score(at) <= tolerance;
    const highestLoad = passes(LOADS.least) ? bisect(passes, LOADS.least, LOADS.most, 10) : 0;
    return { flows, crossShare: 1 - through.meanRate / mix.meanRate, highestLoad, score: score(load) };
  };
  const ownFlows = through.copies + actualCross.copies;
  const span = Math.max(100, (10 * ownFlows) / through.copies);
  const points = range(POINTS).map((i) => pointAt(through.copies * span ** (i / (POINTS - 1))));
  return { queue: queueId, target: targetId, load, own: pointAt(ownFlows), points };
}
