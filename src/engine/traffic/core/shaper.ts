import { showRate, showSize } from '../../base/display';
import { InputError } from '../../base/input-error';
import { toBitsPerSecond, toBytesPerSecond, type Bytes, type BytesPerSecond, type Seconds } from '../../base/units';
import type { ShaperSpec } from '../../scenario/source-schema';
import { logBernoulli } from '../../statistics/distributions';
import { Emissions, type Emitter, type Source } from './source';

export interface Bucket {
  peak: BytesPerSecond;
  rate: BytesPerSecond;
  burst: Bytes;
}

const MOST_LEAD_IN_PACKETS = 10_000;

const envelope = ({ peak, rate, burst }: Bucket, t: Seconds) => Math.min(peak * t, burst + rate * t);

/** An upper bound on Λ for anything of this mean that obeys the bucket: it sends all it may, or nothing. */
export function bucketLogMgf(bucket: Bucket, meanRate: BytesPerSecond, theta: number, t: Seconds): number {
  const most = envelope(bucket, t);
  return logBernoulli((meanRate * t) / most, theta * most);
}

/** A source behind a dual leaky bucket, which delays packets and never drops them. */
export function shaped(inner: Source, spec: ShaperSpec): Source {
  const bucket = {
    peak: toBytesPerSecond(spec.peak ?? Infinity),
    rate: toBytesPerSecond(spec.rate),
    burst: spec.burst,
  };
  const { sizes } = inner;
  if (sizes.smallest > 0 && bucket.burst < sizes.largest) {
    throw new InputError(
      `the shaper's burst of ${showSize(bucket.burst)} cannot hold a packet of ${showSize(sizes.largest)}`,
    );
  }
  const meanRate = Math.min(inner.meanRate, bucket.rate);
  const burstTime = Math.max(inner.burstTime, bucket.burst / bucket.rate);
  const saturated = inner.meanRate >= bucket.rate;
  // The shaper starts idle, so it runs before time 0 for ten times what a queue of its load takes to settle.
  const settling = saturated ? 0 : inner.variance(10 * burstTime) / (10 * burstTime) / (bucket.rate - meanRate) ** 2;
  const leadIn = Math.min(10 * Math.max(burstTime, settling), (MOST_LEAD_IN_PACKETS * sizes.mean) / meanRate);
  // A burst comes out lower and longer. From a shaper that is never idle, none does.
  const burst = saturated ? undefined : inner.burst;
  const burstRate = burst ? Math.min(burst.rate, envelope(bucket, burst.length) / burst.length) : 0;
  const offered = showRate(toBitsPerSecond(inner.meanRate));
  return {
    ...inner,
    meanRate,
    peakRate: Math.min(inner.peakRate, bucket.peak),
    paced: true,
    burstTime,
    merged: undefined,
    group: undefined,
    leadIn,
    burst: burst && {
      rate: burstRate,
      share: (burst.share * burst.rate) / burstRate,
      length: (burst.length * burst.rate) / burstRate,
    },
    variance: (t) => Math.min(inner.variance(t), meanRate * t * (envelope(bucket, t) - meanRate * t)),
    logMgf: (theta, t) => Math.min(inner.logMgf(theta, t), bucketLogMgf(bucket, meanRate, theta, t)),
    emitter(random, horizon) {
      const lead = leadIn + (random.uniform() * sizes.mean) / meanRate;
      return new Shaper(inner.emitter(random, horizon + lead), bucket, lead, (64 * sizes.mean) / inner.meanRate);
    },
    warnings: [
      ...(inner.warnings ?? []),
      inner.meanRate > bucket.rate || (saturated && inner.peakRate > bucket.rate)
        ? `it offers ${offered} to a shaper that passes ${showRate(spec.rate)}, so the shaper's own backlog grows for ever. Delays leave that out.`
        : 'its delay is counted from when a packet leaves the shaper.',
    ],
  };
}

class Shaper implements Emitter {
  private readonly held = new Emissions();
  private next = 0;
  private pulledUntil = 0;
  private lastSent = -Infinity;
  /** When the bucket will be full again. */
  private fullAt = -Infinity;

  constructor(
    private readonly inner: Emitter,
    private readonly bucket: Bucket,
    private readonly lead: Seconds,
    /** Input is pulled in steps, and only when needed, so a shaper that falls behind holds no more for it. */
    private readonly step: Seconds,
  ) {}

  emit(until: Seconds, out: Emissions): void {
    const { held, lead } = this;
    const { peak, rate, burst } = this.bucket;
    for (;;) {
      while (this.next === held.length) {
        if (this.pulledUntil >= until + lead) return;
        this.next = held.length = 0;
        this.pulledUntil = Math.min(until + lead, this.pulledUntil + this.step);
        this.inner.emit(this.pulledUntil, held);
      }
      const size = held.sizes[this.next];
      const sent = Math.max(
        held.times[this.next],
        this.lastSent + size / peak,
        this.fullAt - Math.max(0, burst - size) / rate,
      );
      if (sent - lead >= until) return;
      if (sent >= lead) out.push(sent - lead, size);
      this.lastSent = sent;
      this.fullAt = Math.max(this.fullAt, sent) + size / rate;
      this.next++;
    }
  }
}
