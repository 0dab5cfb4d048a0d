import { studentT } from './distributions';
import type { Estimate } from './estimate';

/** Running sums over independent replications, each of which gives some totals and the count of packets behind them. */
export interface RatioSums {
  replications: number;
  packets: number;
  packetSquares: number;
  totals: number[];
  squares: number[];
  products: number[];
  /** The most that one replication added to each total. */
  largest: number[];
}

export const emptySums = (): RatioSums => ({
  replications: 0,
  packets: 0,
  packetSquares: 0,
  totals: [],
  squares: [],
  products: [],
  largest: [],
});

/** Totals past the end of the array are 0. */
export function addReplication(sums: RatioSums, totals: ArrayLike<number>, packets: number): void {
  sums.replications++;
  sums.packets += packets;
  sums.packetSquares += packets * packets;
  for (let i = 0; i < totals.length; i++) {
    sums.totals[i] = (sums.totals[i] ?? 0) + totals[i];
    sums.squares[i] = (sums.squares[i] ?? 0) + totals[i] * totals[i];
    sums.products[i] = (sums.products[i] ?? 0) + totals[i] * packets;
    sums.largest[i] = Math.max(sums.largest[i] ?? 0, totals[i]);
  }
}

export const totalOf = (sums: RatioSums, i: number) => sums.totals[i] ?? 0;

/** Variance of a total about its share of the packets, by the delta method. Needs two replications. */
export function totalVariance(sums: RatioSums, i: number): number {
  if (totalOf(sums, i) === 0) return 0;
  const ratio = sums.totals[i] / sums.packets;
  const residuals = sums.squares[i] - 2 * ratio * sums.products[i] + ratio * ratio * sums.packetSquares;
  return (Math.max(0, residuals) * sums.replications) / (sums.replications - 1);
}

/** A mean per packet that cannot be negative, with Student's interval. */
export function meanOf(sums: RatioSums, i: number): Estimate {
  if (sums.packets === 0) return { value: 0, low: 0, high: Infinity, standing: 'bound' };
  const value = totalOf(sums, i) / sums.packets;
  if (sums.replications < 2) return { value, low: 0, high: Infinity, standing: 'unreliable' };
  const half = (studentT(sums.replications) * Math.sqrt(totalVariance(sums, i))) / sums.packets;
  return {
    value,
    low: Math.max(0, value - half),
    high: value + half,
    standing: half > value ? 'unreliable' : 'simulated',
  };
}
