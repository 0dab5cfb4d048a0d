import { range, sumOf } from '../base/arrays';
import { bisect } from '../base/roots';
import { logFactorial, logSumExp } from '../statistics/distributions';

/** Classical results. `load` is ρ, and `level` is a backlog in packets of the mean size. */

export const mm1Overflow = (load: number, level: number) => load * Math.exp(-(1 - load) * level);

const logPoisson = (mean: number, n: number) => (n === 0 ? -mean : n * Math.log(mean) - mean - logFactorial(n));
const logChoose = (n: number, k: number) => logFactorial(n) - logFactorial(k) - logFactorial(n - k);

export function md1Overflow(load: number, level: number): number {
  const decay = bisect((y) => load * Math.expm1(y) <= y, 0, 750, 100);
  if (decay * level > 750) return 0;
  if (load > 0.9) {
    // The series below is slow near full load. There Erlang's sum is still accurate up to where one exponential is exact.
    if (level > 10) return ((1 - load) / (load * Math.exp(decay) - 1)) * Math.exp(-decay * level);
    const term = (k: number) => (load * (k - level)) ** k * Math.exp(load * (level - k) - logFactorial(k));
    return 1 - (1 - load) * sumOf(range(Math.floor(level) + 1), term);
  }
  const logs: number[] = [];
  for (let n = Math.floor(level) + 1, top = -Infinity; (logs.at(-1) ?? top) >= top - 40; n++) {
    logs.push(logPoisson(load * (n - level), n));
    top = Math.max(top, logs[logs.length - 1]);
  }
  return (1 - load) * Math.exp(logSumExp(logs));
}

/** The chance that M/M/1/K holds n packets. K counts the one in service. */
export function mm1kOccupancy(load: number, seats: number, n: number): number {
  if (Math.abs(load - 1) < 1e-12) return 1 / (seats + 1);
  if (load > 1) return mm1kOccupancy(1 / load, seats, seats - n);
  return ((1 - load) * load ** n) / -Math.expm1((seats + 1) * Math.log(load));
}

/** Given n packets the backlog is Erlang, and exceeds the level if fewer than n Poisson points fall within it. */
export function mm1kOverflow(load: number, seats: number, level: number): number {
  let [sum, fewer] = [0, 0];
  for (let n = 1; n <= seats; n++) {
    fewer += Math.exp(logPoisson(level, n - 1));
    sum += mm1kOccupancy(load, seats, n) * fewer;
  }
  return sum;
}

export interface PoissonClass {
  load: number;
  /** E S² / E S of its service times. */
  residual: number;
}

/** Cobham's mean waits under non-preemptive priority, first class first. For one class, Pollaczek and Khinchine's. */
export function priorityWaits(classes: readonly PoissonClass[]): number[] {
  const inService = sumOf(classes, ({ load, residual }) => load * residual) / 2;
  let ahead = 0;
  return classes.map(({ load }) => inService / ((1 - ahead) * (1 - (ahead += load))));
}

/** Beneš's formula for periodic sources with random phases, over time. The period is in service times. */
export function ndd1Overflow(sources: number, period: number, level: number): number {
  return sumOf(range(sources + 1), (n) => {
    if (n <= level) return 0;
    const share = (n - level) / period;
    const log = logChoose(sources, n) + n * Math.log(share) + (sources - n) * Math.log1p(-share);
    return (Math.exp(log) * (period - sources + level)) / (period - n + level);
  });
}

/**
 * The loss of M/D/1 with room for so many packets, whole or not, at a load under 1. Up to the last backlog that admits a
 * packet, the backlog is distributed as with no limit but for a factor, which the work carried fixes.
 */
export function md1kLoss(load: number, room: number): number {
  const tooFull = md1Overflow(load, room - 1);
  return ((1 - load) * tooFull) / (1 - load * tooFull);
}
