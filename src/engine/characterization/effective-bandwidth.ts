import { toBitsPerSecond, type BitsPerSecond, type Bytes, type BytesPerSecond, type Seconds } from '../base/units';
import type { Estimate } from '../statistics/estimate';
import { windowsOf } from '../traffic/traces/trace-windows';
import { evened, resolutionOf } from './clock';
import { basicsOf, logSteps, scalesBetween, spreadOf, type Subject } from './subject';
import { LONGEST_SHARE } from './variance-time';

/** θ times the deviation of the window's bytes: from a million copies to one. */
const TILTS = logSteps(1e-3, 1e3, 10);
/** A window of whole intervals is measured a hair short. Rounding would now and then let it hold one record more. */
const HAIR = 1e-7;

export function thetasFor(variance: number, mean: Bytes): number[] {
  const deviation = Math.max(Math.sqrt(variance), 1e-6 * mean);
  return TILTS.map((tilt) => tilt / deviation);
}

/** Λ(θ, t) of a trace on a grid. Every question about capacity is then a quick search in it. */
export interface MomentTable {
  /** As the trace's summary has it. */
  meanRate: BytesPerSecond;
  /** Of counts, the highest. Other records arrive at once. */
  peakRate: BytesPerSecond;
  /** Arrivals within so short a time were never seen. */
  resolution: Seconds;
  period: Seconds;
  /** Records are spread over time, as counts are. */
  spread: boolean;
  rows: {
    scale: Seconds;
    thetas: number[];
    logMgfs: number[];
    /** θ from which one burst rules. */
    oneBurst: number;
  }[];
}

export function momentTable(given: Subject, onProgress?: (fraction: number) => void): MomentTable {
  const subject = evened(given);
  const { trace, shape } = subject;
  const { period, meanRate, step } = basicsOf(subject);
  const windows = windowsOf(trace);
  // A frame arrives at once, so the shortest windows count; a count says nothing within its interval.
  const resolution = resolutionOf(subject);
  const scales = scalesBetween(step / 1000, period / 2, resolution);
  const rows = scales.map((scale, i) => {
    onProgress?.(i / scales.length);
    const window = resolution > 0 ? scale * (1 - HAIR) : scale;
    const thetas = thetasFor(windows.varianceAt(window), meanRate * scale);
    const oneBurst = thetas.find((theta) => windows.shareOfFullest(theta, window) > 0.5) ?? Infinity;
    return { scale, thetas, logMgfs: thetas.map((theta) => windows.logMgf(theta, window)), oneBurst };
  });
  const spread = spreadOf(shape);
  const peakRate = spread > 0 ? trace.sizes.reduce((most, size) => Math.max(most, size)) / spread : Infinity;
  // A summary counts packets from the first to the last, without the gap that a replay adds before it starts again.
  const span = shape.kind === 'packets' ? given.trace.times[trace.times.length - 1] : period;
  return { meanRate: (meanRate * period) / span, peakRate, resolution, period, spread: resolution > 0, rows };
}

/** `copies` share a link, and only `probability` of the time may the backlog pass `buffer`, or the wait `wait`. */
export interface Requirement {
  probability: number;
  copies?: number;
  buffer?: Bytes;
  wait?: Seconds;
}

export interface Bandwidth extends Estimate {
  /** The likeliest time taken to build the backlog. */
  timeScale: Seconds;
  doubt?: 'length' | 'burst' | 'resolution';
}

/**
 * The capacity for each copy, in bit/s, by the many-sources asymptotic solved for capacity (Courcoubetis, Siris and
 * Stamoulis): the largest over t of the least over θ of ((NΛ − ln p)/θ − buffer) / N(t + wait).
 */
export function bandwidthFor(
  table: MomentTable,
  { probability, copies = 1, buffer = 0, wait = 0 }: Requirement,
): Bandwidth {
  const rarity = -Math.log(probability);
  let worst: { rate: BytesPerSecond; timeScale: Seconds; doubt?: Bandwidth['doubt'] } = {
    rate: table.meanRate,
    timeScale: table.period,
    doubt: 'length',
  };
  for (const { scale, thetas, logMgfs, oneBurst } of table.rows) {
    const bytes = thetas.map((theta, i) => (copies * logMgfs[i] + rarity) / theta);
    const least = Math.min(...bytes);
    const rate = (least - buffer) / (copies * (scale + wait));
    if (rate <= worst.rate) continue;
    const burst = thetas[bytes.indexOf(least)] >= oneBurst ? 'burst' : undefined;
    worst = { rate, timeScale: scale, doubt: scale > LONGEST_SHARE * table.period ? 'length' : burst };
  }
  const { timeScale } = worst;
  const rate = Math.min(worst.rate, table.peakRate);
  const doubt = wait + buffer / (copies * rate) < table.resolution ? 'resolution' : worst.doubt;
  const value: BitsPerSecond = toBitsPerSecond(rate);
  return { value, low: value, high: value, standing: doubt ? 'unreliable' : 'estimate', timeScale, doubt };
}

export const COPIES = [1, 2, 3, 5, 10, 20, 30, 50, 100, 200, 300, 500, 1000];

export interface Sharing {
  copies: number;
  perCopy: Bandwidth;
  /** The capacity that the copies would need on separate links, over what they need on one. */
  gain: number;
  load: number;
}

export function sharing(table: MomentTable, requirement: Requirement, copies: number): Sharing {
  const perCopy = bandwidthFor(table, { ...requirement, copies });
  const alone = bandwidthFor(table, { ...requirement, copies: 1 });
  return { copies, perCopy, gain: alone.value / perCopy.value, load: toBitsPerSecond(table.meanRate) / perCopy.value };
}
