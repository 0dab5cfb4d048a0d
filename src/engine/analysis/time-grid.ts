import { obtain } from '../arrays';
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

const tables = new WeakMap<Source, Map<number, Float64Array>>();

/** `packetVariance` at each grid time, or at its distance from `origin`. */
export function varianceTable(source: Source, origin: Seconds = 0): Float64Array {
  const byOrigin = obtain(tables, source, () => new Map<number, Float64Array>());
  return obtain(byOrigin, origin, () => TIMES.map((t) => packetVariance(source, Math.abs(t - origin))));
}
