import { showCount, showPercent, showProbability, showRate, showTime } from '../../engine/base/display';
import { figureCell, numberCell, type Table } from '../../engine/charts/table';
import type { Names } from '../../engine/editing/names';
import { hasTcpOrPolicy } from '../../engine/simulation/figures';
import type { Simulation } from '../../engine/simulation/simulate';
import { percentile } from './tables';

function classTable({ queues }: Simulation, names: Names): Table {
  return {
    name: 'Classes',
    columns: ['Class', 'Queue', 'Utilisation', 'Mean wait', 'Loss'],
    rows: queues.flatMap(({ id: queue, packets, classes = [] }) =>
      (packets > 0 ? classes : []).map(({ id, utilization, meanWait, loss }) => [
        { text: id },
        { text: names.queue(queue) },
        numberCell(utilization, showPercent),
        figureCell(meanWait, showTime),
        figureCell(loss, showProbability),
      ]),
    ),
  };
}

function throughputTable({ flows }: Simulation): Table {
  const simulated = flows.filter(({ packets }) => packets > 0);
  const ofTransfers = simulated.some(({ transfers }) => transfers !== undefined);
  const more = ['Transfers', 'Mean completion', 'Completion, 50%', 'Completion, 99%'];
  return {
    name: ofTransfers ? 'Throughput and completion' : 'Throughput',
    columns: ['Flow', 'Throughput', ...(ofTransfers ? more : [])],
    rows: simulated.map(({ id, throughput, transfers, meanCompletion, completionPercentiles = [] }) => {
      const completion = [meanCompletion, ...[50, 99].map((percent) => percentile(completionPercentiles, percent))];
      const own = [numberCell(transfers, showCount), ...completion.map((figure) => figureCell(figure, showTime))];
      return [{ text: id }, figureCell(throughput, showRate), ...(ofTransfers ? own : [])];
    }),
  };
}

/** None for a run with neither TCP nor a policy. */
export const tcpTables = (simulation: Simulation, names: Names): Table[] =>
  hasTcpOrPolicy(simulation) ? [classTable(simulation, names), throughputTable(simulation)] : [];
