import { maxOf, minOf, range } from '../base/arrays';
import type { Axis } from './plot';

export interface Scale {
  min: number;
  max: number;
  /** Between ticks, on a linear axis. */
  step?: number;
  /** On a log axis, where ECharts would skip ten decades at a time, and on a tight one. */
  ticks?: number[];
}

export const fits = ({ log }: Axis, value: number) => Number.isFinite(value) && (!log || value > 0);

const MOST_DECADE_TICKS = 8;

const power = (exponent: number) => Number(`1e${exponent}`);

/** Round ends that hold the values: whole decades on a log axis, and steps of 1, 2 or 5 on a linear one. */
function roundScale(least: number, most: number, log: boolean | undefined): Scale {
  if (log) {
    const top = Math.ceil(Math.log10(most) - 1e-9);
    const decades = Math.max(1, top - Math.floor(Math.log10(least) + 1e-9));
    const stride = Math.ceil(decades / MOST_DECADE_TICKS);
    const ticks = range(Math.floor(decades / stride) + 1).map((i) => power(top - i * stride));
    return { min: power(top - decades), max: power(top), ticks };
  }
  const rough = (most - least || Math.abs(most) || 1) / 6;
  const decade = power(Math.floor(Math.log10(rough)));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= rough) ?? 10);
  const first = Math.floor(least / step + 1e-9);
  return { min: first * step, max: Math.max(first + 1, Math.ceil(most / step - 1e-9)) * step, step };
}

export function ticksOf({ min, max, step = max - min, ticks }: Scale): number[] {
  const first = Math.round(min / step);
  return ticks ?? range(Math.round((max - min) / step) + 1).map((i) => (first + i) * step);
}

export function scaleOf(axis: Axis, values: number[]): Scale {
  const shown = values.filter((value) => fits(axis, value));
  if (shown.length === 0) shown.push(1);
  const least = axis.min ?? minOf(shown, (value) => value, Infinity);
  const most = axis.max ?? maxOf(shown, (value) => value, -Infinity);
  const round = roundScale(least, most, axis.log);
  if (!axis.tight) return round;
  const slack = 1e-9 * (axis.log ? least : most - least);
  const ticks = ticksOf(round).filter((tick) => tick >= least - slack && tick <= most + slack);
  // An axis needs two ticks to be read.
  return ticks.length < 2 ? round : { min: least, max: most, step: round.step, ticks };
}
