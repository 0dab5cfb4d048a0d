import { showSize, showTime } from '../../engine/base/display';
import type { Plot, Series } from '../../engine/charts/plot';
import type { Names } from '../../engine/editing/names';
import type { Simulation } from '../../engine/simulation/simulate';
import { exactly } from '../../engine/statistics/estimate';

/** Of each kind. More lines could not be told apart. */
const MOST_LINES = 3;

/** Windows and backlogs share an axis: what a window holds beyond the path's own length is what queues. */
export function timelinePlot({ timeline }: Simulation, names: Names): Plot | undefined {
  if (!timeline) return undefined;
  const { times, windows, backlogs } = timeline;
  const highest = (values: number[]) => Math.max(...values);
  const deep = backlogs.filter(({ values }) => highest(values) >= highest(backlogs[0].values) / 10);
  const lines = [
    ...windows.slice(0, MOST_LINES).map(({ id, values }) => ({ name: `Window of ${id}`, values })),
    ...deep.slice(0, MOST_LINES).map(({ id, values }) => ({ name: `Backlog at ${names.queue(id)}`, values })),
  ];
  return {
    title: 'Windows and queues over time',
    x: { name: 'Time in one replication', unit: 's', show: showTime, tight: true },
    y: { name: 'Window or backlog', unit: 'B', show: showSize, min: 0 },
    series: lines.map(({ name, values }, colour): Series => ({
      name,
      colour,
      look: 'line',
      points: values.map((value, i) => ({ x: times[i], ...exactly(value), standing: 'simulated' })),
    })),
  };
}
