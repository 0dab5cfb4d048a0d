import { obtain } from '../base/arrays';
import { quote } from '../base/input-error';
import type { Seconds } from '../base/units';
import { subjectOf, type Target } from '../scenario/targets';
import type { TcpSpec } from '../scenario/tcp-schema';
import { findFlow, propagationOf, type Flow, type Network, type Route } from './network';
import { queuesOf } from './setup';

export function tcpOf({ sources }: Network, flow: Flow): TcpSpec | undefined {
  const spec = sources[flow.source];
  return spec.type === 'tcp' ? spec : undefined;
}

export function isEndless(network: Network, flow: Flow): boolean {
  const spec = tcpOf(network, flow);
  return spec !== undefined && spec.arrivals === undefined;
}

const withTcp = new WeakMap<Flow[], boolean>();

export const hasTcp = (network: Network) =>
  obtain(withTcp, network.flows, () => network.flows.some((flow) => tcpOf(network, flow)));

/** With no queueing and no transmission. Acknowledgements come back over the same distance. */
export const roundTripOf = (network: Network, flow: Flow, route: Route): Seconds =>
  2 * propagationOf(route) + (tcpOf(network, flow)?.extraRtt ?? 0);

/** The traffic that does not heed the network. */
export const withoutTcp = (network: Network): Network =>
  hasTcp(network) ? { ...network, flows: network.flows.filter((flow) => !tcpOf(network, flow)) } : network;

interface Reach {
  crossed: Set<number>;
  /** For each queue that TCP or a policy bears on, the nearest queue that has one: itself, or one upstream. */
  origins: Map<number, number>;
}

const reaches = new WeakMap<Network, Reach>();

function reachOf(network: Network): Reach {
  return obtain(reaches, network, () => {
    const routes = network.flows.flatMap((flow) => (tcpOf(network, flow) ? flow.routes : []));
    const crossed = new Set(routes.flatMap((route) => route.queues));
    const own = [...network.queues.keys()].filter((queue) => crossed.has(queue) || network.queues[queue].policy);
    const origins = new Map(own.map((queue) => [queue, queue]));
    const feeds = new Map<number, Set<number>>();
    for (const { queues } of own.length > 0 ? network.flows.flatMap((flow) => flow.routes) : [])
      for (let hop = 1; hop < queues.length; hop++) obtain(feeds, queues[hop - 1], () => new Set()).add(queues[hop]);
    for (const [queue, origin] of origins)
      for (const next of feeds.get(queue) ?? []) obtain(origins, next, () => origin);
    return { crossed, origins };
  });
}

export const carriesTcp = (network: Network, queue: number) => reachOf(network).crossed.has(queue);

/** Why formulas and methods for open-loop traffic in plain queues say nothing of these queues, if that is so. */
export function whyNotOpenLoop(network: Network, queues: readonly number[]): string | undefined {
  const { crossed, origins } = reachOf(network);
  const queue = queues.find((each) => origins.get(each) === each) ?? queues.find((each) => origins.has(each));
  const origin = origins.get(queue ?? -1);
  if (queue === undefined || origin === undefined) return undefined;
  const name = (index: number) => quote(network.queues[index].id);
  const place = origin === queue ? name(queue) : `${name(origin)}, upstream of ${name(queue)},`;
  return crossed.has(origin)
    ? `TCP passes ${place} and adapts to the network, which only packet simulation follows.`
    : `The port ${place} has a policy, which only packet simulation follows.`;
}

export function whyTargetNotOpenLoop(network: Network, target: Target): string | undefined {
  const { kind, id } = subjectOf(target);
  const flow = kind === 'flow' ? findFlow(network, id) : undefined;
  return flow && tcpOf(network, flow)
    ? `Flow ${quote(id)} is TCP and adapts to the network, which only packet simulation follows.`
    : whyNotOpenLoop(network, queuesOf(network, target));
}
