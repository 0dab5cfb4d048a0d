import { showNumber, showPercent } from '../../base/display';
import { closeWithin, middle, scaled, type Bounds } from '../../channel/bounds';
import { TOLERANCE } from '../../channel/stack-capacity';
import { exactPoint, type Axis, type Plot, type PlotPoint, type Rule, type Series } from '../../charts/plot';
import type { Answer } from '../answer';
import type { Curves, SimulatedPoint } from '../curves';
import { IN_SLOTS, inMeasure, type Measure, type Measures } from './measures';

/** Slots are named once, on the axis, and not at every tick. */
function axisOf(name: string, measure: Measure): Axis {
  const { unit, show } = measure;
  const bare = measure === IN_SLOTS.load || measure === IN_SLOTS.time;
  return bare ? { name: `${name} in ${unit}`, show: showNumber } : { name, unit, show };
}

/** A band between the bounds. Where they close it is one line, and if they part anywhere each has a line of its own. */
function boundedSeries(name: string, colour: number, curve: (Bounds & { x: number })[]): Series[] {
  const line = (points: PlotPoint[]): Series => ({ name, colour, look: 'line', points });
  const between = (point: Bounds & { x: number }, note: string): PlotPoint => ({
    ...point,
    value: middle(point),
    standing: closeWithin(point, TOLERANCE.chart) ? 'exact' : 'estimate',
    note,
  });
  if (curve.every((point) => closeWithin(point, TOLERANCE.chart)))
    return [line(curve.map((point) => between(point, 'proven: the bounds agree')))];
  const bounded = curve.filter(({ high }) => Number.isFinite(high));
  return [
    line(curve.map(({ x, low }) => exactPoint(x, low, 'lower bound'))),
    line(bounded.map(({ x, high }) => exactPoint(x, high, 'upper bound'))),
    { name, colour, look: 'band', points: bounded.map((point) => between(point, 'midway between the bounds')) },
  ];
}

export function delayPlot(
  answer: Answer,
  { delayCurve }: Curves,
  simulated: SimulatedPoint[],
  { load, time }: Measures,
): Plot {
  const { classes, maxThroughput } = answer;
  const series = classes.flatMap(({ name }, kind): Series[] => {
    const curve = delayCurve.map((point) => ({
      x: point.load * load.factor,
      ...scaled(point.delays[kind], time.factor),
    }));
    const points = simulated.flatMap((point) => {
      const mean = point.delays[kind].simulated;
      return mean ? [{ x: point.load * load.factor, ...inMeasure(mean, time) }] : [];
    });
    const [proven, measured] = classes.length > 1 ? [name, `${name}, simulated`] : ['Proven bounds', 'Simulated'];
    const marks: Series = { name: measured, colour: classes.length > 1 ? kind : 1, look: 'marks', points };
    return [...boundedSeries(proven, kind, curve), ...(points.length > 0 ? [marks] : [])];
  });
  const rules: Rule[] = [
    { axis: 'x', at: maxThroughput.high * load.factor, label: 'Capacity', tone: 'bad', labelFirst: true },
  ];
  // A load far past the capacity would squeeze the curve into a corner.
  if (answer.load !== null && answer.load <= 1)
    rules.push({ axis: 'x', at: answer.load * load.factor, label: 'Load', tone: 'text-soft' });
  return {
    title: 'Delay against load',
    x: { ...axisOf('Load', load), min: 0 },
    y: { ...axisOf('Mean delay', time), log: true },
    series,
    rules,
  };
}

/** As a share of the slots, since what a message wastes in padding is no part of its length. */
export function capacityPlot({ length, load }: Answer, { capacityCurve }: Curves): Plot {
  const curve = capacityCurve.map((point) => ({ x: point.length, ...point.maxThroughput }));
  const rules: Rule[] = [{ axis: 'x', at: length, label: 'This length', tone: 'text-soft', labelFirst: true }];
  if (load !== null && load <= 1) rules.push({ axis: 'y', at: load, label: 'Load', tone: 'text-soft' });
  return {
    title: 'Capacity against message length',
    x: { name: 'Message length in slots', show: showNumber, log: true },
    y: { name: 'Share of slots', unit: 'ratio', show: showPercent, min: 0, max: 1 },
    series: boundedSeries('Capacity', 0, curve),
    rules,
  };
}
