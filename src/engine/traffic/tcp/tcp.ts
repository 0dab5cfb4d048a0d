import type { Bytes } from '../../base/units';
import { TCP_HEADERS, type TcpSpec } from '../../scenario/tcp-schema';
import type { SizeMoments, Source } from '../core/source';
import { transferSizes } from './transfer-sizes';

export const FIRST_WINDOW = 10;

export const payloadOf = ({ packet }: TcpSpec): Bytes => packet - TCP_HEADERS;
/** In packets. */
export const largestWindowOf = (spec: TcpSpec) => spec.window / payloadOf(spec);

/**
 * What is known of TCP before it runs: its packet sizes, and the mean rate of transfers, headers included. An endless
 * connection has no rate of its own, and counts as 0. When its packets leave depends on the network, so it has no
 * emitter. Its moments are those of first windows sent at random, and serve only to guess at waits in removed queues.
 */
export function tcp(spec: TcpSpec): Source {
  const { packet, arrivals = 0 } = spec;
  const law = spec.size === undefined ? undefined : transferSizes(spec.size);
  const packets = law?.packets(payloadOf(spec)) ?? 1;
  const bytes = law ? law.mean + packets * TCP_HEADERS : packet;
  const [mean, largest] = [bytes / packets, Math.min(packet, (law?.largest ?? Infinity) + TCP_HEADERS)];
  const sizes: SizeMoments = {
    mean,
    meanSquare: mean * largest,
    smallest: law ? TCP_HEADERS : packet,
    largest,
    logMgf: (theta) => theta * mean,
  };
  const meanRate = arrivals * bytes;
  const burst = Math.min(bytes, FIRST_WINDOW * packet);
  return {
    meanRate,
    peakRate: Infinity,
    sizes,
    paced: false,
    heavyTailed: false,
    burstTime: 0,
    variance: (t) => meanRate * t * burst,
    logMgf: (theta, t) => (meanRate === 0 ? 0 : (meanRate * t * Math.expm1(theta * burst)) / burst),
    emitter() {
      throw new Error('TCP sends only in answer to a network');
    },
  };
}
