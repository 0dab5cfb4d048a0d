import type { Seconds } from '../base/units';
import { coarseTick } from '../formats/traces/records/last-look';
import { periodOf } from '../traffic/traces/trace-data';
import type { Subject } from './subject';

/** Under a coarse clock, packets too say nothing of times shorter than an interval. */
export function clocked(subject: Subject): Subject {
  const { trace, shape } = subject;
  const interval = shape.kind === 'packets' && !shape.interval ? coarseTick(trace.times) : undefined;
  return interval ? { trace, shape: { ...shape, interval } } : subject;
}

/** The time within which arrivals were never seen. A frame does arrive at once, so frames have none. */
export const resolutionOf = ({ shape }: Subject): Seconds => (shape.kind === 'frames' ? 0 : (shape.interval ?? 0));

/** Packets that share a tick are spread evenly through it, as counts are, so that the clock is not taken for bursts. */
export function evened(given: Subject): Subject {
  const subject = clocked(given);
  const { trace } = subject;
  const tick = resolutionOf(subject);
  if (subject.shape.kind !== 'packets' || tick === 0) return subject;
  const times = new Float64Array(trace.times.length);
  for (let [first, next] = [0, 0]; first < times.length; first = next) {
    while (next < times.length && trace.times[next] === trace.times[first]) next++;
    const room = Math.min(tick, (trace.times.at(next) ?? Infinity) - trace.times[first]);
    for (let i = first; i < next; i++) times[i] = trace.times[first] + (room * (i - first)) / (next - first);
  }
  const shape = { ...subject.shape, period: Math.max(periodOf(trace), trace.times[times.length - 1] + tick) };
  return { trace: { hash: `${trace.hash} evened`, times, sizes: trace.sizes, shape }, shape };
}
