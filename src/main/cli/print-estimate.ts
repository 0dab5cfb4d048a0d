import type { QueueEstimate } from '../../engine/analysis/estimate';
import { plural, showPercent, showProbability, showSize, showTime } from '../../engine/base/display';
import { paragraphs, table } from './table';

const optional = (value: number | undefined, show: (value: number) => string) =>
  value === undefined ? '' : show(value);

function printQueue({ id, load, overflow, meanWait, loss, notes, declined }: QueueEstimate): string {
  if (declined) return `No formula for ${id}. ${declined} Use simulate or check.`;
  const facts = [
    `load ${showPercent(load)}`,
    optional(meanWait, (wait) => `mean wait ${showTime(wait)}`),
    optional(loss, (share) => `loss ${showProbability(share)}`),
  ];
  const rows = overflow.map((point) => [
    showSize(point.level),
    showProbability(point.value),
    point.standing,
    point.method,
    optional(point.bahadurRao, showProbability),
    optional(point.timeScale, showTime),
  ]);
  return [
    `Overflow at ${id} (${facts.filter(Boolean).join(', ')})`,
    table(['Backlog over', 'Probability', 'Standing', 'Method', 'Bahadur-Rao (errs low)', 'Builds in'], rows, '  '),
    ...notes.map((note) => `  ${note}`),
  ].join('\n');
}

export function printEstimate({ queues }: { queues: QueueEstimate[] }): string {
  const busy = queues.filter(({ load, declined }) => load > 0 || declined);
  return paragraphs(
    ...busy.map(printQueue),
    busy.length < queues.length && `No traffic reaches ${plural(queues.length - busy.length, 'other queue')}.`,
  );
}
