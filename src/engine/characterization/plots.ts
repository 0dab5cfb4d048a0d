import { showCount, showNumber, showOdds, showPercent, showRate, showSize } from '../base/display';
import { toBitsPerSecond, type BitsPerSecond } from '../base/units';
import {
  exactPoint,
  formulaPoint,
  BACKLOG_AXIS,
  SHARE_AXIS,
  tailPoints,
  type Axis,
  type Plot,
  type Series,
} from '../charts/plot';
import { bandwidthFor, COPIES, sharing, type MomentTable, type Requirement } from './effective-bandwidth';
import type { Drain } from './envelope';
import { MODEL_NAMES, MODELS } from './fit-models';
import type { Fits } from './fits';
import { isHurst } from './hurst';
import type { RateSeries } from './rate-series';
import type { Spread } from './spreads';
import { logSteps } from './subject';
import { clockFor, showDuration } from './time-units';
import type { VarianceTime } from './variance-time';

const RATE: Axis = { name: 'Rate', unit: 'bit/s', show: showRate };
const meanRule = (at: BitsPerSecond) => ({ axis: 'y', at, label: 'Mean rate', tone: 'text-soft' }) as const;

/** Its times are in the unit that `clockFor` gives for the span. */
export function ratePlot({ from, to, start, width, rates, peaks }: RateSeries): Plot {
  const { seconds, unit, show } = clockFor({ from, to });
  // A last point closes the last step.
  const steps = (values: number[]) =>
    [...values, values[values.length - 1]].map((rate, i) =>
      exactPoint(Math.min(to, Math.max(from, start + i * width)) / seconds, rate),
    );
  return {
    title: 'Rate over time',
    x: { name: 'Time', unit, show, min: from / seconds, max: to / seconds, tight: true },
    y: { ...RATE, min: 0 },
    series: [
      ...(peaks
        ? [
            {
              name: `Busiest ${showDuration(peaks.width)} in each`,
              colour: 1,
              look: 'steps',
              points: steps(peaks.rates),
            } as const,
          ]
        : []),
      { name: `Mean of each ${showDuration(width)}`, colour: 0, look: 'steps', points: steps(rates) },
    ],
  };
}

export function spreadPlot(title: string, x: Axis, { cumulative }: Spread): Plot {
  const points = cumulative.map(({ value, share }) => exactPoint(value, share));
  return {
    title,
    x,
    y: { name: 'Share', show: showPercent, min: 0, max: 1 },
    series: [{ name: 'This or less', colour: 0, look: 'steps', points: [exactPoint(points[0].x, 0), ...points] }],
  };
}

export function variancePlot({ points, hurst }: VarianceTime): Plot {
  const measured = points.filter(({ variance }) => variance > 1e-12);
  const sloping = (exponent: number, through: typeof points) =>
    through.map(({ scale }) =>
      formulaPoint(scale, through[0].variance * (scale / through[0].scale) ** (2 * exponent - 2)),
    );
  const fitted = typeof hurst === 'string' || !isHurst(hurst) ? [] : [hurst];
  return {
    title: 'Variance against time scale',
    x: { name: 'Time scale', unit: 's', show: showDuration, log: true },
    y: { name: 'Variance of the rate ÷ mean²', show: showNumber, log: true },
    series: [
      {
        name: 'Trace',
        colour: 0,
        look: 'line',
        points: measured.map(({ scale, variance }) => exactPoint(scale, variance)),
      },
      ...fitted.map(({ value, from }) => ({
        name: `Slope for H = ${showNumber(value, 2)}`,
        colour: 1,
        look: 'formula' as const,
        points: sloping(
          value,
          measured.filter(({ scale }) => scale >= from),
        ),
      })),
      { name: 'Without memory', colour: 'text-soft', look: 'formula', points: sloping(0.5, measured) },
    ],
  };
}

export const envelopePlot = (drains: Drain[]): Plot => ({
  title: 'Leaky-bucket envelope',
  x: { ...RATE, name: 'Token rate', log: true, tight: true },
  y: { name: 'Bucket', unit: 'B', show: showSize, log: true },
  series: [
    {
      name: 'Least bucket that passes the whole trace',
      colour: 0,
      look: 'line',
      points: drains.map(({ rate, peak }) => exactPoint(rate, peak)),
    },
  ],
});

export function bandwidthPlot(table: MomentTable, probability: number): Plot {
  // A buffer that drains within the trace's resolution fills with bursts that were never seen.
  const least = Math.max(3000, table.meanRate * table.resolution);
  const buffers = logSteps(least, Math.max(100 * least, (table.meanRate * table.period) / 30), 4);
  // No capacity makes up for a buffer smaller than what arrives at one instant.
  const points = buffers
    .map((buffer) => ({ x: buffer, ...bandwidthFor(table, { probability, buffer }) }))
    .filter(({ timeScale }) => table.spread || timeScale > table.rows[0].scale);
  return {
    title: 'Effective bandwidth of one copy',
    x: { name: 'Buffer', unit: 'B', show: showSize, log: true },
    y: { ...RATE, name: 'Capacity', min: 0 },
    series: [
      {
        name: `Overflows ${showOdds(probability)}`,
        colour: 0,
        look: 'measured',
        points,
      },
    ],
    rules: [{ ...meanRule(toBitsPerSecond(table.meanRate)), labelFirst: true }],
  };
}

export const sharingPlot = (table: MomentTable, requirement: Requirement): Plot => ({
  title: 'Multiplexing gain',
  x: { name: 'Copies on one link', show: showCount, log: true },
  y: { ...RATE, name: 'Capacity for each', min: 0 },
  series: [
    {
      name: 'Capacity for each copy',
      colour: 0,
      look: 'measured',
      points: COPIES.map((x) => ({ x, ...sharing(table, requirement, x).perCopy })),
    },
  ],
  rules: [{ ...meanRule(toBitsPerSecond(table.meanRate)), labelFirst: true }],
});

/** Kelly's α(θ, t) = Λ(θ, t) / θt, at a few time scales. */
export function thetaPlot({ rows }: MomentTable): Plot {
  const chosen = [...new Set([0.4, 0.6, 0.8].map((way) => rows[Math.floor(way * rows.length)]))];
  return {
    title: 'Effective bandwidth against θ',
    x: { name: 'θ, per byte', unit: '1/B', show: showNumber, log: true },
    y: { ...RATE, name: 'α(θ, t)', log: true },
    series: chosen.map(({ scale, thetas, logMgfs }, colour) => ({
      name: `t = ${showDuration(scale)}`,
      colour,
      look: 'line',
      points: thetas.map((theta, i) => exactPoint(theta, toBitsPerSecond(logMgfs[i] / theta / scale))),
    })),
  };
}

export const fitsPlot = ({ tail, fits, capacity, load }: Fits): Plot => ({
  title: `Queue tails on ${showRate(capacity)}, at ${showPercent(load)} load`,
  // A poor fit may run far past the trace.
  x: { ...BACKLOG_AXIS, min: 0, max: 1.5 * (tail.at(-1)?.level ?? 1000) },
  y: { ...SHARE_AXIS, max: 1 },
  series: [
    { name: 'Trace', colour: 'text-soft', look: 'line', broad: true, points: tailPoints(tail) },
    ...fits.map(({ source: { type }, tail: own }): Series => ({
      name: MODEL_NAMES[type],
      colour: MODELS.indexOf(type),
      look: 'line',
      points: tailPoints(own),
    })),
  ],
});
