import { sumOf } from '../base/arrays';
import type { Bytes } from '../base/units';
import { isOverloaded } from '../network/load';
import type { Flow } from '../network/network';
import { Mix, mixOf } from './mix';
import type { NetworkView } from './network-view';

/** One way to bound a flow's wait at a queue: it waits for the backlog of `own` and `ahead`, served at `share` of the capacity. */
export interface Service {
  own: Mix;
  /** Also overtakes it while it waits. */
  ahead: Mix;
  share: number;
  /** A packet of neither that may be in the way. */
  blocking: Bytes;
}

export const inOrderOfArrival = (own: Mix): Service => ({ own, ahead: new Mix([]), share: 1, blocking: 0 });

/** Each of them holds, so the best counts. */
export function servicesOf({ network, traffic }: NetworkView, queue: number, flow: Flow): Service[] {
  const visits = traffic.visits[queue];
  const part = (holds: (other: Flow) => boolean) => mixOf(visits.filter((visit) => holds(visit.flow))).compact();
  switch (network.queues[queue].scheduler) {
    case 'fifo':
      return [inOrderOfArrival(traffic.at(queue))];
    case 'priority': {
      const [ahead, own, behind] = [-1, 0, 1].map((side) =>
        part(({ priority }) => Math.sign(priority - flow.priority || 0) === side),
      );
      return [{ own, ahead, share: 1, blocking: behind.largestPacket }];
    }
    case 'wfq': {
      const [own, others] = [part((other) => other === flow), part((other) => other !== flow)];
      const share = flow.weight / sumOf(new Set(visits.map((visit) => visit.flow)), ({ weight }) => weight);
      // It gets at least its share, and fares no worse than if it were served last.
      return [
        { ...inOrderOfArrival(own), share, blocking: share * others.largestPacket },
        { own, ahead: others, share: 1, blocking: 0 },
      ];
    }
  }
}

/** Whether an overloaded queue gives this flow less than it sends. A scheduler may protect it. */
export function isStarved(view: NetworkView, queue: number, flow: Flow): boolean {
  const { scheduler, capacity } = view.network.queues[queue];
  if (scheduler !== 'wfq')
    return servicesOf(view, queue, flow).every(({ own, ahead }) =>
      isOverloaded({ ratio: (own.meanRate + ahead.meanRate) / capacity }),
    );
  const rates = new Map<Flow, number>();
  for (const visit of view.traffic.visits[queue])
    rates.set(visit.flow, (rates.get(visit.flow) ?? 0) + visit.flow.copies * visit.route.share * visit.source.meanRate);
  // For it to keep up, every other flow gets as much for its weight, or all that it sends.
  const level = (rates.get(flow) ?? 0) / flow.weight;
  return isOverloaded({ ratio: sumOf(rates, ([other, rate]) => Math.min(rate, level * other.weight)) / capacity });
}
