import { showTime } from '../base/display';
import { listIds } from '../charts/figure-text';
import { measureOf } from '../scenario/buffer-schema';
import type { Configuration, RemedyKind } from './configuration';
import type { Rejection } from './remedies';

/** "give calls priority on link a – b" */
export function describeChange(change: Configuration): string {
  const names = listIds(
    change.ports.map(({ name }) => name),
    3,
  );
  const where = `${change.ports[0].site.list === 'links' ? 'on' : 'at'} ${names}`;
  if (change.kind === 'priority')
    return `give ${listIds(
      change.flows.map(({ id }) => id),
      3,
    )} priority ${where}`;
  if (change.kind === 'fq-codel') return `run FQ-CoDel ${where}`;
  return `cut the buffer to ${showTime(measureOf(change.buffer).value)} ${where}`;
}

/** What it costs the traffic that has no target. */
export const SIDE_EFFECTS: Record<RemedyKind, string> = {
  priority:
    'With priority, other traffic starves if the favoured flows grow to fill the port. A policer prevents that.',
  'fq-codel': 'Under FQ-CoDel every busy connection gets an equal share, and those that queue lose more.',
  buffer: 'With a smaller buffer TCP loses more, and may no longer fill the link.',
};

const OUTCOMES: Record<Rejection['outcome'], string> = {
  missed: 'misses a target',
  undecided: 'is not shown to meet every target',
  drops: 'only drops the packets that would be late',
};

export const describeRejection = (rejection: Rejection) =>
  `Also tried: ${describeChange(rejection)}. It ${OUTCOMES[rejection.outcome]}.`;
