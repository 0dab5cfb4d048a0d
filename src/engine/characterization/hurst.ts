import { sumOf } from '../base/arrays';
import type { Seconds } from '../base/units';
import type { Estimate } from '../statistics/estimate';
import { indexOf } from '../traffic/traces/trace-index';
import { basicsOf, type Subject } from './subject';

const MOST_BINS = 2 ** 14;
const LEAST_PAIRS = 8;
const LEAST_OCTAVES = 5;
export const LEAST_BINS = LEAST_PAIRS * 2 ** LEAST_OCTAVES;
/** The normal deviate beyond which a straight line is rejected: once in 200 times when it is true. */
const REJECT = 2.58;
const WIDEST_TRUSTED = 0.1;

export interface Hurst extends Estimate {
  /** The time scales over which it was measured. */
  from: Seconds;
  to: Seconds;
  /** Whether one exponent fits them all. */
  straight: boolean;
}

/** Only between 0 and 1 is the exponent a Hurst parameter. Beyond, the traffic is not steady enough to have one. */
export const isHurst = ({ value }: Hurst) => value > 0 && value < 1;

interface Octave {
  number: number;
  /** ln of the mean square difference between neighbouring sums of 2^number bins, and its variance. */
  level: number;
  variance: number;
}

function octavesOf(bins: Float64Array): Octave[] {
  const octaves: Octave[] = [];
  for (let sums = bins; sums.length >= 2 * LEAST_PAIRS;) {
    const pairs = Math.floor(sums.length / 2);
    const merged = new Float64Array(pairs);
    let [second, fourth] = [0, 0];
    for (let i = 0; i < pairs; i++) {
      const square = (sums[2 * i] - sums[2 * i + 1]) ** 2;
      second += square / pairs;
      fourth += square ** 2 / pairs;
      merged[i] = sums[2 * i] + sums[2 * i + 1];
    }
    // Bursty differences are less certain than normal ones, whose squares have a relative variance of 2.
    const variance = Math.max(2, fourth / second ** 2 - 1) / pairs;
    // The logarithm of a mean of n squared normals is low by about 1/n.
    octaves.push({ number: octaves.length, level: Math.log(second) + 1 / pairs, variance });
    sums = merged;
  }
  return octaves;
}

function fitLine(octaves: Octave[]) {
  const weighted = (value: (octave: Octave) => number) => sumOf(octaves, (octave) => value(octave) / octave.variance);
  const total = weighted(() => 1);
  const [x, y] = [weighted(({ number }) => number) / total, weighted(({ level }) => level) / total];
  const spread = weighted(({ number }) => (number - x) ** 2);
  const slope = weighted(({ number, level }) => (number - x) * (level - y)) / spread;
  const freedom = octaves.length - 2;
  const misfit = weighted(({ number, level }) => (level - y - slope * (number - x)) ** 2) / freedom;
  // Wilson and Hilferty's cube root makes chi-square normal.
  const deviate = (Math.cbrt(misfit) - 1 + 2 / (9 * freedom)) / Math.sqrt(2 / (9 * freedom));
  return { slope, error: Math.sqrt(Math.max(1, misfit) / spread), straight: deviate < REJECT };
}

/**
 * Abry and Veitch's wavelet estimate, with Haar's wavelet: differences of neighbouring sums grow as 2^(2H) an octave.
 * Unlike variances about the mean, they are not biased by the trace's length. Fine octaves are dropped until the
 * rest lie on a line.
 */
export function hurstOfBins(bins: Float64Array, width: Seconds): Hurst | 'short' | 'steady' {
  const octaves = octavesOf(bins);
  if (octaves.length < LEAST_OCTAVES) return 'short';
  if (octaves.some(({ level }) => !Number.isFinite(level))) return 'steady';
  let first = 0;
  while (octaves.length - first > LEAST_OCTAVES && !fitLine(octaves.slice(first)).straight) first++;
  const { slope, error, straight } = fitLine(octaves.slice(first));
  const value = slope / (2 * Math.LN2);
  const reach = (1.96 * error) / (2 * Math.LN2);
  return {
    value,
    low: value - reach,
    high: value + reach,
    standing: straight && reach <= WIDEST_TRUSTED && value > 0 && value + reach < 1 ? 'estimate' : 'unreliable',
    from: width * 2 ** first,
    to: width * 2 ** octaves.length,
    straight,
  };
}

export function hurstOf(subject: Subject): ReturnType<typeof hurstOfBins> {
  const { period, step } = basicsOf(subject);
  // Whole steps, and whole groups of frames, or the beat between bins and records would pass for burstiness.
  const unit = step * (subject.shape.group ?? 1);
  const width = unit * Math.max(1, Math.ceil(period / unit / MOST_BINS - 1e-6));
  const count = Math.floor(period / width + 1e-6);
  return hurstOfBins(indexOf(subject.trace).binned(-step / 2, width, count), width);
}
