import { sumOf } from '../base/arrays';
import type { BytesPerSecond, Seconds } from '../base/units';
import { logBernoulli } from '../statistics/distributions';
import { hasOneSize, type Source } from '../traffic/core/source';
import { poissonTilt } from '../traffic/models/poisson';
import { thinningNoise, type Mix, type Term } from './mix';

/**
 * Λ of evenly paced packets with a random phase. Exact for one size. Mixed sizes err high: they count as Poisson packets,
 * up to where that would pass the fluid by more than one large packet.
 */
function periodicLogMgf({ meanRate, sizes }: Source, theta: number, t: Seconds): number {
  const work = meanRate * t;
  if (!hasOneSize(sizes)) {
    return Math.min(
      work * poissonTilt(sizes, theta),
      theta * work + Math.max(theta * sizes.largest, sizes.logMgf(theta)),
    );
  }
  const whole = Math.floor(work / sizes.mean);
  return theta * sizes.mean * whole + logBernoulli(work / sizes.mean - whole, theta * sizes.mean);
}

/** Λ of a source's packets. A paced source is periodic packets over short windows, and its fluid over long ones. */
export function packetLogMgf(source: Source, theta: number, t: Seconds): number {
  const logMgf = source.logMgf(theta, t);
  return source.paced ? Math.max(logMgf, periodicLogMgf(source, theta, t)) : logMgf;
}

function termLogMgf({ source, copies, share }: Term, theta: number, t: Seconds): number {
  if (share === 1) return copies * packetLogMgf(source, theta, t);
  // Keeping each packet by chance acts as a smaller θ; exactly so for packets of one size.
  const size = source.sizes.meanSquare / source.sizes.mean;
  return copies * packetLogMgf(source, logBernoulli(share, theta * size) / size, t);
}

export function mixLogMgf(mix: Mix, theta: number, t: Seconds): number {
  const logMgf = sumOf(mix.terms, (term) => termLogMgf(term, theta, t));
  // Past the range of doubles, ∞ − ∞ stands for ∞.
  return Number.isNaN(logMgf) ? Infinity : logMgf;
}

/** Var A(t), with paced sources as fluids. */
export function fluidVariance(mix: Mix, t: Seconds): number {
  return sumOf(mix.terms, (term) => term.copies * term.share ** 2 * term.source.variance(t) + thinningNoise(term) * t);
}

/** Λ(θ, t) / θt: the rate that the traffic is worth at this space and time scale. It lies between mean and peak. */
export function effectiveBandwidth(mix: Mix, theta: number, t: Seconds): BytesPerSecond {
  return mixLogMgf(mix, theta, t) / (theta * t);
}
