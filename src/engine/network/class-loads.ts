import { obtain, sumOf } from '../base/arrays';
import { showRate } from '../base/display';
import { quote } from '../base/input-error';
import { toBitsPerSecond, type Bytes, type BytesPerSecond } from '../base/units';
import { hasTcp, isEndless, tcpOf } from './closed-loop';
import { sourceOf, type Network } from './network';
import { classAt, isLimited, type PortClass } from './policies';
import type { Queue } from './topology';

/** Mean rates. Open-loop traffic is thinned by what it loses upstream, whereas TCP sends it again. */
export interface ClassLoad {
  openLoop: BytesPerSecond;
  transfers: BytesPerSecond;
  /** The number of connections that never end. */
  endless: number;
}

/** A port with no policy is one class. */
export function classesOf({ policy, bufferBytes, bufferPackets }: Queue): PortClass[] {
  return policy?.classes ?? [{ id: '', host: 0, priority: Infinity, weight: 1, bufferBytes, bufferPackets }];
}

/** Roughly the most that a queue holds, with packets of this size. */
export const roomIn = (queue: Queue, packet: Bytes): Bytes =>
  sumOf(classesOf(queue).entries(), ([i, { host, bufferBytes, bufferPackets, aqm }]) => {
    const early = aqm?.type === 'red' ? aqm.max * (aqm.inPackets ? packet : 1) : Infinity;
    return host === i ? Math.min(bufferBytes, bufferPackets * packet, early) : 0;
  });

/** Each round carries a loss one queue further. */
const MOST_ROUNDS = 30;

/** By queue, and by class. */
export function classLoads(network: Network): Map<number, ClassLoad[]> {
  let passing = new Map<number, number[]>();
  for (let round = 0; ; round++) {
    const loads = loadsGiven(network, passing);
    const next = new Map([...loads].map(([queue, own]) => [queue, passingAt(network.queues[queue], own)]));
    const settled = [...next].every(([queue, shares]) =>
      shares.every((share, i) => Math.abs(share - (passing.get(queue)?.[i] ?? 1)) < 1e-12),
    );
    if (settled || round === MOST_ROUNDS) return loads;
    passing = next;
  }
}

/** By class, the share of its mean rate that gets past the policer and through the queue. */
function passingAt(queue: Queue, loads: ClassLoad[]): number[] {
  const classes = classesOf(queue);
  return classes.map((own, i) => {
    const [admitted, open] = [admittedTo(classes, loads, own.host), rateOpenTo(queue, loads, own.host)];
    return queue.removed ? 1 : policedShare(own, loads[i]) * (admitted > open ? open / admitted : 1);
  });
}

const policedShare = ({ police }: PortClass, { openLoop, transfers }: ClassLoad) =>
  Math.min(1, (police?.rate ?? Infinity) / (openLoop + transfers));

function loadsGiven(network: Network, passing: Map<number, number[]>): Map<number, ClassLoad[]> {
  const loads = new Map<number, ClassLoad[]>();
  for (const flow of network.flows) {
    const kind = isEndless(network, flow) ? 'endless' : tcpOf(network, flow) ? 'transfers' : 'openLoop';
    const whole = flow.copies * (kind === 'endless' ? 1 : sourceOf(network, flow).meanRate);
    for (const { share, queues } of flow.routes) {
      let rate = share * whole;
      for (const index of queues) {
        const queue = network.queues[index];
        const own = obtain(loads, index, () => classesOf(queue).map(() => ({ openLoop: 0, transfers: 0, endless: 0 })));
        const at = queue.policy ? classAt(queue.policy, flow) : 0;
        own[at][kind] += rate;
        if (kind === 'openLoop') rate *= passing.get(index)?.[at] ?? 1;
      }
    }
  }
  return loads;
}

/** What gets past the policers into the queue of class `host`. Endless connections are left out. */
export const admittedTo = (classes: PortClass[], loads: ClassLoad[], host: number): BytesPerSecond =>
  sumOf(classes.keys(), (i) =>
    classes[i].host === host
      ? Math.min(loads[i].openLoop + loads[i].transfers, classes[i].police?.rate ?? Infinity)
      : 0,
  );

/**
 * The most that a class's queue could be served at. Endless connections in other classes may be held back elsewhere,
 * so they are taken to leave it room.
 */
export function rateOpenTo(queue: Queue, loads: ClassLoad[], host: number): BytesPerSecond {
  const classes = classesOf(queue);
  const { priority, weight } = classes[host];
  const others = classes.flatMap((each, i) =>
    each.host === i && i !== host ? { ...each, wants: admittedTo(classes, loads, i) } : [],
  );
  let left = queue.capacity - sumOf(others, (other) => (other.priority < priority ? other.wants : 0));
  const peers = others.filter((other) => other.priority === priority);
  let weights = weight + sumOf(peers, (peer) => peer.weight);
  for (const peer of peers.sort((a, b) => a.wants / a.weight - b.wants / b.weight)) {
    left -= Math.min(peer.wants, (left * peer.weight) / weights);
    weights -= peer.weight;
  }
  return Math.max(0, left);
}

export interface Unsteady {
  queue: number;
  class: number;
  /** Follows the queue's name. */
  reason: string;
}

const show = (rate: BytesPerSecond) => showRate(toBitsPerSecond(rate));
const fills = (offered: number, room: number) => offered > 0 && offered >= room * (1 - 1e-9);

/** Where transfers pile up without end, whatever the buffer, or the backlog of a class does. */
export function unsteadyClasses(network: Network): Unsteady[] {
  if (!hasTcp(network) && !network.queues.some(({ policy }) => policy)) return [];
  return [...classLoads(network)].flatMap(([index, loads]) => {
    const queue = network.queues[index];
    const classes = classesOf(queue);
    return classes.flatMap((own, i) => {
      const open = rateOpenTo(queue, loads, own.host);
      const within = queue.policy ? ` in class ${quote(own.id)}` : '';
      const piling = (offered: BytesPerSecond, room: BytesPerSecond) => ({
        queue: index,
        class: i,
        reason:
          `TCP transfers${within} offer ${show(offered)} and can get at most ${show(room)}, ` +
          'so they would pile up for ever, whatever the buffer',
      });
      if (own.police && fills(loads[i].transfers, own.police.rate)) return piling(loads[i].transfers, own.police.rate);
      if (own.host !== i) return [];
      const transfers = sumOf(classes.keys(), (k) => (classes[k].host === i ? loads[k].transfers : 0));
      if (fills(transfers, open)) return piling(transfers, open);
      const admitted = admittedTo(classes, loads, i);
      if (!queue.policy || isLimited(own) || own.aqm?.type === 'red' || !fills(admitted, open)) return [];
      const reason =
        `class ${quote(own.id)} is offered ${show(admitted)} and can get at most ${show(open)}. ` +
        'Its buffer is unlimited, so its backlog would grow for ever';
      return { queue: index, class: i, reason };
    });
  });
}

/** By queue and class, the share of the mean rate that a policer lets through. */
export function policedShares(network: Network): Map<number, number[]> {
  if (!network.queues.some(({ policy }) => policy?.classes.some(({ police }) => police))) return new Map();
  return new Map(
    [...classLoads(network)].map(([queue, loads]) => [
      queue,
      classesOf(network.queues[queue]).map((own, i) => policedShare(own, loads[i])),
    ]),
  );
}
