import { InputError } from '../../../base/input-error';
import { timeUnit, type BitsPerSecond, type Bytes, type Seconds } from '../../../base/units';
import { FILTERS, sizeUnit, type ReadOption, type ReadOptions } from '../../../scenario/read-options';
import type { Shape, Trace } from '../../../traffic/traces/trace-data';
import { Assumptions, type Doubts, type Otherwise } from '../../assumptions';

/** Values that a capture's filters could take, busiest first. */
export type Contents = Partial<Record<ReadOption, { value: string; share: number }[]>>;

export interface TraceFigures {
  records: number;
  bytes: Bytes;
  /** For packets, from the earliest to the latest; for frames and counts, the sum of their intervals. */
  duration: Seconds | null;
  meanRate: BitsPerSecond | null;
  frameRate?: number;
  frameTypes?: Record<string, { count: number; bytes: Bytes }>;
  contents?: Contents;
}

export interface TraceSummary extends TraceFigures, Doubts<ReadOption> {
  format: string;
  kind: Shape['kind'];
}

/** What a format's reader gives. */
export interface Found {
  packets: Omit<Trace, 'hash'>;
  figures: TraceFigures;
  /** Where the content shows a more exact name than the format's. */
  format?: string;
}

export const rateOver = (bytes: Bytes, duration: Seconds | null) => (duration ? (8 * bytes) / duration : null);

export type Default<Option extends ReadOption> = Otherwise<ReadOptions[Option]>;

/** One pass over a trace file. */
export class Reading extends Assumptions<ReadOptions> {
  /** The highest that the file gives for its port. */
  portSpeed?: BitsPerSecond;

  constructor(
    options: ReadOptions,
    /** The share of the file that has been read. */
    readonly done: () => number = () => 1,
  ) {
    super(options);
  }

  /** For a look ahead, whose choices and warnings are not kept. */
  trial = () => new Reading(this.options);

  secondsPerUnit(otherwise: Default<'timeUnit'>): number {
    return timeUnit(this.choose('timeUnit', otherwise)) ?? 1;
  }

  /** A rate is an amount only over an interval. */
  bytesPerUnit(otherwise: Default<'unit'>, interval?: Seconds): number {
    const unit = this.choose('unit', otherwise);
    const { bytes = 1, perSecond = false } = sizeUnit(unit) ?? {};
    if (!perSecond) return bytes;
    if (interval === undefined) throw new InputError(`${unit} is a rate, which suits only counts per interval`);
    return bytes * interval;
  }

  summary(format: string, { packets, figures }: Found): TraceSummary {
    const filter = FILTERS.find((option) => this.unused().includes(option));
    if (filter) throw new InputError(`only a capture can be filtered by ${filter}, and this file is ${format}`);
    return { format, kind: packets.shape?.kind ?? 'packets', ...figures, ...this.doubts() };
  }
}
