import type { BytesPerSecond, Seconds } from '../../base/units';
import type { Random } from '../../statistics/random';
import type { PacketSizes } from './packet-sizes';
import { hasOneSize, type Emissions, type Emitter } from './source';

/** A rate that holds until `until`, when `next` sets the following one. */
export interface RateProcess {
  rate: BytesPerSecond;
  until: Seconds;
  next(): void;
}

export function constantRate(rate: BytesPerSecond): RateProcess {
  return { rate, until: Infinity, next: () => undefined };
}

/**
 * Turns a rate into packets. Each leaves once the integral of the rate has earned its credit: its own size if `paced`,
 * an exponential amount if `poisson`. Credit survives idle periods, and a negative rate is a debt, so the mean is exact.
 */
export class RateDrivenEmitter implements Emitter {
  private size = NaN;
  private owed = NaN;
  private since = NaN;
  /** When the next packet leaves if the rate holds. */
  private due = NaN;
  private readonly periodic: boolean;

  constructor(
    private readonly spacing: 'paced' | 'poisson',
    private readonly process: RateProcess,
    private readonly sizes: PacketSizes,
    private readonly random: Random,
  ) {
    const paced = spacing === 'paced';
    this.periodic = paced && hasOneSize(sizes);
    this.size = paced ? sizes.drawInProgress(random) : sizes.draw(random);
    this.owed = paced ? this.size * random.uniform() : sizes.mean * random.exponential();
    this.startSegment(0);
  }

  emit(until: Seconds, out: Emissions): void {
    const { process } = this;
    for (;;) {
      const { rate, until: change } = process;
      const end = change < until ? change : until;
      if (this.due < end) {
        if (this.periodic) this.emitPeriodic(end, this.size / rate, out);
        else this.emitRandom(end, 1 / rate, out);
      }
      if (change >= until) return;
      this.owed = rate > 0 ? (this.due - change) * rate : this.owed - rate * (change - this.since);
      process.next();
      this.startSegment(change);
    }
  }

  private startSegment(now: Seconds): void {
    const { rate } = this.process;
    this.since = now;
    this.due = rate > 0 ? now + this.owed / rate : Infinity;
  }

  private emitPeriodic(end: Seconds, gap: Seconds, out: Emissions): void {
    let { due } = this;
    // Room is made once, with some to spare for rounding, so that the loop only stores.
    out.reserve(Math.ceil((1.01 * (end - due)) / gap) + 2);
    const { size } = this;
    const { times, sizes } = out;
    let { length } = out;
    for (; due < end; due += gap) {
      times[length] = due;
      sizes[length++] = size;
    }
    out.length = length;
    this.due = due;
  }

  private emitRandom(end: Seconds, secondsPerByte: number, out: Emissions): void {
    const { sizes, random } = this;
    const paced = this.spacing === 'paced';
    const meanGap = sizes.mean * secondsPerByte;
    let { due, size } = this;
    while (due < end) {
      out.push(due, size);
      size = sizes.draw(random);
      due += paced ? size * secondsPerByte : meanGap * random.exponential();
    }
    this.due = due;
    this.size = size;
  }
}
