import { minOf, range } from '../../base/arrays';
import type { BytesPerSecond } from '../../base/units';
import { queueIndex } from '../../network/network';
import { byQueueingKind } from '../../scenario/targets';
import { leastDelay, roomAt } from './causes';
import type { Scene } from './scene';

/** Ever harder versions of the target, so that one sample judges them all: it climbs until it fails one. */
export interface Ladder {
  /** A backlog or a whole delay. Infinity stands for a loss. */
  rungs: { level: number; capacity?: BytesPerSecond }[];
  /** The place of the target itself. */
  own: number;
}

const LEVELS = 32;
/** Rungs of spare capacity. */
const SPARE = { step: 1.03, below: 16, above: 20 };

/** From no waiting to a little beyond the target, or beyond the fraction of it that can be reached. */
export function byLevel(scene: Scene, reach: number): Ladder {
  const { network, streams, target } = scene;
  const { from, to, own } = byQueueingKind<Record<'from' | 'to' | 'own', number>>(target, {
    backlog: ({ backlog }) => ({ from: 0, to: backlog, own: backlog }),
    loss: ({ queue }) => ({ from: 0, to: roomAt(scene, queueIndex(network, queue)), own: Infinity }),
    delay: ({ delay }) => {
      const judged = streams.filter(({ share }) => share > 0);
      return { from: minOf(judged, (stream) => leastDelay(scene, stream), delay), to: delay, own: delay };
    },
  });
  const steps = range(LEVELS).map((step) => from + ((to - from) * reach * 1.3 * (step + 1)) / LEVELS);
  const levels = [...new Set([...steps, own])].sort((a, b) => a - b);
  return { rungs: levels.map((level) => ({ level })), own: levels.indexOf(own) };
}

export function byCapacity(level: number, capacity: BytesPerSecond, meanRate: BytesPerSecond): Ladder {
  const rungs = range(SPARE.below + 1 + SPARE.above).map((step) => ({
    level,
    capacity: capacity + (capacity - meanRate) * (SPARE.step ** (step - SPARE.below) - 1),
  }));
  return { rungs, own: SPARE.below };
}
