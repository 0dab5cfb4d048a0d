import { showProbability, showRate, showSize, showTime } from '../../engine/base/display';
import { listIds } from '../../engine/charts/figure-text';
import { TRANSFERS_AXIS, type Axis, type Plot, type Rule } from '../../engine/charts/plot';
import { figureCell, numberCell, verdictCell, type Cell, type Table } from '../../engine/charts/table';
import type { Names } from '../../engine/editing/names';
import { describeTarget, isKind, isLeast } from '../../engine/scenario/targets';
import type { FlowFigures, QueueFigures, TargetFigures } from '../../engine/simulation/figures';
import type { Simulation } from '../../engine/simulation/simulate';
import type { Sweep } from '../../engine/simulation/sweep';
import { SHOW } from '../../engine/simulation/sweep-parameters';
import type { Estimate } from '../../engine/statistics/estimate';
import { percentile } from '../runs/tables';

/** A figure that can be followed across a sweep. */
export interface Measure {
  name: string;
  axis: Axis;
  limit?: number;
  read: (simulation: Simulation) => Estimate | TargetFigures | undefined;
}

type Reading<Figures> = [name: string, axis: Axis, read: (figures: Figures) => Estimate | undefined];

const SHARE: Axis = { name: 'Share of packets', show: showProbability, log: true };
const TIME: Axis = { name: 'Time', unit: 's', show: showTime, min: 0 };
const SIZE: Axis = { name: 'Backlog', unit: 'B', show: showSize, min: 0 };
const RATE: Axis = { name: 'Throughput', unit: 'bit/s', show: showRate, min: 0 };
const UNITS = { rate: 'bit/s', size: 'B', time: 's', ratio: undefined };

const OF_QUEUES: Reading<QueueFigures>[] = [
  ['mean wait', TIME, (queue) => queue.meanWait],
  ['backlog, 99%', SIZE, (queue) => percentile(queue.backlogPercentiles, 99)],
  ['backlog, 99.9%', SIZE, (queue) => percentile(queue.backlogPercentiles, 99.9)],
  ['loss', SHARE, (queue) => queue.loss],
];
const OF_FLOWS: Reading<FlowFigures>[] = [
  ['mean delay', TIME, (flow) => flow.meanDelay],
  ['delay, 99%', TIME, (flow) => percentile(flow.delayPercentiles, 99)],
  ['delay, 99.9%', TIME, (flow) => percentile(flow.delayPercentiles, 99.9)],
  ['loss', SHARE, (flow) => flow.loss],
];
const OF_TCP: Reading<FlowFigures>[] = [['throughput', RATE, (flow) => flow.throughput]];
const OF_TRANSFERS: Reading<FlowFigures>[] = [
  ['mean completion', TIME, (flow) => flow.meanCompletion],
  ['completion, 99%', TIME, (flow) => percentile(flow.completionPercentiles ?? [], 99)],
];

export function measuresOf({ points }: Sweep, names: Names): Measure[] {
  const simulations = points.flatMap(({ simulation }) => simulation ?? []);
  const targets = (simulations.at(0)?.targets ?? []).map(({ target, limit }): Measure => ({
    name: `Target: ${describeTarget(names.inResult(target))}`,
    axis: isLeast(target) ? RATE : isKind(target, 'completion') ? TRANSFERS_AXIS : SHARE,
    limit,
    read: (simulation) => simulation.targets.find((each) => JSON.stringify(each.target) === JSON.stringify(target)),
  }));
  function family<Figures extends { id: string; packets: number }>(
    noun: string,
    list: (simulation: Simulation) => Figures[],
    readings: Reading<Figures>[],
  ): Measure[] {
    const busy = (simulation: Simulation) => list(simulation).filter(({ packets }) => packets > 0);
    return [...new Set(simulations.flatMap(busy).map(({ id }) => id))].flatMap((id) =>
      readings.map(([name, axis, read]) => ({
        name: `${noun} ${noun === 'Queue' ? names.queue(id) : id}: ${name}`,
        axis,
        read(simulation: Simulation) {
          const figures = busy(simulation).find((each) => each.id === id);
          return figures && read(figures);
        },
      })),
    );
  }
  return [
    ...targets,
    ...family('Queue', ({ queues }) => queues, OF_QUEUES),
    ...family('Flow', ({ flows }) => flows, OF_FLOWS),
    ...family('Flow', ({ flows }) => flows.filter(({ tcp }) => tcp), OF_TCP),
    ...family('Flow', ({ flows }) => flows.filter(({ transfers }) => transfers), OF_TRANSFERS),
  ];
}

/** A parameter's owner is "Node a", "Link 1 (a and b)" or "Flow f", by ids. */
export const ownerName = (owner: string, { node }: Names) =>
  owner
    .replace(/(?<=^Node ).*/s, node)
    .replace(/(?<=^Link .* \()(.+) (and|to) (.+)(?=\)$)/s, (_, from: string, joint: string, to: string) =>
      [node(from), joint, node(to)].join(' '),
    );

/** For the plot and the table. Its runs keep their ids, by which the measures find their figures. */
export const namedSweep = (sweep: Sweep, names: Names): Sweep => ({
  ...sweep,
  parameter: { ...sweep.parameter, owner: ownerName(sweep.parameter.owner, names) },
  points: sweep.points.map((point) => ({ ...point, overloaded: point.overloaded.map(names.queue) })),
});

const labelOf = ({ parameter }: Sweep) => `${parameter.owner}: ${parameter.name}`;

export function sweepPlot(sweep: Sweep, { name, axis, limit, read }: Measure): Plot {
  const { dimension } = sweep.parameter;
  const points = sweep.points.flatMap(({ value, simulation }) => {
    const figure = simulation && read(simulation);
    return figure ? [{ ...figure, x: value }] : [];
  });
  const rules = sweep.points
    .filter(({ overloaded }) => overloaded.length > 0)
    .map(({ value }): Rule => ({ axis: 'x', at: value, label: 'overloaded', tone: 'bad' }));
  if (limit !== undefined) rules.push({ axis: 'y', at: limit, label: 'allowed', tone: 'text-soft' });
  // A log axis has no place for a loss that is exactly 0.
  const log = axis.log && points.every(({ high }) => high > 0);
  return {
    title: `${name}, against ${labelOf(sweep)}`,
    x: { name: labelOf(sweep), unit: UNITS[dimension], show: SHOW[dimension] },
    y: { ...axis, log },
    series: [{ name, colour: 0, look: 'measured', points }],
    rules,
  };
}

export function sweepTable(sweep: Sweep, measure: Measure | undefined): Table {
  const judged = measure?.limit !== undefined;
  return {
    name: 'Sweep points',
    columns: [labelOf(sweep), measure?.name ?? 'Result', ...(judged ? ['Verdict'] : []), 'Load', 'Precision'],
    rows: sweep.points.map(({ value, overloaded, simulation }) => {
      const figure = simulation && measure?.read(simulation);
      const none: Cell = { text: '–' };
      return [
        numberCell(value, SHOW[sweep.parameter.dimension]),
        simulation
          ? figureCell(figure, measure?.axis.show ?? showProbability)
          : { text: 'no steady state', order: Infinity },
        ...(judged ? [figure && 'met' in figure ? verdictCell(figure) : none] : []),
        overloaded.length > 0
          ? { text: 'overloaded', detail: `at ${listIds(overloaded, 3)}`, tone: 'bad' }
          : { text: 'stable' },
        simulation ? { text: simulation.precision.reached ? 'reached' : 'not reached' } : none,
      ];
    }),
  };
}
