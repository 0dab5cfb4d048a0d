import { sumOf } from '../../../base/arrays';
import type { Bytes } from '../../../base/units';
import type { PacketSpec } from '../../../scenario/source-schema';
import { runningTotals, type Random } from '../../../statistics/random';
import { IMIX, packetSizes, type PacketSizes } from '../../../traffic/core/packet-sizes';

export type DrawSize = (random: Random) => Bytes;

/** Packet sizes, and the same with each made likelier by exp(θ × size). */
export class SizeLaw {
  readonly plain: PacketSizes;
  /** Empty for exponential sizes. */
  readonly mix: { size: Bytes; share: number }[];

  constructor(spec: PacketSpec) {
    this.plain = packetSizes(spec);
    const law = typeof spec === 'number' ? { sizes: [spec], shares: [1] } : spec === 'imix' ? IMIX : spec;
    const { sizes, shares } = 'exponential' in law ? { sizes: [], shares: [] } : law;
    const total = sumOf(shares, Number);
    this.mix = sizes.map((size, i) => ({ size, share: shares[i] / total })).filter(({ share }) => share > 0);
  }

  meanAt(theta: number): Bytes {
    const { mean } = this.plain;
    if (this.mix.length === 0) return mean / (1 - theta * mean);
    const logNorm = this.plain.logMgf(theta);
    return sumOf(this.mix, ({ size, share }) => size * share * Math.exp(theta * size - logNorm));
  }

  drawerAt(theta: number): DrawSize {
    const { mix } = this;
    const mean = mix.length === 1 ? mix[0].size : this.meanAt(theta);
    if (mix.length === 0) return (random) => mean * random.exponential();
    if (mix.length === 1) return () => mean;
    const totals = runningTotals(mix.map(({ size, share }) => share * Math.exp(theta * (size - this.plain.largest))));
    return (random) => mix[random.pick(totals)].size;
  }
}
