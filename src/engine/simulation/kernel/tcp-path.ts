import type { WaitLaw } from '../../analysis/removed-waits';
import { maxOf, sumOf } from '../../base/arrays';
import type { Seconds } from '../../base/units';
import { propagationOf, type Network, type Route } from '../../network/network';
import type { TcpSpec } from '../../scenario/tcp-schema';
import type { Hop } from './hops';

/** The fixed times of a connection's loop. A removed queue is part of them, with its transmission and its mean wait. */
export interface TcpPath {
  /** Propagation from the source to the first kept queue. */
  lead: Seconds;
  /** From a delivery or a drop until the sender hears of it. */
  returnDelay: Seconds;
  /** From leaving the last kept queue until the sender hears of the delivery. */
  echoDelay: Seconds;
  roundTrip: Seconds;
  /** Transmission time for each byte, at the kept queues. */
  secondsPerByte: number;
  /** A full packet's time at the slowest queue. */
  packetTime: Seconds;
}

export function tcpPath({ queues }: Network, spec: TcpSpec, route: Route, hops: Hop[], waits: WaitLaw[] = []): TcpPath {
  const propagation = propagationOf(route);
  const sending = (queue: number) => spec.packet / queues[queue].capacity;
  const removed =
    sumOf(route.queues, (queue) => (queues[queue].removed ? sending(queue) : 0)) + sumOf(waits, ({ mean }) => mean);
  const returnDelay = propagation + spec.extraRtt + removed;
  return {
    lead: hops.at(0)?.delay ?? 0,
    returnDelay,
    echoDelay: Math.max(0, propagation - sumOf(hops, ({ delay }) => delay)) + returnDelay,
    roundTrip: propagation + returnDelay,
    secondsPerByte: sumOf(hops, ({ queue }) => 1 / queues[queue].capacity),
    packetTime: maxOf(route.queues, sending),
  };
}
