import { depthOf } from '../../analysis/gaussian-queue';
import { NetworkView } from '../../analysis/network-view';
import { maxOf, sumOf } from '../../base/arrays';
import { DEFAULTS } from '../../base/defaults';
import { InputError } from '../../base/input-error';
import { queuesOf } from '../../network/setup';
import { limitOf, type QueueingTarget } from '../../scenario/targets';
import { designRun } from '../../simulation/run-design';
import { BUDGETS, type Brief } from '../method';
import { canDecide } from '../reach';
import { groupTargets, reducedNetwork } from '../reduced-models';

/** At this probability and under, the method is tried whatever the link's speed. */
export const RARE = 1e-5;
/** The work of one sample over which a fluid is preferred, and the fewest samples that any figure takes. */
export const WORK = { ofPackets: 10_000, leastSamples: 2000 };
/** Packets that see a probability this high show a miss more simply, if they can be run at all. */
const PLAIN = 0.03;
const ENOUGH_EVENTS = 100;

/** Whether a run with no tilt is the better way to judge this target. Most are told apart with no design at all. */
export function needsNoTilt(brief: Brief, target: QueueingTarget): boolean {
  const { view, settings } = brief;
  const limit = limitOf(target);
  if (limit >= DEFAULTS.floor) return true;
  if (limit > RARE && (settings.duration !== undefined || isFast(view, target))) return true;
  const hasPacketsEnough = settings.duration !== undefined || limit * BUDGETS.most > ENOUGH_EVENTS;
  return hasPacketsEnough && packetsDecide(brief, target, target);
}

/** Whether the target is missed so widely, by this rough figure, that packets would show it. */
export function isTooCommon(brief: Brief, target: QueueingTarget, rough: number): boolean {
  const common = 'loss' in target ? { ...target, loss: PLAIN / 10 } : { ...target, probability: PLAIN / 10 };
  return rough > PLAIN && packetsDecide(brief, target, common);
}

function isFast(view: NetworkView, target: QueueingTarget): boolean {
  const queues = queuesOf(view.network, target);
  const time = maxOf(queues, (queue) => view.gaussian(queue).reach(depthOf(limitOf(target)), view.buffer(queue)).time);
  return 4 * time * sumOf(queues, (queue) => view.loads[queue].packetsPerSecond) > WORK.ofPackets;
}

function packetsDecide({ view, settings }: Brief, target: QueueingTarget, near: QueueingTarget): boolean {
  if (isFast(view, target)) return false;
  const [{ kept }] = groupTargets(view, [{ place: 0, target, budget: BUDGETS.most }]);
  const reduced = new NetworkView(reducedNetwork(view, kept, [target]));
  const request = {
    ...settings,
    floor: Math.max(limitOf(near), DEFAULTS.floor / 1000),
    budget: BUDGETS.most,
    total: 1e12,
  };
  try {
    return canDecide(reduced, near, designRun({ network: reduced.network }, request).settings);
  } catch (error) {
    // The run is refused, as for too many copies.
    if (error instanceof InputError) return false;
    throw error;
  }
}
