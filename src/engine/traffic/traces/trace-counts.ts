import { showTime } from '../../base/display';
import type { Bytes, Seconds } from '../../base/units';
import type { SourceSpec } from '../../scenario/source-schema';
import { logTable } from '../core/log-table';
import { SizeMix } from '../core/packet-sizes';
import type { Emissions, Emitter, Source } from '../core/source';
import { replay } from './trace';
import { PACKET, periodOf, type Trace } from './trace-data';
import { indexOf } from './trace-index';
import { windowsOf } from './trace-windows';

/** Counts per interval, each spread evenly through its interval and cut into packets. */
export function replayCounts(spec: SourceSpec<'trace'>, trace: Trace, spread: Seconds): Source {
  const { stretch, packet = PACKET } = spec;
  const windows = windowsOf(trace);
  // A window is taken as the nearest whole number of intervals, scaled to its length.
  const whole = (t: Seconds) => spread * Math.max(1, Math.round(t / spread));
  const variance = logTable((t) => windows.varianceAt(whole(t)) * (t / whole(t)) ** 2);
  const peakRate = trace.sizes.reduce((most, size) => Math.max(most, size)) / (spread * stretch);
  return {
    ...replay({ ...spec, packet: Infinity }, trace),
    peakRate,
    sizes: new SizeMix([packet], [1]),
    paced: true,
    variance: (t) => variance(Math.min(t / stretch, windows.period / 2)),
    logMgf: (theta, t) => windows.logMgf((theta * t) / stretch / whole(t / stretch), whole(t / stretch)),
    emitter: (random) =>
      new EvenReplay(trace, spread, stretch, packet, random.uniform() * windows.period, random.uniform() * packet),
    warnings: [
      `its trace holds counts per ${showTime(trace.shape?.interval ?? spread)}, sent evenly. Shorter bursts were never measured, so tails may be far too low.`,
    ],
  };
}

class EvenReplay implements Emitter {
  private record: number;
  /** Trace time plus this is run time, before stretching. */
  private shift: Seconds;
  /** How far into the record's bytes the next packet is complete. */
  private due: Bytes;

  constructor(
    private readonly trace: Trace,
    private readonly spread: Seconds,
    private readonly stretch: number,
    private readonly packet: Bytes,
    offset: Seconds,
    phase: Bytes,
  ) {
    this.record = Math.max(0, indexOf(trace).recordsBefore(offset) - 1);
    this.shift = -offset;
    const gone = Math.min(1, Math.max(0, (offset - trace.times[this.record]) / spread));
    this.due = gone * trace.sizes[this.record] + phase;
  }

  emit(until: Seconds, out: Emissions): void {
    const { times, sizes } = this.trace;
    for (; ; this.due += this.packet) {
      while (this.due >= sizes[this.record]) {
        this.due -= sizes[this.record++];
        if (this.record === times.length) [this.record, this.shift] = [0, this.shift + periodOf(this.trace)];
      }
      const time = (times[this.record] + (this.spread * this.due) / sizes[this.record] + this.shift) * this.stretch;
      if (time >= until) return;
      out.push(time, this.packet);
    }
  }
}
