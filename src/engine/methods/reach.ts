import type { NetworkView } from '../analysis/network-view';
import { maxOf, minOf } from '../base/arrays';
import { carriesTcp, isEndless, tcpOf } from '../network/closed-loop';
import { queueIndex, sourceOf, type Flow, type Network } from '../network/network';
import { flowOf } from '../network/setup';
import { isKind, isLeast, limitOf, subjectOf, type Target } from '../scenario/targets';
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
    const filled = network.flows.filter(
      (flow) =>
        carriesTcp(network, queue) &&
        flow.routes.some(({ queues }) => queues.includes(queue)) &&
        isEndless(network, flow),
    );
    const rate = view.loads[queue].packetsPerSecond + maxOf(filled, (flow) => packetRateOf(network, flow));
    return { resolution: contexts.ofQueue(queue).resolution, packets: measured * rate };
  }
  const flow = flowOf(network, id);
  const rate = isKind(target, 'completion')
    ? flow.copies * (tcpOf(network, flow)?.arrivals ?? 0)
    : packetRateOf(network, flow);
  return { resolution: contexts.ofFlow(flow).resolution, packets: measured * rate };
}

/** An endless flow is taken to fill its slowest queue. */
function packetRateOf(network: Network, flow: Flow): number {
  const { meanRate, sizes } = sourceOf(network, flow);
  if (!isEndless(network, flow)) return (flow.copies * meanRate) / sizes.mean;
  return minOf(flow.routes[0].queues, (queue) => network.queues[queue].capacity) / sizes.mean;
}

/** Whether a packet run of this length could decide the target near its limit, with so much room to spare. */
export function canDecide(view: NetworkView, target: Target, settings: RunSettings, room = 1): boolean {
  if (isLeast(target)) return true;
  const { resolution, packets } = reachOf(view, target, settings);
  return packets * limitOf(target) >= ENOUGH_EVENTS && room * resolution <= limitOf(target);
}
