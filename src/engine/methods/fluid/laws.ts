import { obtain, range, sumOf } from '../../base/arrays';
import { toBytesPerSecond, type Seconds } from '../../base/units';
import type { SourceSpec } from '../../scenario/source-schema';
import type { Source } from '../../traffic/core/source';
import { shotNoise } from '../../traffic/models/poisson';
import { scaleSource } from '../../traffic/sources';
import type { TwoState } from './layout';

/**
 * How a source's rate moves. `normal` rates are Gaussian by definition. `general` ones are followed copy by copy,
 * or taken as Gaussian where they are many. Of a `shaped` one only an envelope is known.
 */
export type Family = 'steady' | 'two-state' | 'normal' | 'general' | 'shaped';

export function familyOf(spec: SourceSpec): Family {
  if (spec.shaper) return 'shaped';
  if (spec.type === 'poisson' || spec.type === 'cbr') return 'steady';
  if (spec.type === 'fgn' || spec.type === 'ar1') return 'normal';
  return spec.type === 'on-off' || (spec.type === 'mmpp' && spec.rates.length === 2) ? 'two-state' : 'general';
}

/** It has no rate apart from its packets, so a slot's bytes hold their noise already. */
export const isRecorded = ({ type }: SourceSpec) => type === 'trace' || type === 'access';

export function twoStateOf(spec: SourceSpec): Omit<TwoState, 'copies'> {
  const law = (step: number, on: Seconds, off: Seconds) => ({
    step: toBytesPerSecond(step),
    share: on / (on + off),
    memory: (on * off) / (on + off),
  });
  if (spec.type === 'on-off') return law(spec.peak, spec.on, spec.off);
  if (spec.type !== 'mmpp') throw new Error(`a source of type ${spec.type} has no two states`);
  const high = spec.rates[0] > spec.rates[1] ? 0 : 1;
  return law(spec.rates[high] - spec.rates[1 - high], spec.dwell[high], spec.dwell[1 - high]);
}

const cubicSpline = (x: number) => (Math.max(0, 2 - x) ** 3 - 4 * Math.max(0, 1 - x) ** 3) / 6;

/** Var of the bytes that one copy's rate brings in a window, without the noise of cutting them into packets. */
export function rateVariance(spec: SourceSpec, source: Source, t: Seconds): number {
  if ('slot' in spec && !spec.shaper) {
    // Its slots start at a random phase, which blurs the variances of whole slots with a cubic B-spline.
    const n = t / spec.slot;
    if (n < 1e-3 || n > 1e3) return source.variance(t);
    const near = range(4).map((k) => Math.floor(n) - 1 + k);
    const blurred = sumOf(near, (j) => cubicSpline(Math.abs(n - j)) * source.variance(Math.abs(j) * spec.slot));
    return blurred - source.variance(spec.slot) / 3;
  }
  if (source.paced || isRecorded(spec)) return source.variance(t);
  return Math.max(0, source.variance(t) - source.meanRate * t * shotNoise(source.sizes));
}

const shapes = new WeakMap<SourceSpec, string>();

/** Equal for sources that differ only by a factor on their rates. */
export const shapeOf = (spec: SourceSpec, { meanRate }: Source) =>
  obtain(shapes, spec, () =>
    JSON.stringify(scaleSource(spec, 1 / meanRate), (_, value: unknown) =>
      typeof value === 'number' ? Math.fround(value) : value,
    ),
  );
