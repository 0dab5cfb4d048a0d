import { showSize } from '../base/display';
import { sourceOf } from '../network/network';
import { Rerouter } from '../network/rerouting';
import { queuesOf, type Setup } from '../network/setup';
import { hasFiniteBuffer } from '../network/topology';
import { isKind, type Target } from '../scenario/targets';

/** Why a target is not met even with all the capacity in the world, as far as the scenario shows. */
export function obstacleTo({ setup, target }: { setup: Setup; target: Target }): string {
  const { network } = new Rerouter(setup);
  const queues = queuesOf(network, target);
  for (const queue of queues) {
    const { id, bufferBytes } = network.queues[queue];
    const flows = network.flows.filter(({ routes }) => routes.some((route) => route.queues.includes(queue)));
    const flow = flows.find((each) => sourceOf(network, each).sizes.largest > bufferBytes);
    if (flow)
      return `the buffer at ${id} is ${showSize(bufferBytes)}, and cannot hold a packet of ${showSize(sourceOf(network, flow).sizes.largest)}. Enlarge it.`;
  }
  if (isKind(target, 'completion')) return 'its transfers take several round trips at any speed. Allow a longer time.';
  const policed = queues.find((queue) => network.queues[queue].policy?.classes.some(({ police }) => police));
  if (policed !== undefined)
    return `the policy at ${network.queues[policed].id} polices at any speed. Look at its rates and bursts.`;
  const limited = queues.some((queue) => hasFiniteBuffer(network.queues[queue]));
  const cure = isKind(target, 'backlog')
    ? 'allow a larger backlog'
    : limited
      ? 'enlarge the buffer'
      : 'allow a longer delay';
  return `packets that arrive at the same instant, as those of a frame do, queue behind each other at any speed. Shape the source, or ${cure}.`;
}
