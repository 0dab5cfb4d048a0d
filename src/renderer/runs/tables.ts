import type { QueueEstimate } from '../../engine/analysis/estimate';
import {
  plural,
  showNumber,
  showPercent,
  showProbability,
  showRate,
  showSize,
  showTime,
} from '../../engine/base/display';
import type { Show } from '../../engine/charts/figure-text';
import { figureCell, numberCell, verdictCell, type Cell, type Table } from '../../engine/charts/table';
import type { Names } from '../../engine/editing/names';
import { limitCell } from '../../engine/planning/answers/tables';
import { describeTarget, showFigureOf } from '../../engine/scenario/targets';
import type { Percentile } from '../../engine/simulation/figures';
import type { Simulation } from '../../engine/simulation/simulate';
import { KINDS, measured, showLevel, titleOf, type NamedRun, type Subject } from './tails';

export const percentile = (all: Percentile[], wanted: number) => all.find(({ percent }) => percent === wanted);

/** How many targets have each verdict. */
export function targetTally({ targets }: Simulation): Cell[] {
  const verdicts = targets.map(verdictCell);
  return [...new Map(verdicts.map(({ text, tone }) => [text, tone]))].map(([word, tone]) => ({
    text: `${plural(verdicts.filter(({ text }) => text === word).length, 'target')} ${word}`,
    tone,
  }));
}

export function targetTable({ targets }: Simulation, names: Names): Table {
  return {
    name: 'Targets',
    columns: ['Target', 'Allowed', 'Measured', 'Verdict'],
    rows: targets.map((figures) => [
      { text: describeTarget(names.inResult(figures.target)) },
      limitCell(figures),
      figureCell(figures, showFigureOf(figures.target)),
      verdictCell(figures),
    ]),
  };
}

export function percentileTable(name: string, rows: { name: string; percentiles: Percentile[] }[], show: Show): Table {
  const percents = rows.at(0)?.percentiles.map(({ percent }) => percent) ?? [];
  return {
    name: 'Percentiles',
    columns: [name, ...percents.map((percent) => `${percent}% at most`)],
    rows: rows.map((row) => [
      { text: row.name },
      ...percents.map((percent) => figureCell(percentile(row.percentiles, percent), show)),
    ]),
  };
}

export function runPercentileTable(runs: NamedRun[], subject: Subject, names: Names): Table {
  const rows = runs.map(({ name, simulation }) => ({
    name,
    percentiles: measured(simulation, subject)?.percentiles ?? [],
  }));
  return percentileTable(titleOf(subject, names), rows, KINDS[subject.kind].axis.show);
}

export function levelTable(simulation: Simulation, subject: Subject, names: Names): Table {
  const tail = measured(simulation, subject)?.tail ?? [];
  return {
    name: 'Levels',
    columns: [`${titleOf(subject, names)} over`, 'Share of packets'],
    rows: tail.map((point) => [
      numberCell(point.level, (level) => showLevel(tail, subject.kind, level)),
      figureCell(point, showProbability),
    ]),
  };
}

export function queueTable({ queues }: Simulation, names: Names): Table {
  return {
    name: 'Queues',
    columns: ['Queue', 'Capacity', 'Utilisation', 'Mean wait', 'Backlog, 99%', 'Backlog, 99.9%', 'Loss'],
    rows: queues
      .filter(({ packets }) => packets > 0)
      .map((queue) => [
        { text: names.queue(queue.id), link: queue.id },
        numberCell(queue.capacity, showRate),
        numberCell(queue.utilization, showPercent),
        figureCell(queue.meanWait, showTime),
        ...[99, 99.9].map((percent) => figureCell(percentile(queue.backlogPercentiles, percent), showSize)),
        figureCell(queue.loss, showProbability),
      ]),
  };
}

export function flowTable({ flows }: Simulation): Table {
  return {
    name: 'Flows',
    columns: ['Flow', 'Mean wait', 'Mean delay', 'Delay, 99%', 'Delay, 99.9%', 'Loss'],
    rows: flows.map((flow) => {
      const unknown = flow.packets === 0 && flow.addedWait === 0 && flow.meanWait.standing !== 'exact';
      const absent: Cell = { text: 'not simulated', order: -Infinity };
      return [
        { text: flow.id, link: flow.id },
        ...[flow.meanWait, flow.meanDelay].map((mean) => (unknown ? absent : figureCell(mean, showTime))),
        ...[99, 99.9].map((percent) => figureCell(percentile(flow.delayPercentiles, percent), showTime)),
        flow.packets === 0 ? absent : figureCell(flow.loss, showProbability),
      ];
    }),
  };
}

export function estimateTable({ overflow }: QueueEstimate): Table {
  const prefixes = { exact: '', estimate: '≈ ', bound: 'at most ' };
  const chance = (value: number) => (value === 0 ? 'negligible' : showProbability(value));
  return {
    name: 'Estimate',
    columns: ['Backlog over', 'Probability', 'Bahadur-Rao (errs low)', 'Builds in, t*', 'θ*', 'Effective bandwidth'],
    rows: overflow.map(({ level, value, standing, method, ...point }) => [
      numberCell(level, showSize),
      {
        text: value === 0 && standing !== 'exact' ? chance(value) : prefixes[standing] + showProbability(value),
        detail: standing === 'exact' ? `exact: ${method}` : method,
        order: value,
      },
      numberCell(point.bahadurRao, chance),
      numberCell(point.timeScale, showTime),
      numberCell(point.spaceScale, (theta) => `${showNumber(theta)} /B`),
      numberCell(point.effectiveBandwidth, showRate),
    ]),
  };
}
