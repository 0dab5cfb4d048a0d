import { maxOf } from '../../engine/base/arrays';
import { showError, showPercent } from '../../engine/base/display';
import { BACKLOG_AXIS, SHARE_AXIS, WAIT_AXIS, type Plot, type PlotPoint } from '../../engine/charts/plot';
import type { Advice } from '../../engine/decomposition/advise';
import type { RemovalCheck } from '../../engine/decomposition/verify';

export const levelAxis = ({ focus }: Advice) => (focus.kind === 'queue' ? BACKLOG_AXIS : WAIT_AXIS);

export function tailsPlot(advice: Advice, { levels }: RemovalCheck, suffix = ''): Plot {
  const { focus, tolerance } = advice;
  const side = (model: 'full' | 'reduced') => levels.map((level) => ({ ...level[model], x: level.level }));
  // The error is full / reduced − 1, so the band lies around the reduced tail.
  const band = levels
    .filter(({ judged, reduced }) => judged && reduced.value > 0)
    .map(({ level, reduced: { value, standing } }) => ({
      x: level,
      value,
      low: value * (1 - tolerance),
      high: value * (1 + tolerance),
      standing,
    }));
  return {
    title: `${focus.kind === 'queue' ? 'Backlog at' : 'Waiting of'} ${focus.id}, full and reduced${suffix}`,
    x: levelAxis(advice),
    y: { ...SHARE_AXIS, max: 1 },
    series: [
      { name: 'Full model', colour: 0, look: 'measured', broad: true, points: side('full') },
      { name: 'Reduced model', colour: 1, look: 'measured', points: side('reduced') },
      { name: `Tolerance ±${showPercent(tolerance)}`, colour: 'good', look: 'band', points: band },
    ],
    rules: [{ axis: 'y', at: advice.floor, label: 'judged down to here', tone: 'text-soft' }],
  };
}

export function errorPlot(advice: Advice, { levels }: RemovalCheck, suffix = ''): Plot {
  const { tolerance } = advice;
  const points = levels
    .filter(({ judged, error }) => judged && Number.isFinite(error.value))
    .map(({ level, error }): PlotPoint => ({
      ...error,
      x: level,
      standing: Number.isFinite(error.high) ? 'simulated' : 'unreliable',
    }));
  const reach = Math.max(
    1.5 * tolerance,
    maxOf(points, ({ value }) => 1.1 * Math.abs(value)),
  );
  return {
    title: `Error: above 0, the reduced model understates${suffix}`,
    x: { ...levelAxis(advice), min: 0 },
    y: {
      name: 'Full / reduced − 1',
      show: (error) => (Math.abs(error) < 1e-12 ? '0%' : showError(error)),
      min: -Math.min(1, reach),
      max: reach,
    },
    series: [{ name: 'Error at judged levels', colour: 0, look: 'measured', points }],
    rules: [1, -1].map((sign) => ({ axis: 'y', at: sign * tolerance, label: 'tolerance', tone: 'good' })),
  };
}
