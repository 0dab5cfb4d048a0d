import type { SourceSpec } from '../scenario/source-schema';
import { toBytesPerSecond } from '../scenario/units';
import { packetSizes } from './packet-sizes';
import { constantRate, RateDrivenEmitter } from './rate-driven';
import { hasOneSize, type Source } from './source';

export function cbr(spec: SourceSpec<'cbr'>): Source {
  const meanRate = toBytesPerSecond(spec.rate);
  const sizes = packetSizes(spec.packet);
  return {
    meanRate,
    peakRate: meanRate,
    sizes,
    paced: true,
    heavyTailed: false,
    burstTime: 0,
    period: hasOneSize(sizes) ? sizes.mean / meanRate : undefined,
    variance: () => 0,
    logMgf: (theta, t) => theta * meanRate * t,
    emitter: (random) => new RateDrivenEmitter('paced', constantRate(meanRate), sizes, random),
  };
}
