import type { Command } from 'commander';
import { DEFAULTS } from '../../engine/base/defaults';
import { showProbability, showRate, showTime } from '../../engine/base/display';
import { describeTarget, showFigureOf } from '../../engine/scenario/targets';
import { hasTcpOrPolicy } from '../../engine/simulation/figures';
import { sweepWarnings, type Sweep } from '../../engine/simulation/sweep';
import { SHOW } from '../../engine/simulation/sweep-parameters';
import { describeVerdict } from '../../engine/statistics/verdict';
import { simulating, onFile, type RunFlags } from './options';
import { LEGEND, paragraphs, table, withInterval } from './table';
import { printResult, withCommands } from './terminal';

export function addSweep(program: Command): void {
  simulating(onFile(program, 'sweep', 'simulate at each of several values of one number'))
    .requiredOption('--vary <id.field>', 'such as edge.capacity, a->b.buffer or calls.source.peak')
    .requiredOption('--values <list>', 'such as "500, 600, 700 kbit/s"')
    .option('--precision <ratio>', `wanted half-width of intervals (default: ${DEFAULTS.precision})`)
    .action(async (file: string, flags: RunFlags<'precision'> & { vary: string; values: string }) => {
      const { json, threads, cluster, vary, values, period, ...options } = flags;
      const sweep = await withCommands({ threads, cluster }, (call) =>
        call('file.sweep', { file, vary, values, period, options }),
      );
      printResult({ ...sweep, warnings: sweepWarnings(sweep) }, json, printSweep);
    });
}

function printSweep({ parameter, points }: Sweep): string {
  const show = SHOW[parameter.dimension];
  const queues = points.flatMap(({ value, overloaded, simulation }) =>
    simulation
      ? simulation.queues
          .filter(({ packets }) => packets > 0)
          .map(({ id, meanWait, loss }) => [id, withInterval(meanWait, showTime), withInterval(loss, showProbability)])
          .map((row) => [show(value), ...row])
      : overloaded.map((id) => [show(value), id, 'overloaded', '']),
  );
  const flows = points.flatMap(({ value, simulation }) =>
    (simulation?.flows ?? []).map(({ id, meanWait, throughput, meanCompletion }) => [
      show(value),
      id,
      withInterval(meanWait, showTime),
      withInterval(throughput, showRate),
      withInterval(meanCompletion, showTime),
    ]),
  );
  const byFlow = points.some(({ simulation }) => simulation && hasTcpOrPolicy(simulation));
  const targets = points.flatMap(({ value, simulation }) =>
    (simulation?.targets ?? []).map((figures) => [
      show(value),
      describeTarget(figures.target),
      withInterval(figures, showFigureOf(figures.target)),
      describeVerdict(figures),
    ]),
  );
  const varied = `${parameter.owner}: ${parameter.name}`;
  return paragraphs(
    table([varied, 'Queue', 'Mean wait', 'Loss'], queues),
    byFlow && table([varied, 'Flow', 'Mean wait', 'Throughput', 'Mean completion'], flows),
    targets.length > 0 && table([varied, 'Target', 'Measured', ''], targets),
    LEGEND,
  );
}
