import { depthOf, GaussianQueue } from '../../analysis/gaussian-queue';
import { Mix } from '../../analysis/mix';
import type { NetworkView } from '../../analysis/network-view';
import { inOrderOfArrival, servicesOf, type Service } from '../../analysis/service';
import { minOf, obtain, sumOf } from '../../base/arrays';
import type { BytesPerSecond } from '../../base/units';
import { isTooFar } from '../../methods/exact/obstacles';
import { isInScope } from '../../methods/scope';
import { findFlow, propagationOf, queueIndex, sourceOf, type Network } from '../../network/network';
import { shareLeft } from '../../network/outages';
import { queuesOf } from '../../network/setup';
import { keyOf } from '../../network/topology';
import { isKind, limitOf, type Target } from '../../scenario/targets';
import type { Build } from './limits';
import { roughPassages, surroundingsOf } from './rough-passages';
import type { Hop, Passage } from './passage';

export type { Passage };
export type Capacities = ReadonlyMap<string, Build>;

function capacityAt({ site }: Hop, { degraded }: Passage, capacities: Capacities): BytesPerSecond {
  const build = capacities.get(site);
  return build ? build.capacity * (site === degraded ? shareLeft(build.members) : 1) : Infinity;
}

/** Finite, so that strains can still be compared. */
const OVERLOADED = 1e12;

export class Strains {
  private readonly known = new Map<Hop, Map<number, number>>();

  of(passage: Passage, capacities: Capacities): number {
    const { hops, room, time = 0, depth, packet } = passage;
    let sending = 0;
    let squares = 0;
    for (const hop of hops) {
      const capacity = capacityAt(hop, passage, capacities);
      const wait = this.wait(hop, capacity, depth);
      if (packet === undefined) return (wait * capacity) / (room + time * capacity);
      sending += packet / capacity;
      squares += wait * wait;
    }
    // Independent waits seldom peak together.
    return (sending + Math.sqrt(squares)) / room;
  }

  /** The queue where the target's packets wait longest. */
  bottleneck(passages: readonly Passage[], capacities: Capacities): string | undefined {
    const waits = passages.flatMap((passage) =>
      passage.hops.map((hop) => ({
        queue: hop.queue,
        wait: this.wait(hop, capacityAt(hop, passage, capacities), passage.depth),
      })),
    );
    return waits.sort((a, b) => b.wait - a.wait).at(0)?.queue;
  }

  private wait(hop: Hop, capacity: BytesPerSecond, depth: number): number {
    if (hop.clearing) {
      const { burst, meanRate } = hop.clearing;
      return meanRate < capacity ? burst / (capacity - meanRate) : (OVERLOADED * meanRate) / capacity;
    }
    return this.known.get(hop)?.get(capacity) ?? this.workOut(hop, capacity, depth);
  }

  private workOut(hop: Hop, capacity: BytesPerSecond, depth: number): number {
    const waitUnder = ({ meanRate, variances, packet, share, overtaking, blocking }: Hop['services'][number]) => {
      const rate = share * capacity;
      if (meanRate >= rate) return (OVERLOADED * meanRate) / rate / capacity;
      const backlog = new GaussianQueue(variances, rate - meanRate).reach(depth).level;
      return (backlog + blocking + (packet * meanRate) / rate) / (rate - overtaking);
    };
    return obtain(
      obtain(this.known, hop, () => new Map<number, number>()),
      capacity,
      () => minOf(hop.services, waitUnder),
    );
  }
}

function hopOf(view: NetworkView, queue: number, services: Service[]): Hop {
  const { id, site } = view.network.queues[queue];
  return {
    queue: id,
    site: keyOf(site),
    services: services.map(({ own, ahead, share, blocking }) => {
      const mix = ahead.terms.length > 0 ? new Mix([...own.terms, ...ahead.terms]) : own;
      return {
        share,
        blocking,
        overtaking: ahead.meanRate,
        meanRate: mix.meanRate,
        variances: mix.variances,
        packet: mix.largestPacket,
      };
    }),
  };
}

const sharedHops = new WeakMap<NetworkView, Map<string, Hop>>();

/** The same for all targets of one depth, so that its wait is worked out once. */
const hopInOrder = (view: NetworkView, queue: number, depth: number) =>
  obtain(
    obtain(sharedHops, view, () => new Map<string, Hop>()),
    `${queue} ${depth}`,
    () => hopOf(view, queue, [inOrderOfArrival(view.traffic.at(queue))]),
  );

/** None where capacities make no difference to the target. */
export function passagesOf(view: NetworkView, target: Target): Passage[] {
  const { network } = view;
  if (!isInScope(network, target)) return roughPassages(view, target);
  const depth = depthOf(Math.min(0.1, limitOf(target)));
  if (!isKind(target, 'delay')) {
    const queue = queueIndex(network, target.queue);
    const mix = view.traffic.at(queue);
    const time = isKind(target, 'backlog') ? target.backlogTime : undefined;
    const level = isKind(target, 'backlog') ? target.backlog : view.buffer(queue);
    const room = mix.largestPacket + (time === undefined ? level : 0);
    const hops = [hopInOrder(view, queue, depth)];
    return mix.meanRate > 0 && room < Infinity ? [{ hops, room, time, depth }] : [];
  }
  const flow = findFlow(network, target.flow);
  if (!flow || sumOf(flow.routes, (route) => (isTooFar(route, target.delay) ? route.share : 0)) > target.probability)
    return [];
  const hops = new Map<number, Hop>();
  const hopAt = (queue: number) =>
    network.queues[queue].scheduler === 'fifo'
      ? hopInOrder(view, queue, depth)
      : obtain(hops, queue, () => hopOf(view, queue, servicesOf(view, queue, flow)));
  return flow.routes
    .filter((route) => route.queues.length > 0 && !isTooFar(route, target.delay))
    .map((route) => ({
      hops: route.queues.map(hopAt),
      room: target.delay - propagationOf(route),
      depth,
      packet: sourceOf(network, flow).sizes.largest,
    }));
}

/** Equal for cases in which the target takes the same queues and meets the same load there. */
export function signatureOf(network: Network, target: Target, offered: (queue: number) => number): string {
  if (!isInScope(network, target)) return surroundingsOf(network, target);
  const routes = isKind(target, 'delay') ? findFlow(network, target.flow)?.routes : undefined;
  const loads = queuesOf(network, target).map((queue) => `${queue}:${offered(queue).toPrecision(10)}`);
  return [...loads, ...(routes ?? []).map(propagationOf)].join();
}
