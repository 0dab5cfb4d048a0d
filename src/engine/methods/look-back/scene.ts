import type { NetworkView } from '../../analysis/network-view';
import { obtain, sumOf } from '../../base/arrays';
import { quote } from '../../base/input-error';
import type { Seconds } from '../../base/units';
import { isOverloaded } from '../../network/load';
import { queueIndex, sourceOf, type Network } from '../../network/network';
import { hasFiniteBuffer } from '../../network/topology';
import { isKind, type QueueingTarget } from '../../scenario/targets';
import { componentsInOrder } from '../../simulation/kernel/components';
import { keptHops, type Hop } from '../../simulation/kernel/hops';
import { partThatMatters, recordingOf } from '../offsets/traced';

/** Copies of one source that take the same queues in the same class. */
export interface Stream {
  /** One of its flows, by index. */
  flow: number;
  copies: number;
  /** `lead` is the time from the source to that queue, with no waiting. */
  hops: (Hop & { lead: Seconds })[];
  /** Propagation after the last queue. */
  exit: Seconds;
  /** Its share of the packets that the target counts. */
  share: number;
  /** When a judged packet of this stream is emitted. Time 0 is its arrival at a target queue, or else its emission. */
  emitted: Seconds;
}

/** All that can change one target. */
export interface Scene {
  network: Network;
  target: QueueingTarget;
  streams: Stream[];
  /** The kept queues, each before any that it feeds. */
  order: number[];
  /** One FIFO queue with no limit, fed by traces alone. Sums of bytes then judge a packet, and none is replayed. */
  plain: boolean;
}

/** A tape costs 20 bytes a packet on every thread. */
const MOST_PACKETS = 2e7;

/** Why a scene cannot be made. With no trace in it, that is not worth telling. */
export interface Hindrance {
  reason: string;
  notable: boolean;
}

export function sceneOf(view: NetworkView, target: QueueingTarget): Scene | Hindrance {
  const { network, kept } = partThatMatters(view, target);
  const { flows, queues } = network;
  const traced = flows.filter((flow) => recordingOf(network, flow));
  if (traced.length === 0) return { reason: 'No trace of packets or frames reaches it.', notable: false };

  const feeds = (queue: number) => [...kept].filter((other) => view.feeders[other].has(queue));
  const groups = componentsInOrder([...kept], feeds);
  const obstacle = groups.some((group) => group.length > 1 || feeds(group[0]).includes(group[0]))
    ? 'queues feed each other in a cycle'
    : obstacleIn(view, network, kept);
  if (obstacle) return { reason: `Looking back over the traces cannot judge it, since ${obstacle}.`, notable: true };

  const order = groups.flat();
  const [first] = order.map((queue) => queues[queue]);
  const plain =
    order.length === 1 && first.scheduler === 'fifo' && !hasFiniteBuffer(first) && traced.length === flows.length;
  const streams = streamsOf(
    network,
    target,
    order.some((queue) => queues[queue].scheduler !== 'fifo'),
  );
  return { network, target, streams, order, plain: plain && streams.every(({ hops }) => hops.length === 1) };
}

function obstacleIn(view: NetworkView, network: Network, kept: Set<number>): string | undefined {
  const full = [...kept].find((queue) => isOverloaded(view.loads[queue]));
  if (full !== undefined) return `${network.queues[full].id} is overloaded`;
  for (const flow of network.flows) {
    const { heavyTailed, period = 0, meanRate, sizes } = sourceOf(network, flow);
    const name = quote(flow.id);
    if (flow.sprayed > 0 && flow.routes.length > 1) return `${name} is sprayed over several paths, packet by packet`;
    if (recordingOf(network, flow)) {
      if ((period * meanRate) / sizes.mean > MOST_PACKETS) return `the trace of ${name} has too many packets`;
    } else if (network.sources[flow.source].type === 'trace')
      return `${name} is shaped, or has counts in place of packets`;
    else if (heavyTailed) return `${name} is a model with a long memory`;
  }
  return undefined;
}

function streamsOf(network: Network, target: QueueingTarget, classed: boolean): Stream[] {
  const counting = isKind(target, 'delay') ? undefined : queueIndex(network, target.queue);
  const streams = new Map<string, Stream>();
  network.flows.forEach((flow, index) => {
    const { meanRate, sizes } = sourceOf(network, flow);
    const judged = isKind(target, 'delay') && target.flow === flow.id;
    for (const route of flow.routes) {
      let lead = 0;
      const hops = keptHops(network, route).map((hop) => {
        const arrival = lead + hop.delay;
        lead = arrival + sizes.mean / network.queues[hop.queue].capacity;
        return { ...hop, lead: arrival };
      });
      if (hops.length === 0 && !judged) continue;
      const counted = hops.find(({ queue }) => queue === counting);
      const key = JSON.stringify([flow.source, hops, classed && index, judged && route.delays]);
      const exit = route.delays[route.queues.length];
      const stream = obtain(streams, key, () => ({
        flow: index,
        copies: 0,
        hops,
        exit,
        share: 0,
        emitted: -(counted?.lead ?? 0),
      }));
      stream.copies += route.pinned;
      if (judged || counted) stream.share += (route.pinned * meanRate) / sizes.mean;
    }
  });
  const packets = sumOf(streams.values(), ({ share }) => share);
  return [...streams.values()].map((stream) => ({ ...stream, share: stream.share / packets }));
}
