import { InputError } from '../base/input-error';
import type { Bytes, BytesPerSecond, Seconds } from '../base/units';
import { PACKET, periodOf, type Shape, type Trace } from '../traffic/traces/trace-data';
import { indexOf } from '../traffic/traces/trace-index';

export interface Subject {
  trace: Trace;
  shape: Shape;
}

export const subjectOf = (trace: Trace): Subject => ({ trace, shape: trace.shape ?? { kind: 'packets' } });

export const packetOf = ({ kind }: Shape): Bytes => (kind === 'packets' ? Infinity : PACKET);

/** The time over which a record's bytes arrive. A frame is sent at once; a count is taken as spread evenly. */
export const spreadOf = ({ spread = 0 }: Shape): Seconds => spread;

export const hasRate = ({ times }: Trace) => (times.at(-1) ?? 0) > 0;

/** Of the trace as it is replayed, wrapped around. */
export function basicsOf({ trace, shape }: Subject): { period: Seconds; meanRate: BytesPerSecond; step: Seconds } {
  if (!hasRate(trace)) throw new InputError('This trace needs records at two different times to have a rate.');
  const period = periodOf(trace);
  return {
    period,
    meanRate: indexOf(trace).totalBytes / period,
    step: shape.interval ?? period / trace.times.length,
  };
}

/** The powers of ten to the `perDecade`th root that lie between two positive ends. */
export function logSteps(least: number, most: number, perDecade: number): number[] {
  const first = Math.ceil(perDecade * Math.log10(least) - 1e-9);
  const last = Math.floor(perDecade * Math.log10(most) + 1e-9);
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, i) => 10 ** ((first + i) / perDecade));
}

/** The least of 1, 2, 5, 10, 20… and their tenths that is at least `value`. */
export function roundUp(value: number): number {
  const decade = Number(`1e${Math.floor(Math.log10(value))}`);
  return decade * ([1, 2, 5].find((factor) => factor * decade >= value * (1 - 1e-9)) ?? 10);
}

/** Window lengths, five to a decade, in whole intervals if there is one: a part of an interval was never measured. */
export function scalesBetween(least: Seconds, most: Seconds, interval?: Seconds): Seconds[] {
  if (!interval) return logSteps(least, most, 5);
  const counts = logSteps(Math.max(1, least / interval), most / interval, 5).map(Math.round);
  return [...new Set(counts)].map((count) => count * interval);
}
