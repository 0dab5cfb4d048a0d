import { toBytesPerSecond } from '../../base/units';
import type { SourceSpec } from '../../scenario/source-schema';
import { packetSizes } from '../core/packet-sizes';
import { constantRate, RateDrivenEmitter } from '../core/rate-driven';
import type { SizeMoments, Source } from '../core/source';

/** Variance that Poisson packets add for each byte sent. */
export const shotNoise = (sizes: SizeMoments) => sizes.meanSquare / sizes.mean;

/** Poisson packets turn θ per byte emitted into this tilt per byte of their underlying rate. */
export const poissonTilt = (sizes: SizeMoments, theta: number) => Math.expm1(sizes.logMgf(theta)) / sizes.mean;

export function poisson(spec: SourceSpec<'poisson'>): Source {
  const meanRate = toBytesPerSecond(spec.rate);
  const sizes = packetSizes(spec.packet);
  return {
    meanRate,
    peakRate: Infinity,
    sizes,
    paced: false,
    heavyTailed: false,
    burstTime: 0,
    variance: (t) => meanRate * t * shotNoise(sizes),
    logMgf: (theta, t) => meanRate * t * poissonTilt(sizes, theta),
    emitter: (random) => new RateDrivenEmitter('poisson', constantRate(meanRate), sizes, random),
    merged: (copies) => poisson({ ...spec, rate: spec.rate * copies }),
  };
}
