import { maxOf, minOf } from '../../base/arrays';
import { toBytesPerSecond } from '../../base/units';
import { queuesOf } from '../../network/setup';
import type { NetworkView } from '../../analysis/network-view';
import { isKind, type QueueingTarget } from '../../scenario/targets';
import { BUDGETS } from '../method';
import { canDecide } from '../reach';
import { packetsPerSecond, type Asked } from './asking';
import type { Facts } from './queue-facts';
import { PACKET_SCALE, type Study } from './study';

/** From this speed on, the longest run of packets spans too few bursts to be sure of a quiet result. */
const FAST = toBytesPerSecond(1e9);
/** With fewer packets in a slot, the fluid saves too little to be worth its bias. */
const WORTHWHILE = 30;
/** Episodes at the limit that make a run of packets as good as any of the fluid. */
const AMPLE = 50;

/** Whether every queue at which the target is measured is fast. */
export const isFast = ({ network }: NetworkView, target: QueueingTarget) =>
  minOf(queuesOf(network, target), (queue) => network.queues[queue].capacity) >= FAST;

/** Whether the longest run of packets could decide it, if it needed only these queues. */
export function packetsDecide(view: NetworkView, target: QueueingTarget, hopsPerSecond: number): boolean {
  return canDecide(view, target, { seed: 1, warmup: 0, replications: 1, duration: BUDGETS.most / hopsPerSecond });
}

/** On fast links packets still rule the lowest levels, where a short run of them is enough. */
export function isAmongPackets(facts: Facts, { levels, target }: Asked): boolean {
  const nearest = maxOf(levels, ([queue, level]) => facts.at(queue).packets.reach / Math.max(1, level));
  return PACKET_SCALE.rules * nearest > 1 && packetsDecide(facts.view, target, packetsPerSecond(facts, levels.keys()));
}

export function arePacketsBetter(facts: Facts, { approaches, episode, limit }: Study): boolean {
  const hops = packetsPerSecond(facts, approaches.keys());
  const slot = minOf(approaches.values(), (approach) => approach.slot);
  return hops * slot < WORTHWHILE * approaches.size || (hops * AMPLE * episode) / limit <= BUDGETS.most;
}

/** A target that is missed by far needs a much shorter run than one near its limit. The guess errs up to tenfold. */
export function packetsShowMiss(facts: Facts, { target, guess, limit, approaches }: Study): boolean {
  const likely = { ...target, [isKind(target, 'loss') ? 'loss' : 'probability']: guess / 10 };
  return guess / 10 > limit && packetsDecide(facts.view, likely, packetsPerSecond(facts, approaches.keys()));
}
