import { plural, showCount, showPercent } from '../../engine/base/display';
import { formulaPoint, type Axis, type Plot } from '../../engine/charts/plot';
import type { Advice } from '../../engine/decomposition/advise';
import type { Frontier, FrontierPoint } from '../../engine/decomposition/frontier';
import { isOverloaded } from '../../engine/network/load';

const FLOWS: Axis = {
  name: 'Flows',
  show: (flows) => (flows < 1 ? flows.toPrecision(1) : showCount(flows)),
  log: true,
};
const CROSS: Axis = { name: 'Share of cross traffic', show: showPercent, min: 0, max: 1 };
const LOAD: Axis = { name: 'Utilisation', show: showPercent, min: 0, max: 1 };
const ERROR: Axis = { name: 'Predicted error', show: showPercent, log: true };
/** Scores far below this mean nothing, and would stretch a log axis over dozens of decades. */
const LEAST_ERROR = 1e-5;

export function frontierPlots({ queue, load, own, points }: Frontier, tolerance: number): Plot[] {
  type Key = keyof FrontierPoint;
  const plot = (title: string, x: Axis, across: Key, y: Axis, up: Key, now: number): Plot => ({
    title,
    x,
    y,
    series: [
      {
        name: 'Predicted',
        colour: 0,
        look: 'formula',
        points: points.map((point) => formulaPoint(point[across], point[up], 'predicted')),
      },
      { name: `${queue} now`, colour: 1, look: 'marks', points: [formulaPoint(own[across], now, 'as it is now')] },
    ],
  });
  const errorPlot = (title: string, x: Axis, across: Key): Plot => {
    const deep = points.some(({ score }) => score < LEAST_ERROR);
    const min = deep ? Math.min(LEAST_ERROR, tolerance, own.score > 1e-9 ? own.score : 1) : undefined;
    return {
      ...plot(title, x, across, { ...ERROR, min }, 'score', own.score),
      rules: [{ axis: 'y', at: tolerance, label: 'tolerance', tone: 'good', labelFirst: true }],
    };
  };
  return [
    plot('Removable up to', FLOWS, 'flows', LOAD, 'highestLoad', load),
    errorPlot('Error by flows', FLOWS, 'flows'),
    errorPlot('Error by cross traffic', CROSS, 'crossShare'),
  ];
}

export function describeFrontier({ queue, target, load, own }: Frontier): string {
  const limit = own.highestLoad > 0 ? `up to ${showPercent(own.highestLoad, 2)} utilisation` : 'at no utilisation';
  return `With ${plural(Math.max(1, own.flows), 'flow')}, ${queue} is predicted removable ${limit}; it runs at ${showPercent(load, 2)}. This counts only its direct effect on ${target}.`;
}

export function whyNoFrontier({ focus, queues }: Advice, queue: string): string {
  if (queue === focus.id) return `${queue} is the target. Pick a queue upstream of it.`;
  const overloaded = queues.find(({ id, load }) => (id === queue || id === focus.id) && isOverloaded({ ratio: load }));
  if (overloaded) return `${overloaded.id} is overloaded, so there is no frontier.`;
  if (queues.some(({ id, byPilot }) => id === queue && byPilot))
    return 'The frontier comes from formulas for open-loop traffic, which do not hold with TCP or a policy.';
  return `No traffic goes from ${queue} on to ${focus.id}, so it has no frontier. Pick a queue upstream of the target.`;
}
