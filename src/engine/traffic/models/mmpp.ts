import { sumOf } from '../../base/arrays';
import { toBytesPerSecond } from '../../base/units';
import type { SourceSpec } from '../../scenario/source-schema';
import { MarkovChain } from '../core/markov-chain';
import { packetSizes } from '../core/packet-sizes';
import { RateDrivenEmitter } from '../core/rate-driven';
import type { Source } from '../core/source';
import { poissonTilt, shotNoise } from './poisson';

/** Poisson packets at a rate that a Markov chain sets. */
export function mmpp({ rates, dwell, packet }: SourceSpec<'mmpp'>): Source {
  const chain = new MarkovChain(rates.map(toBytesPerSecond), dwell);
  const sizes = packetSizes(packet);
  const cycle = sumOf(dwell, (time) => time);
  const top = rates.indexOf(Math.max(...rates));
  return {
    meanRate: chain.meanRate,
    peakRate: Infinity,
    sizes,
    paced: false,
    heavyTailed: false,
    burstTime: Math.max(...dwell.map((time) => time * (1 - time / cycle))),
    burst: { rate: toBytesPerSecond(rates[top]), share: dwell[top] / cycle, length: dwell[top] },
    variance: (t) => chain.meanRate * t * shotNoise(sizes) + chain.variance(t),
    logMgf: (theta, t) => chain.logMgf(poissonTilt(sizes, theta), t),
    emitter: (random) => new RateDrivenEmitter('poisson', chain.process(random), sizes, random),
  };
}
