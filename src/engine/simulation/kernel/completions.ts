import { maxOf, sumOf } from '../../base/arrays';
import type { Seconds } from '../../base/units';
import { exceedances, type Binner } from '../../statistics/level-grid';
import type { MeasuringWindow } from './feed';

/** What one replication measured of the transfers that began in its measuring window. */
export interface TransferTally {
  transfers: number;
  /** Those still open at the horizon. They count as having ended there. */
  unfinished: number;
  /** How many more were open at the end of the window than at its start. */
  gain: number;
  timeSum: Seconds;
  longest: Seconds;
  /** How many took longer than each level. */
  times: Float64Array;
}

/** Times the transfers of one route. */
export class CompletionMeter {
  /** When each counted transfer that is still open began. */
  readonly open: Set<Seconds> = new Set();
  private gain = 0;
  private timeSum = 0;
  private longest = 0;

  constructor(
    private readonly window: MeasuringWindow,
    private readonly binner: Binner,
    /** Shared by the routes of a flow. */
    private readonly counts: Float64Array,
  ) {}

  begin(now: Seconds): void {
    if (!this.isMeasured(now)) return;
    this.open.add(now);
    this.gain++;
  }

  end(startedAt: Seconds, now: Seconds): void {
    if (this.isMeasured(now)) this.gain--;
    if (now > this.window.horizon || !this.open.delete(startedAt)) return;
    const time = now - startedAt;
    this.counts[this.binner.bin(time)]++;
    this.timeSum += time;
    this.longest = Math.max(this.longest, time);
  }

  private isMeasured(time: Seconds): boolean {
    return time >= this.window.from && time < this.window.to;
  }

  static tally(meters: readonly CompletionMeter[]): TransferTally {
    const unfinished = sumOf(meters, ({ open }) => open.size);
    for (const meter of meters) for (const startedAt of meter.open) meter.end(startedAt, meter.window.horizon);
    const [{ counts }] = meters;
    return {
      transfers: sumOf(counts, (count) => count),
      unfinished,
      gain: sumOf(meters, ({ gain }) => gain),
      timeSum: sumOf(meters, ({ timeSum }) => timeSum),
      longest: maxOf(meters, ({ longest }) => longest),
      times: exceedances(counts),
    };
  }
}
