import type { Estimate, Interval } from './estimate';

/** The truth may lie `low` times under a method's figure or `high` times over it, however long the run. */
export interface Bias {
  low: number;
  high: number;
}

export const UNBIASED: Bias = { low: 1, high: 1 };

/** Every verdict is made here. It is null where the truth could lie on either side of the limit. */
export function isMet({ low, high }: Interval, limit: number, bias = UNBIASED): boolean | null {
  return Math.min(1, high * bias.high) <= limit ? true : low / bias.low > limit ? false : null;
}

/** The same, for a figure that must be at least its limit. */
export function reaches({ low, high }: Interval, limit: number, bias = UNBIASED): boolean | null {
  return low / bias.low >= limit ? true : high * bias.high < limit ? false : null;
}

/** What misses a target, whatever the bursts. */
export type Obstacle = 'overload' | 'propagation' | 'cut-off';

export interface Verdict extends Estimate {
  limit: number;
  met: boolean | null;
  obstacle?: Obstacle;
  /** The limit is the least that will do. */
  least?: true;
  /** Where the verdict allows for more than the interval shows. */
  bias?: Bias;
  /** Chance would have settled it, but a real TCP could lie on the other side of the limit. */
  byGap?: true;
}

/** An approximate formula gives one number, and no interval. */
export const isFormula = ({ standing, low, high }: Estimate) => standing === 'estimate' && low === high;

export const isDoubtful = ({ standing, obstacle }: Verdict) =>
  !obstacle && (standing === 'unreliable' || standing === 'estimate');

/** Every verdict is worded here. One that rests on a doubtful interval says so. */
export function describeVerdict(verdict: Verdict): string {
  const { met, limit, obstacle, standing, least, bias } = verdict;
  const close =
    standing !== 'unknown' && (isFormula(verdict) || (least ? reaches : isMet)(verdict, limit, bias) === null);
  if (met === null) return close ? 'too close to call' : 'not judged';
  if (obstacle === 'propagation') return 'out of reach';
  return `${isDoubtful(verdict) ? 'likely ' : ''}${met ? 'met' : 'missed'}`;
}
