import { showProbability } from '../../base/display';
import {
  BACKLOG_AXIS,
  COMPLETION_AXIS,
  DELAY_AXIS,
  SHARE_AXIS,
  TRANSFERS_AXIS,
  tailPoints,
  type Plot,
  type Series,
} from '../../charts/plot';
import type { Finding } from '../../judging/finding';
import { describeTarget, isKind, levelOf } from '../../scenario/targets';

/** The tail behind a target, under this name, and perhaps with a plan. The target is met below where the rules cross. */
export function tailPlot(name: string, now: Finding, planned?: Finding): Plot | undefined {
  const { target, limit } = now;
  const level = levelOf(target);
  if (level === undefined) return undefined;
  const cases = [[name, now] as const, ...(planned ? [['With the plan', planned] as const] : [])];
  const series = cases.flatMap(([which, { tail, formulaTail, method, failure, low, high }], colour): Series[] => {
    const measured = high > low;
    const label = `${which}${failure ? `, if ${failure.name} fails` : ''}${measured ? '' : ` (${method})`}`;
    if (!tail?.length) return [];
    const own: Series = { name: label, colour, look: measured ? 'measured' : 'formula', points: tailPoints(tail) };
    return formulaTail?.length
      ? [own, { name: `${which}, by formula`, colour, look: 'formula', points: tailPoints(formulaTail) }]
      : [own];
  });
  if (series.length === 0) return undefined;
  const ofTransfers = isKind(target, 'completion');
  const axis = isKind(target, 'backlog') ? BACKLOG_AXIS : ofTransfers ? COMPLETION_AXIS : DELAY_AXIS;
  const shown = series.map((each) => ({
    ...each,
    points: each.points.filter(({ x, high }, i) => high > 0 && (i < 3 || x <= 3 * level)),
  }));
  return {
    title: `Tail for ${describeTarget(target)}`,
    x: axis,
    y: ofTransfers ? TRANSFERS_AXIS : SHARE_AXIS,
    series: shown,
    rules: [
      { axis: 'x', at: level, label: axis.show(level), tone: 'text-soft' },
      { axis: 'y', at: limit, label: `Allowed: ${showProbability(limit)}`, tone: 'text-soft' },
    ],
  };
}
