import type { Bytes, BytesPerSecond, Seconds } from '../../../base/units';
import type { Instants } from './windows';

/** The rates of a source's copies through one sample. Each is a run of entries, closed by one of rate 0. */
export class Paths {
  length = 0;
  copies = 0;
  times = new Float64Array(64);
  /** From each time to the next. */
  rates = new Float64Array(64);
  /** The copy's fluid up to each time. */
  totals = new Float64Array(64);
  /** By copy: its first entry. */
  readonly starts: Int32Array;
  private slopes = new Float64Array(0);

  constructor(copies: number) {
    this.starts = new Int32Array(copies + 1);
  }

  clear(): void {
    this.length = this.copies = 0;
  }

  push(time: Seconds, rate: BytesPerSecond): void {
    if (this.length === this.times.length) this.grow();
    const { times, rates, totals } = this;
    const i = this.length++;
    times[i] = time;
    rates[i] = rate;
    totals[i] = i === this.starts[this.copies] ? 0 : totals[i - 1] + rates[i - 1] * (time - times[i - 1]);
  }

  closeCopy(time: Seconds): void {
    this.push(time, 0);
    this.starts[++this.copies] = this.length;
  }

  /** The entry whose rate holds just before `time`. */
  entryAt(copy: number, time: Seconds): number {
    let i = this.starts[copy + 1] - 2;
    while (i > this.starts[copy] && this.times[i] >= time) i--;
    return i;
  }

  totalAt(copy: number, time: Seconds): Bytes {
    const i = this.entryAt(copy, time);
    return this.totals[i] + this.rates[i] * (time - this.times[i]);
  }

  /** One copy's fluid up to each instant. */
  fillCopy(copy: number, { times: instants }: Instants, out: Float64Array): void {
    const { times, rates, totals } = this;
    const last = this.starts[copy + 1] - 2;
    for (let e = 0, i = this.starts[copy]; e < instants.length; e++) {
      while (i < last && times[i + 1] < instants[e]) i++;
      out[e] = totals[i] + rates[i] * (instants[e] - times[i]);
    }
  }

  /** All copies' fluid up to each instant, at one step for each change of rate. `out` needs one place to spare. */
  fillAll(instants: Instants, out: Float64Array): void {
    const count = instants.times.length;
    if (this.slopes.length <= count) this.slopes = new Float64Array(count + 1);
    const { times, rates, slopes } = this;
    slopes.fill(0);
    out.fill(0);
    for (let i = 0, rate = 0; i < this.length; rate = rates[i++]) {
      const place = instants.before(times[i]);
      slopes[place] += rates[i] - rate;
      out[place] += (rates[i] - rate) * times[i];
    }
    for (let e = 0, slope = 0, moment = 0; e < count; e++) {
      slope += slopes[e];
      moment += out[e];
      out[e] = slope * instants.times[e] - moment;
    }
  }

  private grow(): void {
    for (const column of ['times', 'rates', 'totals'] as const) {
      const larger = new Float64Array(2 * this.length);
      larger.set(this[column]);
      this[column] = larger;
    }
  }
}
