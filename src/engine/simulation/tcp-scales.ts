import { maxOf, minOf, obtain, sumOf } from '../base/arrays';
import type { Bytes, BytesPerSecond, Seconds } from '../base/units';
import { admittedTo, classesOf, classLoads, rateOpenTo, type ClassLoad } from '../network/class-loads';
import { hasTcp, roundTripOf, tcpOf } from '../network/closed-loop';
import { endlessRoutes } from '../network/endless';
import { sourceOf, type Flow, type Network, type Route } from '../network/network';
import { classAt, type PortClass } from '../network/policies';
import type { TcpSpec } from '../scenario/tcp-schema';
import { CUBIC, RENO_BETA } from '../traffic/tcp/congestion-window';
import { LEAST_TIMEOUT, LONGEST_TIMEOUT } from '../traffic/tcp/connection';
import { FIRST_WINDOW } from '../traffic/tcp/tcp';
import { transferSizes } from '../traffic/tcp/transfer-sizes';

/** Rough times of one TCP flow on one route. They size runs and bound what a run may miss, but are no results. */
export interface TcpScale {
  flow: Flow;
  route: Route;
  /** With its bottleneck's buffer full. */
  roundTrip: Seconds;
  /** How long it takes to forget its state: one tooth of the window's saw, or a busy spell of transfers. */
  cycle: Seconds;
  packetsPerSecond: number;
  /** Between its flow's transfers; 0 if it is endless. */
  gap: Seconds;
}

/** Loads above this are taken as this, so that times stay finite. */
const HIGHEST_LOAD = 0.98;

const known = new WeakMap<Network, TcpScale[]>();

export const tcpScales = (network: Network): TcpScale[] =>
  hasTcp(network) ? obtain(known, network, () => findScales(network)) : [];

/** Long enough for a few teeth of the saw. 0 with no TCP. */
export const timelineSpanOf = (network: Network): Seconds =>
  Number((5 * maxOf(tcpScales(network), ({ cycle }) => cycle)).toPrecision(1));

function findScales(network: Network): TcpScale[] {
  const loads = classLoads(network);
  const endless = new Map(endlessRoutes(network).map((each) => [each.route, each]));
  return network.flows.flatMap((flow) => {
    const spec = tcpOf(network, flow);
    if (!spec) return [];
    return flow.routes.map((route) => {
      const ports = route.queues.map((queue) => portOf(network, queue, loads.get(queue) ?? [], flow, spec));
      const narrowest = ports.toSorted((a, b) => a.rate - b.rate).at(0);
      const idle = roundTripOf(network, flow, route) + sumOf(ports, ({ rate }) => spec.packet / rate);
      const full = idle + (narrowest ? narrowest.room / narrowest.rate : 0);
      const { meanRate, sizes } = sourceOf(network, flow);
      const own = endless.get(route);
      const times = own
        ? sawtooth(spec, Math.min(own.rate, narrowest?.rate ?? Infinity), idle, full)
        : spell(spec, ports, idle, full);
      const packetsPerSecond = own?.packetsPerSecond ?? (flow.copies * route.share * meanRate) / sizes.mean;
      return { flow, route, ...times, packetsPerSecond, gap: 1 / (flow.copies * (spec.arrivals ?? Infinity)) };
    });
  });
}

interface Port {
  /** What the flow's class can have, and how much of that the traffic with a mean rate takes. */
  rate: BytesPerSecond;
  load: number;
  endless: number;
  /** The backlog at which it starts to drop. */
  room: Bytes;
}

function portOf(network: Network, index: number, loads: ClassLoad[], flow: Flow, spec: TcpSpec): Port {
  const queue = network.queues[index];
  const classes = classesOf(queue);
  const at = queue.policy ? classAt(queue.policy, flow) : 0;
  const { host, police } = classes[at];
  const open = Math.min(rateOpenTo(queue, loads, host), police?.rate ?? Infinity);
  const rate = Math.max(open, (1 - HIGHEST_LOAD) * Math.min(queue.capacity, police?.rate ?? Infinity));
  return {
    rate,
    load: Math.min(HIGHEST_LOAD, admittedTo(classes, loads, host) / rate),
    endless: sumOf(loads, (load) => load.endless),
    room: Math.min(roomOf(classes[at], rate, spec.packet), roomOf(classes[host], rate, spec.packet)),
  };
}

function roomOf({ bufferBytes, bufferPackets, aqm, police }: PortClass, rate: BytesPerSecond, packet: Bytes): Bytes {
  const early = aqm?.type === 'red' ? aqm.max * (aqm.inPackets ? packet : 1) : 4 * (aqm?.target ?? Infinity) * rate;
  return Math.min(bufferBytes, bufferPackets * packet, early, police?.rate === rate ? police.burst : Infinity);
}

function sawtooth(spec: TcpSpec, rate: BytesPerSecond, idle: Seconds, full: Seconds) {
  const capped = rate * full >= spec.window;
  const roundTrip = capped ? Math.max(idle, spec.window / rate) : full;
  const packets = (rate * roundTrip) / spec.packet;
  const fall = (1 - CUBIC.beta) * packets;
  const cubic = Math.min(Math.cbrt(fall / CUBIC.scale), (fall / CUBIC.friendly) * roundTrip);
  const reno = capped ? 0 : (1 - RENO_BETA) * packets * roundTrip;
  // A window of a few packets lives by timeouts, and with less than one they back off for long.
  const timeouts = packets < 4 ? Math.min(LONGEST_TIMEOUT / 2, (5 * LEAST_TIMEOUT) / Math.min(1, packets) ** 2) : 0;
  return { roundTrip, cycle: Math.max(4 * roundTrip, timeouts, spec.algorithm === 'cubic' ? cubic : reno) };
}

/** Processor sharing forgets in about a transfer's time / (1 − ρ)², for the transfer that a random byte is in. */
function spell(spec: TcpSpec, ports: Port[], idle: Seconds, full: Seconds) {
  const { mean, meanSquare } = transferSizes(spec.size ?? 1);
  const size = meanSquare / mean;
  const sharing = maxOf(ports, ({ rate, load, endless }) => ((1 + endless) * size) / rate / (1 - load) ** 2);
  const alone = Math.min(size, spec.window) / minOf(ports, ({ rate }) => rate);
  const roundTrip = Math.min(full, idle + alone);
  const rounds = 1 + Math.log2(1 + size / (FIRST_WINDOW * spec.packet)) + size / spec.window;
  return { roundTrip, cycle: sharing + rounds * idle + roundTrip };
}
