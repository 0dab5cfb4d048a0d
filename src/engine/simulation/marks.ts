import type { Estimate } from '../statistics/estimate';
import type { Tail } from '../statistics/tail';

export const PERCENTS = [50, 90, 99, 99.9];

export interface Percentile extends Estimate {
  percent: number;
}

export const percentiles = (tail: Tail): Percentile[] =>
  (tail.isEmpty ? [] : PERCENTS).map((percent) => ({ percent, ...tail.quantile(1 - percent / 100) }));

export const shifted = <T extends Estimate>(estimate: T, by: number): T => ({
  ...estimate,
  value: estimate.value + by,
  low: estimate.low + by,
  high: estimate.high + by,
});

export function doubted(estimate: Estimate, erratic: boolean): Estimate {
  return erratic && estimate.standing === 'simulated' ? { ...estimate, standing: 'unreliable' } : estimate;
}

export function estimated<T extends Estimate>(estimate: T, restsOnFormula: boolean): T {
  return restsOnFormula && estimate.standing === 'simulated' ? { ...estimate, standing: 'estimate' } : estimate;
}
