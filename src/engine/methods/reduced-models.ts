import { isRunaway, type NetworkView } from '../analysis/network-view';
import { sumOf } from '../base/arrays';
import { DEFAULTS } from '../base/defaults';
import { influencers } from '../decomposition/focus';
import { screen } from '../decomposition/screen';
import { carriesTcp } from '../network/closed-loop';
import type { Network } from '../network/network';
import { queuesOf } from '../network/setup';
import { limitOf, subjectOf, type QueueingTarget, type Target } from '../scenario/targets';
import type { LeftOut } from './figure';
import type { Question } from './method';
import { isInScope } from './scope';

/** Targets that share one run, and the queues that it simulates. */
export interface Group<Asked extends Target = QueueingTarget> {
  members: (Question<Asked> & { leftOut: LeftOut[] })[];
  kept: Set<number>;
}

/** A prediction is relied on only where it makes a run this many times cheaper. */
const WORTH_LEAVING_OUT = 3;
/** Stands in for an unlimited buffer that is overloaded, so that what lies beyond it can still be measured. */
const STAND_IN_PACKETS = 1000;

const costOf = ({ loads }: NetworkView, queues: Iterable<number>) =>
  sumOf(queues, (queue) => loads[queue].packetsPerSecond);

function modelFor(view: NetworkView, target: Target): { kept: Set<number>; leftOut: LeftOut[] } {
  const { network } = view;
  const all = influencers(view, queuesOf(network, target));
  // The advisor's scores are for the waits of open-loop traffic.
  if (all.size === 1 || !isInScope(network, target)) return { kept: all, leftOut: [] };
  const { queues, chosen } = screen(network, subjectOf(target), {
    tolerance: DEFAULTS.tolerance,
    floor: Math.min(DEFAULTS.floor, limitOf(target)),
  });
  const gone = new Set(chosen.filter((queue) => all.has(queue)));
  const kept = new Set([...all].filter((queue) => !gone.has(queue)));
  if (WORTH_LEAVING_OUT * costOf(view, kept) > costOf(view, all)) return { kept: all, leftOut: [] };
  return {
    kept,
    leftOut: [...gone].map((queue) => ({
      id: queues[queue].id,
      score: queues[queue].score ?? 0,
      reason: queues[queue].reason,
    })),
  };
}

/** Each target gets the least model that the advisor allows. Targets share a run where that costs none of them much. */
export function groupTargets<Asked extends Target>(
  view: NetworkView,
  questions: readonly Question<Asked>[],
): Group<Asked>[] {
  const hasTcp = (queues: Set<number>) => [...queues].some((queue) => carriesTcp(view.network, queue));
  const groups: (Group<Asked> & { cheapest: number })[] = [];
  for (const question of questions) {
    const { kept, leftOut } = modelFor(view, question.target);
    const cost = costOf(view, kept);
    const group = groups.find((other) => {
      const both = new Set([...other.kept, ...kept]);
      // Mean loads do not tell what TCP costs, so its runs are shared only where they are the same.
      if (hasTcp(both)) return both.size === kept.size && both.size === other.kept.size;
      return costOf(view, both) <= 1.5 * Math.min(cost, other.cheapest);
    });
    if (!group) groups.push({ members: [{ ...question, leftOut }], kept, cheapest: cost });
    else
      Object.assign(group, {
        members: [...group.members, { ...question, leftOut }],
        kept: new Set([...group.kept, ...kept]),
        cheapest: Math.min(cost, group.cheapest),
      });
  }
  return groups.map(({ members, kept }) => {
    const ids = new Set([...kept].map((queue) => view.network.queues[queue].id));
    return {
      kept,
      members: members.map(({ leftOut, ...question }) => ({
        ...question,
        leftOut: leftOut.filter(({ id }) => !ids.has(id)),
      })),
    };
  });
}

export function reducedNetwork(view: NetworkView, kept: ReadonlySet<number>, targets: Target[]): Network {
  const queues = view.network.queues.map((queue, i) => {
    if (!kept.has(i)) return { ...queue, removed: true };
    return isRunaway(view, i) ? { ...queue, bufferPackets: STAND_IN_PACKETS } : queue;
  });
  return { ...view.network, queues, targets };
}
