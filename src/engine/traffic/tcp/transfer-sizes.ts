import { range, sumOf } from '../../base/arrays';
import type { Bytes } from '../../base/units';
import type { TransferSpec } from '../../scenario/tcp-schema';
import type { Random } from '../../statistics/random';
import { packetSizes } from '../core/packet-sizes';

/** The law of a transfer's payload. */
export interface TransferSizes {
  mean: Bytes;
  meanSquare: number;
  /** For exponential sizes, the 99th percentile. */
  largest: Bytes;
  draw(random: Random): Bytes;
  /** The mean number of packets that carry one. */
  packets(payload: Bytes): number;
}

export function transferSizes(spec: TransferSpec): TransferSizes {
  if (typeof spec === 'object' && 'shape' in spec) return boundedPareto(spec.smallest, spec.largest, spec.shape);
  const law = packetSizes(spec);
  const packets = (payload: Bytes) => {
    if (typeof spec === 'number') return Math.ceil(spec / payload);
    if ('exponential' in spec) return -1 / Math.expm1(-payload / spec.exponential);
    const total = sumOf(spec.shares, (share) => share);
    return sumOf(spec.sizes.keys(), (i) => (Math.ceil(spec.sizes[i] / payload) * spec.shares[i]) / total);
  };
  const { mean, meanSquare, largest } = law;
  return { mean, meanSquare, largest, packets, draw: (random) => law.draw(random) };
}

/** Beyond so many packets, the last one is taken to be half full. */
const COUNTED_PACKETS = 1000;

function boundedPareto(smallest: Bytes, largest: Bytes, shape: number): TransferSizes {
  const span = Math.log(largest / smallest);
  const mass = -Math.expm1(-shape * span);
  const moment = (k: number) =>
    ((shape * smallest ** k) / mass) * (k === shape ? span : Math.expm1((k - shape) * span) / (k - shape));
  const above = (size: Bytes) => Math.max(0, 1 + Math.expm1(-shape * Math.log(Math.max(1, size / smallest))) / mass);
  const fitsCount = (payload: Bytes) => largest <= COUNTED_PACKETS * payload;
  return {
    mean: moment(1),
    meanSquare: moment(2),
    largest,
    draw: (random) => smallest * (1 - mass * random.uniform()) ** (-1 / shape),
    packets: (payload) =>
      fitsCount(payload)
        ? sumOf(range(COUNTED_PACKETS), (k) => above(k * payload))
        : Math.max(1, moment(1) / payload + 0.5),
  };
}
