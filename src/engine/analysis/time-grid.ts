import type { Seconds } from '../scenario/units';
import type { Source } from '../traffic/source';

/** Window lengths from 100 ns to 10,000 s, ten to a decade. Sums and minima over time run over these. */
export const TIMES: Float64Array = Float64Array.from({ length: 111 }, (_, i) => 10 ** ((i - 70) / 10));
/** The step between them in ln t. */
export const LOG_STEP = Math.LN10 / 10;

/** Var A(t) of a source's packets. Cutting a fluid into packets adds a term that levels off at L²/6. */
export function packetVariance(source: Source, t: Seconds): number {
  if (t <= 0) return 0;
  if (!source.paced) return source.variance(t);
  const size = source.sizes.meanSquare / source.sizes.mean;
  const packets = (source.meanRate * t) / size;
  return source.variance(t) + (size * size * packets) / (1 + 6 * packets);
}

/** `packetVariance` at each grid time. */
export function varianceTable(source: Source): number[] {
  if (!source.gridVariances) {
    source.gridVariances = [];
    for (let i = 0; i < TIMES.length; i++) source.gridVariances.push(packetVariance(source, TIMES[i]));
  }
  return source.gridVariances;
}

/** For a grid time d steps after another, where their distance lies on the grid, in steps from that other. */
const DISTANCES = Float64Array.from(
  { length: 2 * TIMES.length },
  (_, i) => Math.log(Math.abs(Math.expm1((i - TIMES.length) * LOG_STEP))) / LOG_STEP,
);

/** V(|t − TIMES[origin]|) at each grid time t, from ln V on the grid, by Catmull-Rom interpolation. */
export function atDistancesFrom(origin: number, logs: Float64Array): Float64Array {
  const last = TIMES.length - 1;
  const values = new Float64Array(TIMES.length);
  for (let i = 0; i <= last; i++) {
    if (i === origin) continue;
    const position = origin + DISTANCES[i - origin + TIMES.length];
    const k = Math.min(last - 1, Math.floor(position));
    if (k < 1) {
      values[i] = Math.exp(logs[0] + position * (logs[1] - logs[0]));
      continue;
    }
    const x = position - k;
    const rise = logs[k + 1] - logs[k];
    const early = (logs[k + 1] - logs[k - 1]) / 2 - rise;
    const late = k + 2 <= last ? (logs[k + 2] - logs[k]) / 2 - rise : 0;
    values[i] = Math.exp(logs[k] + x * (rise + (1 - x) * (early * (1 - x) - late * x)));
  }
  return values;
}
