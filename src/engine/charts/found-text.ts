import { plural, showCount, showOdds, showRate } from '../base/display';
import type { Found } from '../base/job';

/** "Of 158 targets, 12 met and 2 missed so far; worst: backlog at a->b over 1 MB (1 in 40)" */
export function describeFound({ targets, met, missed, worst }: Found): string {
  const first = worst.at(0);
  const counts = `Of ${plural(targets, 'target')}, ${showCount(met)} met and ${showCount(missed)} missed so far`;
  return first ? `${counts}; worst: ${first.event} (${(first.least ? showRate : showOdds)(first.value)})` : counts;
}
