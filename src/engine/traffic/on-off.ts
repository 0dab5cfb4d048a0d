import type { SourceSpec } from '../scenario/source-schema';
import { toBytesPerSecond } from '../scenario/units';
import { MarkovChain } from './markov-chain';
import { packetSizes } from './packet-sizes';
import { RateDrivenEmitter } from './rate-driven';
import type { Source } from './source';

/** Evenly spaced packets while on, with exponential on and off periods. */
export function onOff({ peak, on, off, packet }: SourceSpec<'on-off'>): Source {
  const peakRate = toBytesPerSecond(peak);
  const chain = new MarkovChain([peakRate, 0], [on, off]);
  const sizes = packetSizes(packet);
  return {
    meanRate: chain.meanRate,
    peakRate,
    sizes,
    paced: true,
    heavyTailed: false,
    burstTime: (on * off) / (on + off),
    burst: { rate: peakRate, share: on / (on + off), length: on },
    variance: (t) => chain.variance(t),
    logMgf: (theta, t) => chain.logMgf(theta, t),
    emitter: (random) => new RateDrivenEmitter('paced', chain.process(random), sizes, random),
  };
}
