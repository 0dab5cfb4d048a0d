import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { sumOf } from '../../base/arrays';
import type { BytesPerSecond, Seconds } from '../../base/units';
import { logSumExp } from '../../statistics/distributions';
import { runningTotals, type Random } from '../../statistics/random';
import type { RateProcess } from './rate-driven';

/** Var of the time that a two-state chain, on with probability p and relaxing at rate g, spends on during t. */
export function twoStateVariance(p: number, g: number, t: Seconds): number {
  const x = g * t;
  const shape = x < 1e-4 ? (x * x * (1 - x / 3)) / 2 : x > 40 ? x - 1 : x + Math.expm1(-x);
  return (2 * p * (1 - p) * shape) / (g * g);
}

/** ln E exp(f × time on during t) for the same chain, f ≥ 0. Arranged so that nothing cancels or overflows. */
export function twoStateLogMgf(p: number, g: number, f: number, t: Seconds): number {
  if (f > 1e150) return Infinity;
  const s = (f - g) / 2;
  const h = Math.sqrt(s * s + p * g * f);
  const growth = s > 0 ? s + h : (p * g * f) / (h - s);
  return growth * t + Math.log1p(((growth - p * f) / (2 * h)) * Math.expm1(-2 * h * t));
}

/** A rate that leaves each state after an exponential dwell, for any other state with equal chance. */
export class MarkovChain {
  readonly meanRate: BytesPerSecond;
  private readonly stationary: number[];
  private startTotals?: Float64Array;
  private modes?: Mode[];

  constructor(
    private readonly rates: readonly BytesPerSecond[],
    private readonly dwell: readonly Seconds[],
  ) {
    const cycle = sumOf(dwell, (time) => time);
    this.stationary = dwell.map((time) => time / cycle);
    this.meanRate = sumOf(rates.keys(), (i) => rates[i] * this.stationary[i]);
  }

  process(random: Random): RateProcess {
    const { rates, dwell } = this;
    let state = random.pick((this.startTotals ??= runningTotals(dwell)));
    return {
      rate: rates[state],
      until: dwell[state] * random.exponential(),
      next() {
        const others = rates.length - 1;
        state = (state + 1 + (others === 1 ? 0 : Math.floor(others * random.uniform()))) % rates.length;
        this.rate = rates[state];
        this.until += dwell[state] * random.exponential();
      },
    };
  }

  /** Var of the rate's integral over t: a sum over the chain's decaying modes. */
  variance(t: Seconds): number {
    const { rates, dwell, stationary, meanRate } = this;
    if (rates.length === 2) {
      return (rates[0] - rates[1]) ** 2 * twoStateVariance(stationary[0], 1 / dwell[0] + 1 / dwell[1], t);
    }
    this.modes ??= this.decompose(0, (i) => rates[i] - meanRate).slice(0, -1);
    return sumOf(this.modes, ({ exponent, weight }) => 4 * weight * twoStateVariance(0.5, -exponent, t));
  }

  /** ln E exp(tilt × the rate's integral over t). */
  logMgf(tilt: number, t: Seconds): number {
    const { rates, dwell, stationary } = this;
    if (tilt > 1e100) return Infinity;
    if (rates.length === 2) {
      const [low, high] = rates[0] < rates[1] ? [0, 1] : [1, 0];
      const g = 1 / dwell[0] + 1 / dwell[1];
      return tilt * rates[low] * t + twoStateLogMgf(stationary[high], g, tilt * (rates[high] - rates[low]), t);
    }
    return logSumExp(this.decompose(tilt, () => 1).map(({ exponent, weight }) => exponent * t + Math.log(weight)));
  }

  /** The chain is reversible, so its tilted generator can be made symmetric. Exponents come in rising order. */
  private decompose(tilt: number, value: (state: number) => number): Mode[] {
    const { rates, dwell, stationary } = this;
    const entry = (i: number, j: number) =>
      i === j ? tilt * rates[i] - 1 / dwell[i] : 1 / ((rates.length - 1) * Math.sqrt(dwell[i] * dwell[j]));
    const generator = new Matrix(rates.map((_, i) => rates.map((_, j) => entry(i, j))));
    const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(generator, { assumeSymmetric: true });
    return realEigenvalues.map((exponent, k) => ({
      exponent,
      weight: sumOf(rates.keys(), (i) => Math.sqrt(stationary[i]) * value(i) * eigenvectorMatrix.get(i, k)) ** 2,
    }));
  }
}

interface Mode {
  exponent: number;
  weight: number;
}
