import type { Seconds } from '../base/units';
import { windowsOf } from '../traffic/traces/trace-windows';
import { hurstOf } from './hurst';
import { basicsOf, scalesBetween, type Subject } from './subject';

/** A trace holds too few windows longer than this share of it for their variance to mean much. */
export const LONGEST_SHARE = 0.1;

export interface VarianceTime {
  /** The variance of the rate over windows of each length, divided by the square of the mean rate. */
  points: { scale: Seconds; variance: number }[];
  hurst: ReturnType<typeof hurstOf>;
}

export function varianceTime(subject: Subject): VarianceTime {
  const { period, meanRate, step } = basicsOf(subject);
  const windows = windowsOf(subject.trace);
  const points = scalesBetween(step / 3, LONGEST_SHARE * period, subject.shape.interval).map((scale) => ({
    scale,
    variance: windows.varianceAt(scale) / (meanRate * scale) ** 2,
  }));
  return { points, hurst: hurstOf(subject) };
}
