import { toBytesPerSecond } from '../../base/units';
import type { SourceSpec } from '../../scenario/source-schema';
import { packetSizes } from '../core/packet-sizes';
import { constantRate, RateDrivenEmitter } from '../core/rate-driven';
import { hasOneSize, type Source } from '../core/source';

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
