import { maxOf, sumOf } from '../../base/arrays';
import type { Bytes, BytesPerSecond, Seconds } from '../../base/units';
import { queueIndex, sourceOf } from '../../network/network';
import { byQueueingKind } from '../../scenario/targets';
import type { Scene, Stream } from './scene';

/** A way for the judged packet to meet its fate: some streams bring one queue more than it can send. */
export interface Cause {
  queue: number;
  capacity: BytesPerSecond;
  /** The backlog that it takes. */
  level: Bytes;
  /** By stream: when its window closes, and for how long before that it goes on after the packet has come. */
  windows: ({ end: Seconds; overtakes: Seconds } | undefined)[];
}

const leadTo = ({ hops }: Stream, queue: number) => hops.find((hop) => hop.queue === queue)?.lead;

/** A judged packet's delay with no waiting. */
export function leastDelay({ network }: Scene, { hops, exit, flow }: Stream): Seconds {
  const { mean } = sourceOf(network, network.flows[flow]).sizes;
  return exit + sumOf(hops, ({ queue, delay }) => delay + mean / network.queues[queue].capacity);
}

/** The causes of a `fraction` of the target's level. A poor guess costs samples, and biases nothing. */
export function causesOf(scene: Scene, fraction: number): Cause[] {
  const { network, streams, target } = scene;
  const atQueue = (queue: number, level: Bytes): Cause => ({
    queue,
    capacity: network.queues[queue].capacity,
    level: fraction * level,
    windows: streams.map((stream) => {
      const lead = leadTo(stream, queue);
      return lead === undefined ? undefined : { end: -lead, overtakes: 0 };
    }),
  });
  return byQueueingKind(target, {
    backlog: ({ queue, backlog }) => [atQueue(queueIndex(network, queue), backlog)],
    loss: ({ queue }) => [atQueue(queueIndex(network, queue), roomAt(scene, queueIndex(network, queue)))],
    delay({ delay }) {
      const judged = streams.filter(({ share }) => share > 0);
      const queues = new Map(judged.flatMap((stream) => stream.hops.map(({ queue }) => [queue, stream])));
      return [...queues].flatMap(([queue, own]) =>
        waitsAt(scene, queue, own, fraction * Math.max(0, delay - leastDelay(scene, own))),
      );
    },
  });
}

/** The backlog from which packets are lost. A buffer counted in packets is taken at their mean size. */
export function roomAt({ network, streams }: Scene, queue: number): Bytes {
  const sources = streams
    .filter((stream) => leadTo(stream, queue) !== undefined)
    .map(({ flow, share }) => ({ share, sizes: sourceOf(network, network.flows[flow]).sizes }));
  const { bufferBytes, bufferPackets } = network.queues[queue];
  const bySeats = (bufferPackets - 1) * sumOf(sources, ({ share, sizes }) => share * sizes.mean);
  return Math.max(0, Math.min(bySeats, bufferBytes - maxOf(sources, ({ sizes }) => sizes.largest)));
}

function waitsAt({ network, streams }: Scene, queue: number, own: Stream, wait: Seconds): Cause[] {
  const { capacity, scheduler } = network.queues[queue];
  const arrival = leadTo(own, queue) ?? 0;
  const flowOf = (stream: Stream) => network.flows[stream.flow];
  /** `rank` is below 0 for a stream that overtakes the packet, 0 for one that takes its turn, and above 0 for one that yields. */
  const cause = (rate: BytesPerSecond, rank: (stream: Stream) => number): Cause => ({
    queue,
    capacity: rate,
    level: wait * rate,
    windows: streams.map((stream) => {
      const [lead, overtakes] = [leadTo(stream, queue), rank(stream) < 0 ? wait : 0];
      return lead === undefined || rank(stream) > 0 ? undefined : { end: arrival - lead + overtakes, overtakes };
    }),
  });
  if (scheduler === 'fifo') return [cause(capacity, () => 0)];
  const { priority, weight } = flowOf(own);
  // Two flows with no priority are equal, though ∞ − ∞ is not 0.
  if (scheduler === 'priority') return [cause(capacity, (stream) => flowOf(stream).priority - priority || 0)];

  const others = streams.filter((stream) => stream.flow !== own.flow && leadTo(stream, queue) !== undefined);
  const assured = (capacity * weight) / (weight + sumOf(new Set(others.map(flowOf)), (flow) => flow.weight));
  const left = capacity - sumOf(others, (stream) => stream.copies * sourceOf(network, flowOf(stream)).meanRate);
  return [
    cause(capacity, (stream) => (stream.flow === own.flow ? 0 : -1)),
    cause(Math.max(assured, left), (stream) => (stream.flow === own.flow ? 0 : 1)),
  ];
}
