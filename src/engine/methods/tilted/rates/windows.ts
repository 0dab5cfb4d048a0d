import type { Seconds } from '../../../base/units';

/** In a source's own time, which is 0 when its traffic would meet the tagged packet. */
export interface Span {
  from: Seconds;
  to: Seconds;
}

/** Makes traffic in the window (from, to] likelier by exp(θ × its bytes). */
export interface Tilt extends Span {
  theta: number;
}

export const UNTILTED: Tilt = { theta: 0, from: 0, to: 0 };

const BUCKETS = 1024;

/** Times in rising order, among which any other is placed in a few steps. */
export class Instants {
  private readonly firstIn = new Int32Array(BUCKETS + 1);
  private readonly scale: number;

  constructor(readonly times: Float64Array) {
    this.scale = times.length > 1 ? BUCKETS / (times[times.length - 1] - times[0]) : 0;
    for (let bucket = 1, i = 0; bucket <= BUCKETS; bucket++) {
      while (i < times.length - 1 && (times[i] - times[0]) * this.scale < bucket) i++;
      this.firstIn[bucket] = i;
    }
  }

  /** How many lie before `time`. */
  before(time: Seconds): number {
    const { times } = this;
    if (!(time > times[0])) return 0;
    let i = this.firstIn[Math.min(BUCKETS, (time - times[0]) * this.scale) | 0];
    while (i < times.length && times[i] < time) i++;
    return i;
  }
}

/** The ends of many windows. Running totals at these give the traffic in every window at once. */
export class Edges extends Instants {
  /** By window: the places of its two ends. */
  readonly from: Int32Array;
  readonly to: Int32Array;

  constructor(windows: readonly Span[]) {
    super(Float64Array.from(new Set(windows.flatMap(({ from, to }) => [from, to]))).sort());
    this.from = Int32Array.from(windows, ({ from }) => this.before(from));
    this.to = Int32Array.from(windows, ({ to }) => this.before(to));
  }

  /** Room for a total at each edge, and one for what comes after them all. */
  totals(): Float64Array {
    return new Float64Array(this.times.length + 1);
  }

  within(totals: Float64Array, window: number): number {
    return totals[this.to[window]] - totals[this.from[window]];
  }
}

export function accumulate(amounts: Float64Array): void {
  for (let i = 1; i < amounts.length; i++) amounts[i] += amounts[i - 1];
}
