import type { NetworkView } from '../analysis/network-view';
import { queueIndex, sourceOf } from '../network/network';
import { flowOf } from '../network/setup';
import { limitOf, subjectOf, type Target } from '../scenario/targets';
import { TailContexts } from '../simulation/tail-context';
import type { RunSettings } from '../statistics/run-settings';

/** Late or lost packets that a run must expect at the limit, to tell either side of it from the other. */
const ENOUGH_EVENTS = 100;

/** The least probability that a run can show the target to be under, and the packets that it counts. */
function reachOf(view: NetworkView, target: Target, settings: RunSettings): { resolution: number; packets: number } {
  const { network } = view;
  const contexts = new TailContexts(view, settings);
  const measured = settings.duration * settings.replications;
  const { kind, id } = subjectOf(target);
  if (kind === 'queue') {
    const queue = queueIndex(network, id);
    return { resolution: contexts.ofQueue(queue).resolution, packets: measured * view.loads[queue].packetsPerSecond };
  }
  const flow = flowOf(network, id);
  const { meanRate, sizes } = sourceOf(network, flow);
  return { resolution: contexts.ofFlow(flow).resolution, packets: (measured * flow.copies * meanRate) / sizes.mean };
}

/** Whether a packet run of this length could decide the target near its limit, with so much room to spare. */
export function canDecide(view: NetworkView, target: Target, settings: RunSettings, room = 1): boolean {
  const { resolution, packets } = reachOf(view, target, settings);
  return packets * limitOf(target) >= ENOUGH_EVENTS && room * resolution <= limitOf(target);
}
