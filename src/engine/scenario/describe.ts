import { showSize, showTime } from '../display';
import type { Target } from './schema';

/** The event whose probability a target bounds. */
export function describeTarget(target: Target): string {
  if ('flow' in target) return `${target.flow} delayed over ${showTime(target.delay)}`;
  return 'loss' in target ? `loss at ${target.queue}` : `backlog at ${target.queue} over ${showSize(target.backlog)}`;
}
