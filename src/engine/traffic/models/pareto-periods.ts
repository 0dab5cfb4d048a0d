import { sumOf } from '../../base/arrays';
import type { Seconds } from '../../base/units';
import { logSumExp } from '../../statistics/distributions';
import type { Random } from '../../statistics/random';
import { logTable } from '../core/log-table';
import { twoStateLogMgf, twoStateVariance } from '../core/markov-chain';

/** Periods with P(length > x) = (shortest / x)^shape. */
export class ParetoPeriod {
  private readonly shortest: Seconds;

  constructor(
    readonly mean: Seconds,
    private readonly shape: number,
  ) {
    this.shortest = (mean * (shape - 1)) / shape;
  }

  draw(random: Random): Seconds {
    return this.shortest * random.uniform() ** (-1 / this.shape);
  }

  /** What is left of the period in progress at a random instant. */
  drawResidual(random: Random): Seconds {
    const { shape } = this;
    const u = random.uniform();
    return u < 1 - 1 / shape ? u * this.mean : this.shortest * (shape * (1 - u)) ** (-1 / (shape - 1));
  }

  residualAbove(t: Seconds): number {
    return t < this.shortest ? 1 - t / this.mean : (this.shortest / t) ** (this.shape - 1) / this.shape;
  }

  /** 1 − E exp(−s × residual). Simpson's rule in log time, up to where only the power law is left. */
  residualTransformGap(s: number): number {
    const { shape } = this;
    const y = s * this.shortest;
    const span = Math.max(0, Math.min(Math.log(40 / y), 40 / Math.max(shape - 2, 1e-9)));
    const steps = 400;
    let sum = 0;
    for (let i = 0; span > 0 && i <= steps; i++) {
      const v = (span * i) / steps;
      const weight = i === 0 || i === steps ? 1 : 2 + 2 * (i % 2);
      sum -= weight * Math.expm1(-y * Math.exp(v)) * Math.exp((1 - shape) * v);
    }
    const beyondShortest = (sum * span) / (3 * steps) + Math.exp((1 - shape) * span) / (shape - 1);
    const withinShortest = y < 1e-4 ? y / 2 - (y * y) / 6 : 1 + Math.expm1(-y) / y;
    return ((shape - 1) / shape) * (withinShortest + beyondShortest);
  }
}

/** Gaver-Stehfest weights for inverting a Laplace transform from eight real points. */
const STEHFEST = [-1 / 3, 145 / 3, -906, 16394 / 3, -43130 / 3, 18730, -35840 / 3, 8960 / 3];

/** The time spent on, during a window, by a source that alternates between two kinds of period. */
export class TimeOn {
  readonly share: number;
  readonly variance = logTable((t) => this.invertVariance(t));
  private fitted?: { t: Seconds; allOn: number; allOff: number; p: number; g: number };

  constructor(
    readonly on: ParetoPeriod,
    readonly off: ParetoPeriod,
  ) {
    this.share = on.mean / (on.mean + off.mean);
  }

  /**
   * Approximate. Windows that are on or off throughout, which make the heavy tail, have their exact chances.
   * The rest are a Markov on-off source chosen so that the mean and the variance are right.
   */
  logMgf(f: number, t: Seconds): number {
    if (this.fitted?.t !== t) this.fitted = this.fit(t);
    const { allOn, allOff, p, g } = this.fitted;
    return logSumExp([
      Math.log(allOn) + f * t,
      Math.log(allOff),
      Math.log(Math.max(1e-300, 1 - allOn - allOff)) + twoStateLogMgf(p, g, f, t),
    ]);
  }

  private fit(t: Seconds) {
    const allOn = this.share * this.on.residualAbove(t);
    const allOff = (1 - this.share) * this.off.residualAbove(t);
    const mixed = Math.max(1e-300, 1 - allOn - allOff);
    const p = Math.min(1 - 1e-12, Math.max(1e-12, (this.share - allOn) / mixed));
    const wanted = (this.variance(t) / (t * t) + this.share ** 2 - allOn) / mixed - p * p;
    let [slow, fast] = [1e-3, 1e15];
    while (fast > slow * (1 + 1e-6)) {
      const middle = Math.sqrt(slow * fast);
      if (twoStateVariance(p, middle, 1) > wanted) slow = middle;
      else fast = middle;
    }
    return { t, allOn, allOff, p, g: slow / t };
  }

  /** Inverts the alternating renewal process's variance transform, written so that its large terms do not cancel. */
  private invertVariance(t: Seconds): number {
    const { on, off, share } = this;
    const spread = share * (1 - share);
    if (on.residualAbove(t) > 0.9999 && off.residualAbove(t) > 0.9999) return spread * t * t;
    const step = Math.LN2 / t;
    const odds = (gap: number) => gap / (1 - gap);
    const transform = (s: number) => {
      const excess =
        odds(on.residualTransformGap(s)) / share +
        odds(off.residualTransformGap(s)) / (1 - share) -
        (on.mean + off.mean) * s;
      return (2 * spread * spread * excess) / ((1 + spread * excess) * s ** 3);
    };
    return Math.min(spread * t * t, step * sumOf(STEHFEST.keys(), (k) => STEHFEST[k] * transform((k + 1) * step)));
  }
}
