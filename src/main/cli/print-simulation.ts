import {
  plural,
  showCount,
  showPercent,
  showProbability,
  showRate,
  showSize,
  showTime,
} from '../../engine/base/display';
import { describeTarget, showFigureOf } from '../../engine/scenario/targets';
import { hasTcpOrPolicy, type FlowFigures, type QueueFigures } from '../../engine/simulation/figures';
import { describePrecision } from '../../engine/simulation/precision';
import type { Simulation } from '../../engine/simulation/simulate';
import type { RunSettings } from '../../engine/statistics/run-settings';
import { describeVerdict } from '../../engine/statistics/verdict';
import { LEGEND, paragraphs, table, withInterval } from './table';

export function printRun({ replications, duration, warmup, seed }: RunSettings): string {
  return `${plural(replications, 'replication')} of ${showTime(duration)} after ${showTime(warmup)} of warm-up, seed ${seed}`;
}

function printClasses(queues: QueueFigures[]): string | false {
  const rows = queues.flatMap(({ id: queue, classes = [] }) =>
    classes.map(({ id, utilization, meanWait, loss }) => [
      queue,
      id,
      showPercent(utilization),
      withInterval(meanWait, showTime),
      withInterval(loss, showProbability),
    ]),
  );
  return rows.length > 0 && table(['Queue', 'Class', 'Utilisation', 'Mean wait', 'Loss'], rows);
}

const printThroughput = (flows: FlowFigures[]) =>
  table(
    ['Flow', 'Throughput'],
    flows.map(({ id, throughput }) => [id, withInterval(throughput, showRate)]),
  );

function printTransfers(flows: FlowFigures[]): string | false {
  const rows = flows.flatMap(({ id, transfers, meanCompletion, completionPercentiles = [] }) => {
    const within = (wanted: number) => completionPercentiles.find(({ percent }) => percent === wanted);
    const times = [meanCompletion, within(50), within(99)].map((time) => withInterval(time, showTime));
    return transfers === undefined ? [] : [[id, showCount(transfers), ...times]];
  });
  return rows.length > 0 && table(['Flow', 'Transfers', 'Mean completion', 'Half within', '99% within'], rows);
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
    printClasses(busy),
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
    hasTcpOrPolicy({ queues, flows }) && printThroughput(flows),
    printTransfers(flows),
    targets.length > 0 &&
      table(
        ['Target', 'Allowed', 'Measured', ''],
        targets.map((figures) => [
          describeTarget(figures.target),
          showFigureOf(figures.target)(figures.limit),
          withInterval(figures, showFigureOf(figures.target)),
          describeVerdict(figures),
        ]),
      ),
    [`${printRun(run)}: ${showCount(packetHops)} packet-hops.`, describePrecision(precision), LEGEND].join('\n'),
  );
}
