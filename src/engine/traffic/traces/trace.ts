import { recentResults } from '../../base/recent-results';
import type { Bytes, Seconds } from '../../base/units';
import type { SourceSpec } from '../../scenario/source-schema';
import { SizeMix } from '../core/packet-sizes';
import type { Emissions, Emitter, FramePlace, Source } from '../core/source';
import { PACKET, periodOf, type Trace } from './trace-data';
import { framePlaces } from './trace-frames';
import { countSizes } from './trace-sizes';
import { windowsOf, type TraceWindows } from './trace-windows';

const recentSizes = recentResults<SizeMix>(16);
const recentPlaces = recentResults<FramePlace[]>(64);

/** A measured trace, replayed from a random instant and wrapped around. */
export function replay(spec: SourceSpec<'trace'>, trace: Trace): Source {
  const { stretch, packet = trace.shape ? PACKET : Infinity } = spec;
  const windows = windowsOf(trace);
  const sizes = recentSizes(`${trace.hash} ${packet}`, () => sizesAfterCutting(trace, packet));
  const period = windows.period * stretch;
  const meanGap = period / trace.times.length;
  let places: FramePlace[] | undefined;
  return {
    meanRate: windows.totalBytes / period,
    peakRate: Infinity,
    sizes,
    paced: false,
    heavyTailed: hasLongMemory(windows, meanGap / stretch),
    burstTime: Math.min(100 * meanGap, period / 100),
    period,
    framePlaces: () => (places ??= recentPlaces(`${trace.hash} ${packet}`, () => framePlaces(trace, packet))),
    variance: (t) => windows.variance(t / stretch),
    logMgf: (theta, t) => windows.logMgf(theta, t / stretch),
    emitter: (random) => new Replay(trace, stretch, packet, random.uniform() * windows.period),
    doubt(theta, t) {
      if (t > period / 10)
        return 'the backlog takes more than a tenth of a trace to build; a longer trace would give another answer';
      return windows.shareOfFullest(theta, t / stretch) > 0.5
        ? 'the estimate rests on the single largest burst in a trace'
        : undefined;
    },
  };
}

/** Variance grows as t^2H. A trace too short to tell gets no benefit of the doubt. */
function hasLongMemory(windows: TraceWindows, meanGap: Seconds): boolean {
  const long = windows.period / 30;
  const short = long / 30;
  return short < meanGap || Math.log(windows.variance(long) / windows.variance(short)) / Math.log(30) > 2 * 0.6;
}

function sizesAfterCutting(trace: Trace, packet: Bytes): SizeMix {
  const counts = countSizes(trace, packet);
  return new SizeMix(
    counts.map(([size]) => size),
    counts.map(([, count]) => count),
  );
}

class Replay implements Emitter {
  private next: number;
  /** Trace time plus this is run time, before stretching. */
  private shift: Seconds;
  private readonly period: Seconds;

  constructor(
    private readonly trace: Trace,
    private readonly stretch: number,
    private readonly packet: Bytes,
    offset: Seconds,
  ) {
    let [low, high] = [0, trace.times.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (trace.times[middle] < offset) low = middle + 1;
      else high = middle;
    }
    this.next = low;
    this.shift = -offset;
    this.period = periodOf(trace);
  }

  emit(until: Seconds, out: Emissions): void {
    const { times, sizes } = this.trace;
    const { stretch, packet } = this;
    let { next } = this;
    for (; ; next++) {
      if (next === times.length) {
        next = 0;
        this.shift += this.period;
      }
      const time = (times[next] + this.shift) * stretch;
      if (time >= until) break;
      let left = sizes[next];
      for (; left > packet; left -= packet) out.push(time, packet);
      out.push(time, left);
    }
    this.next = next;
  }
}
