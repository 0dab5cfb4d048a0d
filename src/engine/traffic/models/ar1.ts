import type { SourceSpec } from '../../scenario/source-schema';
import type { Source } from '../core/source';
import { gaussian, type Noise } from './gaussian';

function autoregressiveNoise(a: number): Noise {
  const whole = (n: number) => (n * (1 + a)) / (1 - a) - (2 * a * (1 - a ** n)) / (1 - a) ** 2;
  const innovation = Math.sqrt(1 - a * a);
  return {
    sumVariance(n) {
      if (a >= 0) return whole(n);
      // A negative correlation has no fractional powers.
      const below = Math.floor(n);
      return whole(below) + (n - below) * (whole(below + 1) - whole(below));
    },
    sequence(random) {
      let value = random.normal();
      return () => (value = a * value + innovation * random.normal());
    },
  };
}

export function ar1(spec: SourceSpec<'ar1'>): Source {
  return {
    ...gaussian(spec, autoregressiveNoise(spec.correlation)),
    heavyTailed: false,
    burstTime: spec.slot / (1 - Math.max(0, spec.correlation)),
  };
}
