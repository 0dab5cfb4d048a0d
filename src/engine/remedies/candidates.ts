import { minOf, obtain, sumOf } from '../base/arrays';
import type { Bytes, Seconds } from '../base/units';
import { unusedId } from '../editing/policies';
import { classesOf } from '../network/class-loads';
import { carriesTcp, isEndless, roundTripOf, tcpOf } from '../network/closed-loop';
import {
  findFlow,
  propagationOf,
  queueIndex,
  secondsPerByte,
  sourceOf,
  type Flow,
  type Network,
} from '../network/network';
import type { Outage } from '../network/outages';
import { classAt } from '../network/policies';
import { Rerouter } from '../network/rerouting';
import { namerOf, siteOf, type Setup } from '../network/setup';
import { keyOf } from '../network/topology';
import { isKind, subjectOf, type Target } from '../scenario/targets';
import type { Configuration, Port } from './configuration';

/** A target that is not met, and the queues that a purchase would be for. */
export interface Miss {
  place: number;
  queues: string[];
  failure?: Outage;
  period?: number;
}

export interface Candidate {
  change: Configuration;
  /** A delay target counts only packets that arrive, so dropping the late ones would meet it. These rule that out. */
  guards: Target[];
}

/** A miss at one queue. */
interface Spot {
  network: Network;
  target: Target;
  flow?: Flow;
  queue: number;
}

/** Beyond so many ports it is a redesign, not a remedy. */
const MOST_PORTS = 12;
/** The part of the time that a delay target leaves which a smaller buffer may take. */
const HEADROOM = 0.85;
const LEAST_BUFFER: Bytes = 4 * 1500;

const flowsAt = ({ network, queue }: Spot) =>
  network.flows.filter(({ routes }) => routes.some(({ queues }) => queues.includes(queue)));

/** The changes that are worth a run. */
export function remedyCandidates({ setup, misses }: { setup: Setup; misses: Miss[] }): Candidate[] {
  const rerouter = new Rerouter(setup);
  const networks = new Map<string, Network>();
  const spots = misses.flatMap(({ place, queues, failure, period }) => {
    const network = obtain(networks, JSON.stringify([failure, period]), () => rerouter.after(failure, period).network);
    const target = setup.scenario.targets[place];
    const { kind, id } = subjectOf(target);
    const flow = kind === 'flow' ? findFlow(network, id) : undefined;
    return queues.map((each): Spot => ({ network, target, flow, queue: queueIndex(network, each) }));
  });
  const ports = portsOf(setup, spots);
  if (ports.length === 0 || ports.length > MOST_PORTS) return [];

  const missed = new Set(spots.flatMap(({ flow }) => flow?.id ?? []));
  const hasRivals = (spot: Spot) => spot.flow !== undefined && flowsAt(spot).some(({ id }) => !missed.has(id));
  const meetsTcp = ({ network, queue }: Spot) => carriesTcp(network, queue);
  // A policy would take the place of a scheduler that the planner has chosen.
  const open = spots.every(({ network, queue }) => network.queues[queue].scheduler === 'fifo');
  // An endless flow with priority would starve all others.
  const modest = spots.filter((spot) => hasRivals(spot) && spot.flow && !isEndless(spot.network, spot.flow));
  const buffer = spots.every(meetsTcp) ? smallerBuffer(spots) : undefined;
  const guards = guardsOf(setup, spots);
  const candidates: Candidate[] = [];
  if (open && modest.length > 0) candidates.push({ change: priorityFor(setup, modest), guards: [] });
  if (open && spots.every((spot) => hasRivals(spot) || meetsTcp(spot)))
    candidates.push({ change: { kind: 'fq-codel', ports }, guards });
  if (buffer !== undefined) candidates.push({ change: { kind: 'buffer', ports, buffer: { time: buffer } }, guards });
  return candidates;
}

