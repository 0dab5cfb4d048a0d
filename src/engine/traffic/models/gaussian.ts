import { showPercent } from '../../base/display';
import { toBytesPerSecond } from '../../base/units';
import type { SourceSpec } from '../../scenario/source-schema';
import { normalTail } from '../../statistics/distributions';
import type { Random } from '../../statistics/random';
import { packetSizes } from '../core/packet-sizes';
import { RateDrivenEmitter } from '../core/rate-driven';
import type { Source } from '../core/source';

/** A stationary sequence of standard normal values. */
export interface Noise {
  /** Var of the sum of n ≥ 1 neighbours. */
  sumVariance(n: number): number;
  /** Returns a function that gives the next value, up to `length` times. */
  sequence(random: Random, length: number): () => number;
}

/** Paced packets at a rate that is normal, and constant through each slot. */
export function gaussian(spec: SourceSpec<'fgn' | 'ar1'>, noise: Noise): Omit<Source, 'heavyTailed' | 'burstTime'> {
  const { slot } = spec;
  const meanRate = toBytesPerSecond(spec.rate);
  const deviation = toBytesPerSecond(spec.deviation);
  const sizes = packetSizes(spec.packet);
  const variance = (t: number) =>
    t < slot ? (deviation * t) ** 2 : (deviation * slot) ** 2 * noise.sumVariance(t / slot);
  const negative = normalTail(meanRate / deviation);
  return {
    meanRate,
    peakRate: Infinity,
    sizes,
    paced: true,
    variance,
    logMgf: (theta, t) => theta * meanRate * t + (theta * theta * variance(t)) / 2,
    emitter(random, horizon) {
      const draw = noise.sequence(random, Math.ceil(horizon / slot) + 2);
      const process = {
        rate: meanRate + deviation * draw(),
        until: slot * random.uniform(),
        next() {
          this.rate = meanRate + deviation * draw();
          this.until += slot;
        },
      };
      return new RateDrivenEmitter('paced', process, sizes, random);
    },
    warnings:
      negative > 0.05
        ? [`its rate is negative in ${showPercent(negative, 2)} of slots, so formulas describe its packets poorly.`]
        : [],
  };
}
