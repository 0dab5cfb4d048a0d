import { toBytesPerSecond } from '../../../base/units';
import type { SourceSpec } from '../../../scenario/source-schema';
import type { Random } from '../../../statistics/random';
import { fractionalNoise } from '../../../traffic/models/fgn';
import type { Paths } from './paths';
import type { RateDrawer, RateLaw, Request } from './rate-law';

type Spec = SourceSpec<'fgn' | 'ar1'>;

/** Of the sum of n neighbours of the noise. */
function sumVariance(spec: Spec, n: number): number {
  if (spec.type === 'fgn') return n ** (2 * spec.hurst);
  const a = spec.correlation;
  return (n * (1 + a)) / (1 - a) - (2 * a * (1 - a ** n)) / (1 - a) ** 2;
}

/** Of the noise's integral from a to b, in slots, where `table` gives the variance of whole ones. */
function spanVariance(table: (n: number) => number, a: number, b: number): number {
  return spread(table, a, b) - (spread(table, a, a) + spread(table, b, b)) / 2;
}

/** The variance of the sum between whole i and j, interpolated bilinearly to a and b. */
function spread(table: (n: number) => number, a: number, b: number): number {
  const lag = Math.floor(b) - Math.floor(a);
  const [x, y] = [a % 1, b % 1];
  return (
    ((1 - x) * (1 - y) + x * y) * table(Math.abs(lag)) +
    (1 - x) * y * table(Math.abs(lag + 1)) +
    x * (1 - y) * table(Math.abs(lag - 1))
  );
}

export function gaussianRate(spec: Spec): RateLaw {
  const mean = toBytesPerSecond(spec.rate);
  const perSlot = toBytesPerSecond(spec.deviation) * spec.slot;
  const table = (n: number) => sumVariance(spec, n);
  return {
    mean,
    top: mean,
    changesPerSecond: (spec.type === 'fgn' ? 4 : 1) / spec.slot,
    logMgf(theta, length) {
      // It only guides the choice of tilts, so a phase that puts the slots' edges in the worst place will do.
      const variance = spanVariance(table, 0, length / spec.slot);
      return theta * mean * length + ((theta * perSlot) ** 2 * variance) / 2;
    },
    drawer: (request) => new GaussianDrawer(spec, request),
  };
}

/** A tilt moves each slot's mean by θ × its covariance with the window's fluid, and changes nothing else. */
class GaussianDrawer implements RateDrawer {
  private readonly mean: number;
  private readonly deviation: number;
  private readonly table: (n: number) => number;
  private readonly noise: Float64Array;
  /** By copy: how much of its first slot is gone when the span begins. */
  private readonly phases: Float64Array;
  private readonly norms: Float64Array;

  constructor(
    private readonly spec: Spec,
    private readonly request: Request,
  ) {
    this.mean = toBytesPerSecond(spec.rate);
    this.deviation = toBytesPerSecond(spec.deviation);
    this.noise = new Float64Array(Math.ceil((request.span.to - request.span.from) / spec.slot) + 1);
    const variances = Float64Array.from({ length: this.noise.length + 3 }, (_, n) => sumVariance(spec, n));
    this.table = (n) => variances[n];
    this.phases = new Float64Array(request.copies);
    this.norms = new Float64Array(request.tilts.length);
  }

  draw(random: Random, tilt: number, paths: Paths): number {
    const { mean, deviation, noise } = this;
    const { copies, span, tagged } = this.request;
    const { slot } = this.spec;
    for (let copy = 0; copy < copies; copy++) {
      const phase = (this.phases[copy] = random.uniform());
      this.drawNoise(random);
      if (tilt >= 0) this.shift(tilt, phase);
      for (let i = 0, time = span.from; time < span.to; time = span.from + (++i - phase) * slot)
        paths.push(time, mean + deviation * noise[i]);
      paths.closeCopy(span.to);
    }
    return tagged ? this.chanceToEmit(paths) : 1;
  }

  logNorms(): Float64Array {
    const { span, tilts, copies } = this.request;
    const { slot } = this.spec;
    tilts.forEach(({ theta, from, to }, k) => {
      let variance = 0;
      for (const phase of this.phases)
        variance += spanVariance(this.table, phase + (from - span.from) / slot, phase + (to - span.from) / slot);
      this.norms[k] = copies * theta * this.mean * (to - from) + ((theta * this.deviation * slot) ** 2 * variance) / 2;
    });
    return this.norms;
  }

  private drawNoise(random: Random): void {
    const { spec, noise } = this;
    if (spec.type === 'fgn') return noise.set(fractionalNoise(spec.hurst, random, noise.length));
    const innovation = Math.sqrt(1 - spec.correlation ** 2);
    noise[0] = random.normal();
    for (let i = 1; i < noise.length; i++) noise[i] = spec.correlation * noise[i - 1] + innovation * random.normal();
  }

  private shift(tilt: number, phase: number): void {
    const { noise, table } = this;
    const { span, tilts } = this.request;
    const { slot } = this.spec;
    const { theta, from, to } = tilts[tilt];
    const [a, b] = [phase + (from - span.from) / slot, phase + (to - span.from) / slot];
    let before = spread(table, 0, a) - spread(table, 0, b);
    for (let i = 0; i < noise.length; i++) {
      const after = spread(table, i + 1, a) - spread(table, i + 1, b);
      noise[i] += (theta * this.deviation * slot * (after - before)) / 2;
      before = after;
    }
  }

  /** A copy emits in proportion to its rate, and not at all while it repays the debt of a negative one. */
  private chanceToEmit(paths: Paths): number {
    const [entry, total] = [paths.entryAt(0, 0), paths.totalAt(0, 0)];
    for (let i = 0; i <= entry; i++) if (paths.totals[i] > total) return 0;
    return Math.max(0, paths.rates[entry] / this.mean);
  }
}
