import { maxOf, range, sumOf } from '../base/arrays';
import { toBitsPerSecond, type BitsPerSecond, type Seconds } from '../base/units';
import { indexOf } from '../traffic/traces/trace-index';
import { basicsOf, roundUp, type Subject } from './subject';

const MOST_BINS = 600;
/** Each bin also reports the busiest of this many equal parts. */
const PARTS = 10;
/** Fewer records than this to a part, and the busiest part shows only how packets happen to fall. */
const LEAST_PER_PART = 2;

export interface Span {
  from: Seconds;
  to: Seconds;
}

const SHORTEST: Seconds = 1e-5;

/** Moves a span into the trace. None stands for the whole of it. */
export function spanWithin({ from, to }: Span, duration: Seconds): Span | undefined {
  const length = Math.max(SHORTEST, to - from);
  const start = Math.max(0, Math.min(from, duration - length));
  return length >= duration ? undefined : { from: start, to: start + length };
}

export interface RateSeries extends Span {
  /** Bin i starts at `start + i × width`. */
  start: Seconds;
  width: Seconds;
  rates: BitsPerSecond[];
  peaks?: { width: Seconds; rates: BitsPerSecond[] };
}

/** The rate through a span of the trace, at a cost that does not grow with the records in it. */
export function rateSeries(subject: Subject, span?: Span): RateSeries {
  const { trace, shape } = subject;
  const { period, step } = basicsOf(subject);
  const { interval } = shape;
  const { from, to } = span ?? { from: 0, to: period };
  // The whole of a short trace is shown with a few packets to a bin, not as one spike for each.
  const least = Math.max((to - from) / MOST_BINS, Math.min(4 * step, (to - from) / 100));
  const steps = interval ? roundUp(Math.max(1, (to - from) / MOST_BINS / interval)) : 0;
  const width = interval ? interval * steps : roundUp(least);
  const parts = interval ? Math.min(PARTS, steps) : width / PARTS >= LEAST_PER_PART * step ? PARTS : 1;

  const first = Math.floor(from / width + 1e-9);
  const start = first * width;
  const count = Math.max(1, Math.ceil(Math.min(to, period) / width - 1e-9) - first);
  // Records that sit on the edges of bins must not fall either way by rounding.
  const early = interval ? (shape.spread ?? interval) / 2 : width * 1e-7;
  const bytes = indexOf(trace).binned(start - early, width / parts, count * parts);
  const partsOf = (bin: number) => bytes.subarray(bin * parts, (bin + 1) * parts);
  // The trace may end within the last bin.
  const covered = (bin: number) => Math.max(Math.min(step, width), Math.min(width, period - start - bin * width));
  const rates = range(count).map((bin) => toBitsPerSecond(sumOf(partsOf(bin), (part) => part) / covered(bin)));
  const peaks = range(count).map((bin) => toBitsPerSecond((maxOf(partsOf(bin), (part) => part) * parts) / width));
  return { from, to, start, width, rates, peaks: parts > 1 ? { width: width / parts, rates: peaks } : undefined };
}
