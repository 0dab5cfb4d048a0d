import type { NetworkView } from '../../analysis/network-view';
import { obtain, sumOf } from '../../base/arrays';
import { quote } from '../../base/input-error';
import { influencers } from '../../decomposition/focus';
import { isOverloaded } from '../../network/load';
import { propagationOf, sourceOf, type Flow, type Route } from '../../network/network';
import { flowOf, queuesOf } from '../../network/setup';
import { isKind, kindOf, levelOf, type QueueingTarget } from '../../scenario/targets';
import { visits, type Hop, type Layout, type Stream } from './queues/layout';
import { Unfit } from './refusals';
import { isTiltable, merges } from './senders/laws';

/** Each stream that may emit the tagged packet needs tilts for all the others. */
const MOST_STREAMS = 48;

/** Every queue that can reach the target, since the advisor's scores are made for shallow levels. */
export function layOut(view: NetworkView, target: QueueingTarget): Layout {
  const { network } = view;
  const judged = queuesOf(network, target);
  const order = upstreamFirst(view, influencers(view, judged));
  const full = order.find((queue) => isOverloaded(view.loads[queue]));
  if (full !== undefined) throw new Unfit(`${quote(network.queues[full].id)} is overloaded`, false);
  const places = new Map(order.map((queue, place) => [queue, place]));
  const own = isKind(target, 'delay') ? flowOf(network, target.flow) : undefined;
  const byFlow = order.some((queue) => network.queues[queue].scheduler === 'wfq');

  const alike = new Map<string, Stream>();
  network.flows.forEach((flow, index) => {
    for (const route of flow.routes) {
      const hops = hopsOf(route, places);
      if (hops.length === 0 && flow === own) throw new Unfit('some of the flow meets no queue');
      if (hops.length === 0) continue;
      const stream = streamOf(view, flow, route, hops, index);
      const key = [flow.source, hops, flow.priority, (byFlow || flow === own) && [index, stream.propagation]];
      const same = obtain(alike, JSON.stringify(key), () => ({ ...stream, copies: 0, meanRate: 0 }));
      same.copies += stream.copies;
      same.meanRate += stream.meanRate;
      if (alike.size > MOST_STREAMS) throw new Unfit('too many different flows can affect it');
    }
  });

  const queue = own ? undefined : order.length - 1;
  const counted = (stream: Stream) =>
    queue === undefined ? network.flows[stream.flow] === own : visits(stream, queue);
  const packetsOf = (stream: Stream) => (counted(stream) ? stream.meanRate / stream.meanSize : 0);
  const total = sumOf(alike.values(), packetsOf);
  const queues = order.map((each) => network.queues[each]);
  const { bufferBytes, bufferPackets } = queues[queues.length - 1];
  return {
    queues,
    streams: [...alike.values()].map((stream) => ({ ...stream, share: packetsOf(stream) / total })),
    traces: network.traces,
    kind: kindOf(target),
    queue,
    level: levelOf(target) ?? Math.min(bufferBytes, bufferPackets),
    fluid: false,
  };
}

function upstreamFirst({ feeders }: NetworkView, queues: Set<number>): number[] {
  const order = new Set<number>();
  while (order.size < queues.size) {
    const ready = [...queues].filter(
      (queue) => !order.has(queue) && [...feeders[queue].keys()].every((feeder) => order.has(feeder)),
    );
    if (ready.length === 0) throw new Unfit('queues that can affect it feed each other in a circle');
    for (const queue of ready) order.add(queue);
  }
  return [...order];
}

function hopsOf({ queues, delays }: Route, places: Map<number, number>): Hop[] {
  let lead = 0;
  return queues.flatMap((each, hop) => {
    lead += delays[hop];
    const queue = places.get(each);
    return queue === undefined ? [] : { queue, lead };
  });
}

function streamOf({ network }: NetworkView, flow: Flow, route: Route, hops: Hop[], index: number): Stream {
  const spec = network.sources[flow.source];
  if (!isTiltable(spec))
    throw new Unfit(`${quote(flow.id)} is ${spec.shaper ? 'shaped' : `${spec.type} traffic`}, which it cannot tilt`);
  // Poisson packets that are sprayed are Poisson on each route.
  if (flow.sprayed > 0 && route.sprayShare > 0 && !merges(spec, false))
    throw new Unfit(`${quote(flow.id)} is sprayed over several paths`);
  const copies = route.pinned + flow.sprayed * route.sprayShare;
  const { meanRate, sizes, burstTime, paced } = sourceOf(network, flow);
  if (paced && spec.type === 'trace') throw new Unfit(`${quote(flow.id)} replays counts, which it cannot tilt`);
  if (paced && sizes.smallest === 0)
    throw new Unfit(`${quote(flow.id)} paces packets of unlimited size, which it cannot tilt`);
  return {
    spec,
    copies,
    hops,
    propagation: propagationOf(route),
    flow: index,
    id: flow.id,
    priority: flow.priority,
    weight: flow.weight,
    meanRate: copies * meanRate,
    meanSize: sizes.mean,
    largest: sizes.largest,
    unbounded: sizes.smallest === 0 && spec.type !== 'trace',
    burstTime,
    share: 0,
  };
}
