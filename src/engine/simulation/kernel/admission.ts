import type { Bytes, BytesPerSecond, Seconds } from '../../base/units';
import type { RedRule } from '../../network/policies';
import type { Random } from '../../statistics/random';
import { MTU } from './packets';

/** A token bucket, full at first. */
export class Policer {
  private tokens: Bytes = NaN;
  private filledAt: Seconds = NaN;

  constructor(
    private readonly bucket: { rate: BytesPerSecond; burst: Bytes },
    /** Lets through a source at exactly the rate, which rounding alone would stop. As a debt, it cannot add up. */
    private readonly margin: Bytes,
  ) {
    this.tokens = bucket.burst;
    this.filledAt = 0;
  }

  passes(now: Seconds, size: Bytes): boolean {
    const { rate, burst } = this.bucket;
    this.tokens = Math.min(burst, this.tokens + (now - this.filledAt) * rate);
    this.filledAt = now;
    if (size > this.tokens + this.margin) return false;
    this.tokens -= size;
    return true;
  }
}

const WEIGHT = 1 / 512;

/** RED's running average of a waiting queue, in both units, since the classes that share it may use either. */
export class AverageQueue {
  packets = NaN;
  bytes: Bytes = NaN;
  /** When the queue's last packet has left, or will have. */
  idleFrom: Seconds = NaN;

  constructor(private readonly capacity: BytesPerSecond) {
    this.packets = this.bytes = this.idleFrom = 0;
  }

  meet(now: Seconds, packets: number, bytes: Bytes): void {
    if (packets === 0 && now > this.idleFrom) {
      const decay = (1 - WEIGHT) ** (((now - this.idleFrom) * this.capacity) / MTU);
      this.packets *= decay;
      this.bytes *= decay;
      this.idleFrom = now;
    }
    this.packets += WEIGHT * (packets - this.packets);
    this.bytes += WEIGHT * (bytes - this.bytes);
  }
}

/** Random early detection (Floyd and Jacobson, 1993), with one class's thresholds. */
export class Red {
  /** Since the last drop or restart. */
  private admitted = 0;

  constructor(
    private readonly rule: RedRule,
    private readonly average: AverageQueue,
    private readonly random: Random,
  ) {}

  drops(waiting: number): boolean {
    const { inPackets, min, max, probability } = this.rule;
    const average = inPackets ? this.average.packets : this.average.bytes;
    const calm = average < min || waiting < 2;
    const chance = (probability * (average - min)) / (max - min);
    // That is p / (1 − np), which spaces drops evenly.
    const dropped = !calm && (average >= max || this.random.uniform() * (1 - this.admitted * chance) < chance);
    this.admitted = calm || dropped ? 0 : this.admitted + 1;
    return dropped;
  }
}
