import { sumOf } from '../base/arrays';
import type { Bytes } from '../base/units';
import type { PacketSpec } from '../scenario/source-schema';
import { PACKET } from '../traffic/traces/trace-data';
import { countSizes } from '../traffic/traces/trace-sizes';
import { packetOf, type Subject } from './subject';

/** Bands of packet sizes. A model gets one size for each, so that a planner can still read and edit it. */
const BAND_TOPS = [100, 300, 700, 1200, 1600, 4000, 10_000, 30_000, Infinity];

/** The trace's packet sizes in a few bands, each at its own mean. */
export function packetLaw({ trace, shape }: Subject): { sizes: Bytes[]; shares: number[] } {
  const counts = countSizes(trace, packetOf(shape));
  const packets = sumOf(counts, ([, count]) => count);
  const bands = BAND_TOPS.map((top, i) =>
    counts.filter(([size]) => size <= top && size > (i > 0 ? BAND_TOPS[i - 1] : 0)),
  )
    .map((band) => ({ count: sumOf(band, ([, count]) => count), bytes: sumOf(band, ([size, count]) => size * count) }))
    .filter(({ count, bytes }) => count > 0 && (count >= 1e-3 * packets || bytes / count > PACKET));
  return {
    sizes: bands.map(({ count, bytes }) => Math.round(bytes / count)),
    shares: bands.map(({ count }) => Number((count / packets).toPrecision(3))),
  };
}

export const asPacketSpec = (law: ReturnType<typeof packetLaw>): PacketSpec =>
  law.sizes.length === 1 ? law.sizes[0] : law;
