import type { QueueEstimate } from '../../engine/analysis/estimate';
import { maxOf, minOf } from '../../engine/base/arrays';
import { showOdds, showProbability } from '../../engine/base/display';
import { digitsFor } from '../../engine/charts/figure-text';
import {
  BACKLOG_AXIS,
  heightOf,
  DELAY_AXIS,
  SHARE_AXIS,
  tailPoints,
  WAIT_AXIS,
  type Plot,
  type PlotPoint,
  type Series,
} from '../../engine/charts/plot';
import type { Names } from '../../engine/editing/names';
import { kindOf, levelOf, subjectOf } from '../../engine/scenario/targets';
import type { Percentile } from '../../engine/simulation/figures';
import type { Simulation } from '../../engine/simulation/simulate';
import { exactly, type TailPoint } from '../../engine/statistics/estimate';

/** One tail of a run: a queue's backlog, or a flow's waiting or whole delay. */
export interface Subject {
  kind: 'backlog' | 'wait' | 'delay';
  id: string;
}

export interface NamedRun {
  name: string;
  simulation: Simulation;
}

export const KINDS = {
  backlog: { axis: BACKLOG_AXIS, title: 'Backlog at', one: 'finds a backlog over', many: 'find a backlog over' },
  wait: { axis: WAIT_AXIS, title: 'Waiting of', one: 'waits over', many: 'wait over' },
  delay: { axis: DELAY_AXIS, title: 'Whole delay of', one: 'takes over', many: 'take over' },
};

const nameOf = ({ kind, id }: Subject, names: Names) => (kind === 'backlog' ? names.queue(id) : id);
export const titleOf = (subject: Subject, names: Names) => `${KINDS[subject.kind].title} ${nameOf(subject, names)}`;

export function subjectsOf({ queues, flows }: Simulation): Subject[] {
  const busy = (kind: Subject['kind'], items: { id: string; packets: number }[]) =>
    items.filter(({ packets }) => packets > 0).map(({ id }) => ({ kind, id }));
  return [...busy('backlog', queues), ...busy('wait', flows), ...busy('delay', flows)];
}

/** Undefined if the run did not measure it. */
export function measured(
  { queues, flows }: Simulation,
  { kind, id }: Subject,
): { tail: TailPoint[]; percentiles: Percentile[] } | undefined {
  if (kind === 'backlog') {
    const queue = queues.find((each) => each.id === id && each.packets > 0);
    return queue && { tail: queue.overflow, percentiles: queue.backlogPercentiles };
  }
  const flow = flows.find((each) => each.id === id && each.packets > 0);
  return flow && { tail: flow[`${kind}Tail`], percentiles: flow[`${kind}Percentiles`] };
}

/** Microseconds of waiting on top of 30 ms of distance would be lost in three digits, and the claim with them. */
export function showLevel(tail: TailPoint[], kind: Subject['kind'], level: number): string {
  const excess = level - tail[0].level || (tail.at(1)?.level ?? level) - level;
  return KINDS[kind].axis.show(level, kind === 'delay' ? digitsFor(level, excess / 2) : 3);
}

/** The tail in a planner's words, at the deepest level that can be trusted. */
export function headline(tail: TailPoint[], kind: Subject['kind']): { claim: string; standing: string } {
  const { one, many } = KINDS[kind];
  const seen = tail.filter(({ value }) => value > 0);
  const trusted = seen.findLast(({ standing, value }) => standing !== 'unreliable' && value >= 5e-5);
  const point = trusted ?? seen.findLast(({ value }) => value >= 0.01) ?? seen.at(0);
  if (!point) {
    const bound = tail.find(({ standing }) => standing === 'bound');
    if (!bound) return { claim: 'There is no tail to show', standing: '' };
    const standing =
      bound.high < 1
        ? `The chance is below ${showProbability(bound.high)}.`
        : 'The run is too short to bound the chance.';
    return { claim: `No packet in this run ${one} ${showLevel(tail, kind, bound.level)}`, standing };
  }
  const odds = showOdds(point.value);
  const share = odds.startsWith('1 in')
    ? `${odds.replace('1 in', '1 packet in')} ${one}`
    : `${odds} of packets ${many}`;
  const claim = `${point.standing === 'simulated' ? '' : 'Roughly '}${share} ${showLevel(tail, kind, point.level)}`;
  if (point.standing === 'unreliable')
    return { claim, standing: 'Unreliable: bursts are too long, or the run or trace too short, for an interval.' };
  const interval = `95% interval: ${point.low > 0 ? showOdds(point.low) : '0'} to ${showOdds(point.high)}.`;
  return {
    claim,
    standing: point.standing === 'estimate' ? `${interval} Waiting at removed queues is estimated.` : interval,
  };
}

function estimateSeries({ overflow }: QueueEstimate): Series[] {
  // An overloaded queue has only the trivial bound of 1.
  const usable = overflow.filter(({ value, standing }) => value > 0 && standing !== 'bound');
  if (usable.length === 0) return [];
  const label = usable.every(({ standing }) => standing === 'exact') ? 'Exact' : 'Estimate';
  const name = `${label}: ${[...new Set(usable.map(({ method }) => method))].join(', then ')}`;
  const points = usable.map(({ level, value, standing, method }) => ({
    ...exactly(value),
    x: level,
    standing,
    note: method,
  }));
  return [{ name, colour: 'text-soft', look: 'formula', points }];
}

function targetSeries({ targets }: Simulation, { kind, id }: Subject): Series[] {
  const points = targets.flatMap(({ target, limit }): PlotPoint[] => {
    const x = kindOf(target) === kind && subjectOf(target).id === id ? levelOf(target) : undefined;
    return x === undefined ? [] : [{ ...exactly(limit), x, note: 'the most allowed' }];
  });
  return points.length > 0 ? [{ name: 'Target', colour: 'bad', look: 'marks', points }] : [];
}

export function tailPlot(
  runs: NamedRun[],
  subject: Subject,
  estimate: QueueEstimate | undefined,
  view: { deep: boolean; logLevels: boolean },
  names: Names,
): Plot {
  const tails = runs.flatMap(({ name, simulation }, colour): Series[] => {
    const tail = measured(simulation, subject)?.tail;
    return tail
      ? [{ name: `${name}: ${nameOf(subject, names)}`, colour, look: 'measured', points: tailPoints(tail) }]
      : [];
  });
  const targets = targetSeries(runs[0].simulation, subject);
  const run = [...tails, ...targets].flatMap(({ points }) => points);
  const reach = maxOf(run, ({ x }) => x);
  const formulas = (estimate ? estimateSeries(estimate) : []).map((series) => ({
    ...series,
    points: series.points.filter(({ x }, i) => view.deep || i < 2 || x <= 1.001 * reach),
  }));
  const lowest = (points: PlotPoint[]) => minOf(points, (point) => heightOf(point) || 1, 1);
  // A steep formula must not squash the run's own figures into a corner.
  const deepest = Math.max(lowest(formulas.flatMap(({ points }) => points)), view.deep ? 1e-12 : lowest(run) / 100);
  return {
    title: titleOf(subject, names),
    x: { ...KINDS[subject.kind].axis, log: view.logLevels },
    y: { ...SHARE_AXIS, min: Math.min(lowest(run), deepest), max: 1 },
    series: [...tails, ...formulas, ...targets],
  };
}
