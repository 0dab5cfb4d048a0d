import type { BytesPerSecond, Seconds } from '../../../base/units';
import type { Random } from '../../../statistics/random';
import type { Paths } from './paths';
import type { Span, Tilt } from './windows';

/** What is to be drawn of one source, sample after sample. */
export interface Request {
  copies: number;
  /** It emits the tagged packet, at time 0, so it is seen as its packets see it. Its windows all end at 0. */
  tagged: boolean;
  span: Span;
  tilts: Tilt[];
}

/** The law of one copy's rate. Its tilts are per byte of fluid. */
export interface RateLaw {
  mean: BytesPerSecond;
  /** The rate that a heavy tilt holds it at, or its mean if it has no such rate. */
  top: BytesPerSecond;
  changesPerSecond: number;
  /** ln E exp(θ × the fluid in a window). */
  logMgf(theta: number, length: Seconds, tagged: boolean): number;
  drawer(request: Request): RateDrawer;
}

export interface RateDrawer {
  /** Draws every copy under the tilt of this number, or under none if it is −1. Returns a factor for the weight. */
  draw(random: Random, tilt: number, paths: Paths): number;
  /** By tilt: the exact Λ of the copies last drawn, so that their likelihood ratio is exp(θ × fluid − Λ). */
  logNorms(): Float64Array;
}

export function steadyRate(rate: BytesPerSecond): RateLaw {
  return {
    mean: rate,
    top: rate,
    changesPerSecond: 0,
    logMgf: (theta, length) => theta * rate * length,
    drawer({ copies, span, tilts }) {
      const norms = Float64Array.from(tilts, ({ theta, from, to }) => copies * theta * rate * (to - from));
      return {
        draw(_random, _tilt, paths) {
          for (let copy = 0; copy < copies; copy++) {
            paths.push(span.from, rate);
            paths.closeCopy(span.to);
          }
          return 1;
        },
        logNorms: () => norms,
      };
    },
  };
}
