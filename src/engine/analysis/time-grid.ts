import type { Seconds } from '../base/units';
import type { Source } from '../traffic/core/source';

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

let slab = new Float32Array(0);
let used = 0;

/** Thousands of tables are made and summed at each screening. Single floats cut from one slab keep them cheap and in cache. */
function blankTable(): Float32Array {
  if (used === slab.length) [slab, used] = [new Float32Array(256 * TIMES.length), 0];
  return slab.subarray(used, (used += TIMES.length));
}

/** `packetVariance` at each grid time. */
export function varianceTable(source: Source): Float32Array {
  if (!source.gridVariances) {
    const table = blankTable();
    for (let i = 0; i < table.length; i++) table[i] = packetVariance(source, TIMES[i]);
    source.gridVariances = table;
  }
  return source.gridVariances;
}

/** For a grid time d steps after another, where their distance lies on the grid, in steps from that other. */
const DISTANCES = Float64Array.from(
  { length: 2 * TIMES.length },
  (_, i) => Math.log(Math.abs(Math.expm1((i - TIMES.length) * LOG_STEP))) / LOG_STEP,
);

/** V(|TIMES[i] − TIMES[origin]|) from ln V on the grid, by Catmull-Rom interpolation. */
export function varianceBetween(i: number, origin: number, logs: Float64Array): number {
  if (i === origin) return 0;
  const last = TIMES.length - 1;
  const position = origin + DISTANCES[i - origin + TIMES.length];
  const k = Math.min(last - 1, Math.floor(position));
  if (k < 1) return Math.exp(logs[0] + position * (logs[1] - logs[0]));
  const x = position - k;
  const rise = logs[k + 1] - logs[k];
  const early = (logs[k + 1] - logs[k - 1]) / 2 - rise;
  const late = k + 2 <= last ? (logs[k + 2] - logs[k]) / 2 - rise : 0;
  return Math.exp(logs[k] + x * (rise + (1 - x) * (early * (1 - x) - late * x)));
}
