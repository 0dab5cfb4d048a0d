import { minOf, obtain, sumOf } from '../../base/arrays';
import type { Bytes, Seconds } from '../../base/units';
import { propagationOf, secondsPerByte, sourceOf, type Flow, type Route } from '../../network/network';
import { flowOf, queuesOf } from '../../network/setup';
import { isKind, limitOf, type Target } from '../../scenario/targets';
import type { Question } from '../method';
import type { Facts } from './queue-facts';

/** A question, in the terms of queues and levels. */
export interface Asked extends Question {
  limit: number;
  /** Each queue where it is measured, and the backlog at which that queue alone would miss it. */
  levels: Map<number, Bytes>;
  flow?: Flow;
}

/** Propagation, and the transmission of a packet of this size. */
export const travelOf = ({ view }: Facts, route: Route, packet: Bytes): Seconds =>
  propagationOf(route) + packet * secondsPerByte(view.network, route);

/** What a delay leaves for the flow's largest packets to wait on a route. */
export const slackOf = (facts: Facts, flow: Flow, route: Route, delay: Seconds): Seconds =>
  delay - travelOf(facts, route, sourceOf(facts.view.network, flow).sizes.largest);

export function askedOf(facts: Facts, question: Question): Asked {
  const { view } = facts;
  const { target } = question;
  const head = { ...question, limit: limitOf(target) };
  if (!isKind(target, 'delay')) {
    const [queue] = queuesOf(view.network, target);
    return { ...head, levels: new Map([[queue, levelAt(facts, queue, target)]]) };
  }
  const flow = flowOf(view.network, target.flow);
  const slacks = new Map<number, Seconds[]>();
  for (const route of flow.routes)
    for (const queue of route.queues) obtain(slacks, queue, () => []).push(slackOf(facts, flow, route, target.delay));
  const levels = [...slacks].map(([queue, each]) => [queue, minOf(each, Number) * facts.at(queue).capacity] as const);
  return { ...head, flow, levels: new Map(levels) };
}

/** A packet is lost only if it meets a nearly full buffer. */
function levelAt({ view }: Facts, queue: number, target: Target<'backlog' | 'loss'>): Bytes {
  return isKind(target, 'backlog') ? target.backlog : view.buffer(queue) - view.traffic.at(queue).largestPacket;
}

export const packetsPerSecond = ({ view }: Facts, queues: Iterable<number>) =>
  sumOf(queues, (queue) => view.loads[queue].packetsPerSecond);