function portsOf({ scenario }: Setup, spots: Spot[]): Port[] {
  const nameOf = namerOf(scenario);
  const ports = new Map<string, Port>();
  for (const { network, queue, flow } of spots) {
    const { site, policy } = network.queues[queue];
    const port = obtain(ports, keyOf(site), () => ({ site: siteOf(site), name: nameOf(site), classes: [] }));
    if (!policy) continue;
    const own = flow ? [policy.classes[classAt(policy, flow)]] : policy.classes;
    port.classes = [...new Set([...port.classes, ...own.map(({ host }) => policy.classes[host].id)])];
  }
  return [...ports.values()];
}

function priorityFor(setup: Setup, spots: Spot[]): Configuration {
  const { policies, flows } = setup.scenario;
  // A plain scheduler keeps within reach of the methods for fast links and rare events.
  const plain =
    policies.length === 0 && flows.every(({ priority, source }) => priority === undefined && source.type !== 'tcp');
  const lasts = policies.map(({ classes }) => classes[classes.length - 1].id);
  const fresh = unusedId(
    'urgent',
    policies.flatMap(({ classes }) => classes.map(({ id }) => id)),
  );
  // The last class of a policy holds every unmarked flow too, so a flow must leave it to overtake them.
  const classOf = (flow: Flow) =>
    flow.class === undefined || [...lasts, 'default'].includes(flow.class) ? fresh : flow.class;
  const promoted = new Map(spots.flatMap(({ flow }) => (flow ? [[flow.id, plain ? undefined : classOf(flow)]] : [])));
  return {
    kind: 'priority',
    ports: portsOf(setup, spots),
    flows: [...promoted].map(([id, name]) => ({ id, class: name })),
  };
}

/** As a time. None unless it is smaller than what some port has, and still holds a few packets at each. */
function smallerBuffer(spots: Spot[]): Seconds | undefined {
  const wanted = minOf(
    spots,
    (spot) => timeAllowed(spot) / spots.filter(({ target }) => target === spot.target).length,
  );
  if (!(wanted > 0 && wanted < Infinity)) return undefined;
  const unit = 10 ** (Math.floor(Math.log10(wanted)) - 1);
  const time = Number((Math.floor(wanted / unit) * unit).toPrecision(2));
  const queues = spots.map(({ network, queue }) => network.queues[queue]);
  const shrinks = queues.some((queue) =>
    classesOf(queue).some((own) => Math.min(own.bufferBytes, 1500 * own.bufferPackets) > time * queue.capacity),
  );
  return shrinks && queues.every(({ capacity }) => time * capacity >= LEAST_BUFFER) ? time : undefined;
}

/** With no level to keep under, one round trip: the classic buffer that keeps a link full. */
function timeAllowed(spot: Spot): Seconds {
  const { network, target, flow, queue } = spot;
  if (isKind(target, 'backlog')) return (HEADROOM * target.backlog) / network.queues[queue].capacity;
  if (isKind(target, 'delay') && flow) {
    const { largest } = sourceOf(network, flow).sizes;
    const left = minOf(
      flow.routes,
      (route) => target.delay - propagationOf(route) - largest * secondsPerByte(network, route),
    );
    return HEADROOM * left;
  }
  if (!isKind(target, 'completion')) return Infinity;
  const trips = flowsAt(spot).flatMap((each) =>
    tcpOf(network, each) ? roundTripOf(network, each, each.routes[0]) : [],
  );
  return sumOf(trips, Number) / trips.length;
}

/** A flow that cannot resend may lose no more of its packets than may be late, unless it has a loss target. */
function guardsOf({ scenario }: Setup, spots: Spot[]): Target[] {
  const crossing = new Set(
    spots.flatMap((spot) => flowsAt(spot).flatMap((flow) => (tcpOf(spot.network, flow) ? [] : flow.id))),
  );
  for (const target of scenario.targets) if (isKind(target, 'flow-loss')) crossing.delete(target.flow);
  return scenario.targets.flatMap((target) =>
    isKind(target, 'delay') && crossing.has(target.flow) ? { flow: target.flow, loss: target.probability } : [],
  );
}
