import { maxOf, minOf, sumOf } from '../../base/arrays';
import { recentResults } from '../../base/recent-results';
import type { Bytes } from '../../base/units';
import type { PacketSpec } from '../../scenario/source-schema';
import { logSumExp } from '../../statistics/distributions';
import { runningTotals, type Random } from '../../statistics/random';
import type { SizeMoments } from './source';

export interface PacketSizes extends SizeMoments {
  draw(random: Random): Bytes;
  /** The size of the packet in the making at a random instant: large packets take longer, so are met more often. */
  drawInProgress(random: Random): Bytes;
}

/** The "simple IMIX" of IP packets. */
export const IMIX = { sizes: [40, 576, 1500], shares: [7, 4, 1] };

const recentSizes = recentResults<PacketSizes>(256);

export function packetSizes(spec: PacketSpec): PacketSizes {
  return recentSizes(JSON.stringify(spec), () => {
    const law = typeof spec === 'number' ? { sizes: [spec], shares: [1] } : spec === 'imix' ? IMIX : spec;
    return 'exponential' in law ? new ExponentialSizes(law.exponential) : new SizeMix(law.sizes, law.shares);
  });
}

export class SizeMix implements PacketSizes {
  readonly mean: Bytes;
  readonly meanSquare: number;
  readonly smallest: Bytes;
  readonly largest: Bytes;
  private readonly sizes: Float64Array;
  private readonly mix: { size: Bytes; share: number }[];
  private readonly byPacket: Float64Array;
  private readonly byByte: Float64Array;

  constructor(sizes: readonly Bytes[], weights: readonly number[]) {
    const total = sumOf(weights, (weight) => weight);
    const mix = sizes.map((size, i) => ({ size, share: weights[i] / total })).filter(({ share }) => share > 0);
    this.mix = mix;
    this.sizes = Float64Array.from(mix, ({ size }) => size);
    this.mean = sumOf(mix, ({ size, share }) => size * share);
    this.meanSquare = sumOf(mix, ({ size, share }) => size * size * share);
    this.smallest = minOf(mix, ({ size }) => size);
    this.largest = maxOf(mix, ({ size }) => size);
    this.byPacket = runningTotals(mix.map(({ share }) => share));
    this.byByte = runningTotals(mix.map(({ size, share }) => size * share));
  }

  draw(random: Random): Bytes {
    return this.sizes[this.sizes.length === 1 ? 0 : random.pick(this.byPacket)];
  }

  drawInProgress(random: Random): Bytes {
    return this.sizes[random.pick(this.byByte)];
  }

  logMgf(theta: number): number {
    if (this.mix.length === 1) return theta * this.mean;
    if (theta * this.largest < 30)
      return Math.log1p(sumOf(this.mix, ({ size, share }) => share * Math.expm1(theta * size)));
    return logSumExp(this.mix.map(({ size, share }) => Math.log(share) + theta * size));
  }
}

class ExponentialSizes implements PacketSizes {
  readonly meanSquare: number;
  readonly smallest = 0;
  readonly largest: Bytes;

  constructor(readonly mean: Bytes) {
    this.meanSquare = 2 * mean * mean;
    this.largest = mean * Math.log(100);
  }

  draw(random: Random): Bytes {
    return this.mean * random.exponential();
  }

  drawInProgress(random: Random): Bytes {
    return this.draw(random) + this.draw(random);
  }

  logMgf(theta: number): number {
    return theta * this.mean < 1 ? -Math.log1p(-theta * this.mean) : Infinity;
  }
}
