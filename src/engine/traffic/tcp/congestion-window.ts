import type { Seconds } from '../../base/units';
import type { TcpSpec } from '../../scenario/tcp-schema';
import { FIRST_WINDOW, largestWindowOf } from './tcp';

/** RFC 8312. `friendly` is 3(1 − β)/(1 + β), the growth at which CUBIC matches Reno on average. */
export const CUBIC = { beta: 0.7, scale: 0.4, friendly: 9 / 17, yielding: 0.85 };
export const RENO_BETA = 0.5;
/** Ha and Rhee, 2011, with Linux's constants. */
const HYSTART = { leastWindow: 16, samples: 8, leastRise: 0.004, mostRise: 0.016 };

/** The time is read from here, since a double that is passed to a function costs an allocation. */
export interface Clock {
  now: Seconds;
}

/** How many packets a connection may have in flight, as a real number. */
export class CongestionWindow {
  size = NaN;
  readonly hystart: boolean;
  private threshold = Infinity;
  private readonly largest: number = NaN;
  private readonly cubic: boolean;
  /** Where the last loss struck. */
  private peak = NaN;
  /** CUBIC's curve since then: it is level at `plateau`, at the time `plateauAt`. NaN until it starts. */
  private plateauAt = NaN;
  private plateau = NaN;
  private renoSize = NaN;
  private leastRtt = Infinity;
  private roundRtt = Infinity;
  private roundSamples = 0;
  private roundEnd = NaN;

  constructor(
    spec: TcpSpec,
    private readonly roundTrip: Seconds,
  ) {
    this.largest = largestWindowOf(spec);
    this.size = Math.min(FIRST_WINDOW, this.largest);
    this.cubic = spec.algorithm === 'cubic';
    this.hystart = this.cubic && spec.slowStart !== 'classic';
    this.peak = this.roundEnd = 0;
  }

  /** HyStart: leaves slow start once a whole round of samples shows a queue building. */
  noteRtt(rtt: Seconds, acknowledged: number, nextNumber: number): void {
    if (rtt < this.leastRtt) this.leastRtt = rtt;
    if (acknowledged >= this.roundEnd) {
      this.roundEnd = nextNumber;
      this.roundSamples = 0;
      this.roundRtt = Infinity;
    }
    if (this.size < HYSTART.leastWindow || this.size >= this.threshold) return;
    this.roundRtt = Math.min(this.roundRtt, rtt);
    const rise = Math.min(HYSTART.mostRise, Math.max(HYSTART.leastRise, this.leastRtt / 8));
    if (++this.roundSamples > HYSTART.samples && this.roundRtt > this.leastRtt + rise) this.threshold = this.size;
  }

  grow(packets: number, clock: Clock): void {
    const { size } = this;
    if (size < this.threshold) this.size = Math.min(size + packets, this.threshold);
    else if (this.cubic) this.followCurve(packets, clock);
    else this.size += packets / size;
    if (this.size > this.largest) this.size = this.largest;
  }

  reduce(): void {
    const { size } = this;
    this.peak = size < this.peak ? CUBIC.yielding * size : size;
    this.threshold = Math.max(2, (this.cubic ? CUBIC.beta : RENO_BETA) * size);
    this.size = Math.min(this.threshold, this.largest);
    this.plateauAt = NaN;
  }

  /** After a timeout. */
  collapse(): void {
    this.size = 1;
    this.peak = 0;
  }

  private followCurve(packets: number, { now }: Clock): void {
    const { size } = this;
    const share = packets / size;
    if (Number.isNaN(this.plateauAt)) {
      this.renoSize = size;
      this.plateau = Math.max(size, this.peak);
      this.plateauAt = now + Math.cbrt((this.plateau - size) / CUBIC.scale);
    }
    const past = now + this.roundTrip - this.plateauAt;
    const aim = Math.min(1.5 * size, this.plateau + CUBIC.scale * past * past * past);
    this.renoSize += CUBIC.friendly * share;
    this.size = Math.max(this.renoSize, aim > size ? size + (aim - size) * share : size);
  }
}
