import type { NetworkView } from '../../analysis/network-view';
import { sumOf } from '../../base/arrays';
import { sourceOf } from '../../network/network';
import { isKind, levelOf, limitOf } from '../../scenario/targets';
import { exactly } from '../../statistics/estimate';
import { workedOut, type Figure } from '../figure';
import { BUDGETS, type Brief, type Question, type Refusal, type Run } from '../method';
import { playerOf } from '../offsets/traced';
import { causesOf } from './causes';
import { byCapacity, byLevel, type Ladder } from './ladder';
import { LOOKUP } from './past';
import { sceneOf, type Scene } from './scene';
import type { Tally } from './tally';
import { aimAt, type Tilt } from './tilts';

export interface LookBackRun extends Run {
  place: number;
  scene: Scene;
  tilts: Tilt[];
  ladder: Ladder;
  /** The longest that the likely causes take. */
  time: number;
  seed: number;
  /** Samples in each replication. */
  batch: number;
  budget: number;
  thorough: boolean;
  /** What earlier runs for this target drew, and how many replications they took. */
  earlier?: { tally: Tally; replications: number };
}

export const NAME = 'look-back';
/** Enough to show what a sample costs, and how many more are needed. */
const FIRST = { replications: 4, batch: 64 };
/** The dearest sample that leaves room for enough of them. */
export const MOST_PER_SAMPLE = BUDGETS.most / 1000;
/** The exponent of luck that untilted models can be trusted to supply. */
const MOST_LUCK = 3;

export const TOO_SLOW =
  'Looking back over the traces would take too long: too many packets or copies bear on each one.';

export function designFor(
  { view, settings, thorough, forced }: Brief,
  { place, target, budget }: Question,
): LookBackRun | Refusal | { place: number; figure: Figure } {
  if (settings.duration !== undefined && !forced) return { place, reason: 'A run of a given length was asked for.' };
  const scene = sceneOf(view, target);
  if ('reason' in scene) return { place, ...scene };
  if (costOf(view, scene, 0) > MOST_PER_SAMPLE) return { place, reason: TOO_SLOW, notable: true };

  const { tilts, reach, exponent, time, luck } = aimAt(scene, thorough);
  if (exponent === Infinity && isBeyondReach(scene)) {
    const reason = 'The traces cannot reach this level, even if the worst bursts of all their copies come together.';
    return { place, figure: { ...workedOut(exactly(0), NAME), reason } };
  }
  const surging = scene.order.some((queue) => view.surges(queue).length > 0);
  if (luck > MOST_LUCK || surging)
    return {
      place,
      reason: 'Looking back over the traces cannot judge it, since rare bursts of model traffic matter too.',
      notable: true,
    };
  const cost = costOf(view, scene, time);
  if (cost > MOST_PER_SAMPLE) return { place, reason: TOO_SLOW, notable: true };

  // A figure far under its limit is bounded by way of lower levels. Any other may be steering a search for capacity.
  const steering = scene.plain && !thorough && exponent < 3 - Math.log(limitOf(target));
  const [queue] = scene.order;
  const ladder = steering
    ? byCapacity(levelOf(target) ?? 0, scene.network.queues[queue].capacity, view.loads[queue].offered)
    : byLevel(scene, reach);
  return {
    ...FIRST,
    work: FIRST.replications * FIRST.batch * cost,
    place,
    scene,
    tilts,
    ladder,
    time,
    seed: settings.seed ?? 1,
    budget,
    thorough,
  };
}

/** A first guess at one sample's work, if a cause takes `time`. */
function costOf({ loads }: NetworkView, { order, streams, plain }: Scene, time: number): number {
  const copies = sumOf(streams, (stream) => stream.copies);
  return sumOf(order, (queue) => {
    const { ratio, packetsPerSecond } = loads[queue];
    // Each leap of the search shortens the window by about the load.
    return LOOKUP.exact * copies * (30 + 3 / -Math.log(ratio)) + (plain ? 0 : 3 * time * packetsPerSecond);
  });
}

/** Copies that share a queue hold no more than they would in queues of their own, at the same load. */
function isBeyondReach(scene: Scene): boolean {
  const { network, streams, order, plain, target } = scene;
  if (!plain) return false;
  const rateOf = ({ flow }: { flow: number }) => sourceOf(network, network.flows[flow]).meanRate;
  const speed = network.queues[order[0]].capacity / sumOf(streams, (stream) => stream.copies * rateOf(stream));
  const deepest = sumOf(streams, ({ flow, copies }) => {
    const tape = playerOf(network, network.flows[flow])?.tape;
    return tape ? copies * tape.deepestBacklog((speed * tape.bytes) / tape.period) : Infinity;
  });
  const routes = isKind(target, 'delay') ? streams.filter(({ share }) => share > 0).length : 1;
  return routes === 1 && deepest <= causesOf(scene, 1)[0].level;
}
