import { QueueEstimator } from '../analysis/estimate';
import type { NetworkView } from '../analysis/network-view';
import { isOverloaded } from '../network/load';
import { hasFiniteBuffer } from '../network/topology';

/** Whether a queue may lose more than one packet in a hundred of those at the floor. A wire would lose none. */
export function isLossy(view: NetworkView, queue: number, floor: number): boolean {
  const load = view.loads[queue];
  if (load.offered === 0 || !hasFiniteBuffer(view.network.queues[queue])) return false;
  if (isOverloaded(load)) return true;

  const { bufferBytes, bufferPackets } = view.network.queues[queue];
  const mix = view.traffic.at(queue);
  // Seats fill soonest when the smallest kind of packet comes in a burst.
  const seat = mix.terms.reduce((least, { source }) => Math.min(least, source.sizes.mean), Infinity);
  const room = Math.max(0, Math.min(bufferBytes - mix.largestPacket, (bufferPackets - 1) * seat));
  const limit = floor / 100;
  if (view.overflow(queue, room) > limit) return true;
  // The Gaussian tail is too thin for few or spiky sources, so the full estimate decides unless there is room to spare.
  const ample = room > 20 * mix.largestPacket && view.overflow(queue, room / 10) < 1e-20;
  return !ample && new QueueEstimator(view, queue).at(room).value > limit;
}
