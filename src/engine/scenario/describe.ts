import { showSize, showTime } from '../display';
import type { TargetFigures } from '../simulation/figures';
import type { Target } from './schema';

/** The event whose probability a target bounds. */
export function describeTarget(target: Target): string {
  if ('flow' in target) return `${target.flow} delayed over ${showTime(target.delay)}`;
  return 'loss' in target ? `loss at ${target.queue}` : `backlog at ${target.queue} over ${showSize(target.backlog)}`;
}

/** A verdict that rests on a doubtful interval says so. */
export function describeOutcome({ met, standing, low, high, limit }: TargetFigures): string {
  if (met === null) return low <= limit && limit < high ? 'too close to call' : 'not judged';
  return `${standing === 'unreliable' || standing === 'estimate' ? 'likely ' : ''}${met ? 'met' : 'missed'}`;
}
