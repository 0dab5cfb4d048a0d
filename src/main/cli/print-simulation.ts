import {
  plural,
  showCount,
  showPercent,
  showProbability,
  showRate,
  showSize,
  showTime,
} from '../../engine/base/display';
import { describeTarget } from '../../engine/scenario/targets';
import type { FlowFigures } from '../../engine/simulation/figures';
import { describePrecision } from '../../engine/simulation/precision';
import type { Simulation } from '../../engine/simulation/simulate';
import type { RunSettings } from '../../engine/statistics/run-settings';
import { describeVerdict } from '../../engine/statistics/verdict';
import { LEGEND, paragraphs, table, withInterval } from './table';

export function printRun({ replications, duration, warmup, seed }: RunSettings): string {
  return `${plural(replications, 'replication')} of ${showTime(duration)} after ${showTime(warmup)} of warm-up, seed ${seed}`;
}

export function printSimulation({ queues, flows, targets, run, precision, packetHops }: Simulation): string {
  const busy = queues.filter((queue) => queue.packets > 0);
  const delayAt = (flow: FlowFigures, wanted: number) =>
    withInterval(
      flow.delayPercentiles.find(({ percent }) => percent === wanted),
      showTime,
    );
  return paragraphs(
    table(
      ['Queue', 'Capacity', 'Utilisation', 'Mean wait', 'Loss'],
      busy.map((queue) => [
        queue.id,
        showRate(queue.capacity),
        showPercent(queue.utilization),
        withInterval(queue.meanWait, showTime),
        withInterval(queue.loss, showProbability),
      ]),
    ),
    busy.length < queues.length && `No packets reached ${plural(queues.length - busy.length, 'other queue')}.`,
    ...busy.map(({ id, overflow }) => {
      const rows = overflow.map((point) => [showSize(point.level), withInterval(point, showProbability)]);
      return `Overflow at ${id}\n${table(['Backlog over', 'Share of arriving packets'], rows, '  ')}`;
    }),
    table(
      ['Flow', 'Mean wait', 'Mean delay', '99% of delays under', '99.9% under', 'Loss'],
      flows.map((flow) => [
        flow.id,
        withInterval(flow.meanWait, showTime),
        withInterval(flow.meanDelay, showTime),
        delayAt(flow, 99),
        delayAt(flow, 99.9),
        withInterval(flow.loss, showProbability),
      ]),
    ),
    targets.length > 0 &&
      table(
        ['Target', 'Allowed', 'Measured', ''],
        targets.map((figures) => [
          describeTarget(figures.target),
          showProbability(figures.limit),
          withInterval(figures, showProbability),
          describeVerdict(figures),
        ]),
      ),
    [`${printRun(run)}: ${showCount(packetHops)} packet-hops.`, describePrecision(precision), LEGEND].join('\n'),
  );
}
