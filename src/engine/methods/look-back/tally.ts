import { gammaFactor } from '../../statistics/tail';
import type { Interval } from '../../statistics/estimate';

/** The weights of some samples. Each array is by the number of rungs that a sample climbed. */
export interface Tally {
  samples: number;
  work: number;
  /** The weight of packets that were lost before the target could count them. */
  absent: number;
  sums: Float64Array;
  squares: Float64Array;
  largest: Float64Array;
}

export function emptyTally(rungs: number): Tally {
  const column = () => new Float64Array(rungs + 1);
  return { samples: 0, work: 0, absent: 0, sums: column(), squares: column(), largest: column() };
}

export function merged(a: Tally | undefined, b: Tally): Tally {
  if (!a) return b;
  return {
    samples: a.samples + b.samples,
    work: a.work + b.work,
    absent: a.absent + b.absent,
    sums: a.sums.map((sum, i) => sum + b.sums[i]),
    squares: a.squares.map((sum, i) => sum + b.squares[i]),
    largest: a.largest.map((most, i) => Math.max(most, b.largest[i])),
  };
}

const Z = 1.96;

/** `hits` is the effective number: how many of equal weight would be as precise. */
export interface Share extends Interval {
  hits: number;
}

/** The share of packets that pass a rung, with Fay and Feuer's (1997) interval, which allows for one more of the heaviest. */
export function shareAbove({ samples, absent, sums, squares, largest }: Tally, rung: number): Share {
  let [sum, square, most] = [0, 0, 0];
  for (let i = rung + 1; i < sums.length; i++)
    [sum, square, most] = [sum + sums[i], square + squares[i], Math.max(most, largest[i])];
  if (square === 0) return { value: 0, low: 0, high: 1, hits: 0 };
  const variance = Math.max(square - (sum * sum) / samples, most * most);
  const counted = Math.max(sum, samples - absent);
  const end = (total: number, spread: number, z: number) =>
    Math.min(1, (total / counted) * gammaFactor((total * total) / spread, z));
  return {
    value: sum / counted,
    low: end(sum, variance, -Z),
    high: end(sum + most, variance + most * most, Z),
    hits: (sum * sum) / square,
  };
}
