import type { BytesPerSecond } from '../base/units';
import type { Estimate, TailPoint } from '../statistics/estimate';
import type { RunSettings } from '../statistics/run-settings';
import { UNBIASED, type Bias, type Obstacle } from '../statistics/verdict';

/** A queue that could disturb a target, and was left out of its model on the advisor's prediction. */
export interface LeftOut {
  id: string;
  score: number;
  reason: string;
}

/** The model on which a target was simulated. Queues neither kept nor left out cannot reach the target. */
export interface SimulatedModel {
  kept: string[];
  leftOut: LeftOut[];
  /** The sum of the scores. The target's interval is widened by it. */
  predictedError: number;
  run: RunSettings;
}

/** The same figure at other capacities of one queue, in rising order, from the same samples. */
export interface CapacityCurve {
  queue: string;
  points: { capacity: BytesPerSecond; value: number; noise: number }[];
}

/** What a method found for one target. `low` and `high` allow for chance alone. */
export interface Figure extends Estimate {
  /** As the planner is told it. */
  method: string;
  /** How far chance could put the truth above the value, relatively. It shrinks with effort, and is 0 for a formula. */
  noise: number;
  /** This does not shrink. */
  bias: Bias;
  /** The run gives no ground for a verdict, wherever its interval lies. */
  withheld?: boolean;
  /** No run of this method that the budget allows could decide the target near its limit. */
  outOfReach?: boolean;
  /** No formula can stand in for it, so a search has only runs to go by. */
  unaided?: boolean;
  /** Only the gap to real TCPs leaves it open. */
  byGap?: true;
  obstacle?: Obstacle;
  /** A sentence on what the figure alone does not tell. */
  reason?: string;
  model?: SimulatedModel;
  /** Of the backlog or the whole delay. */
  tail?: TailPoint[];
  /** What the formula says of the same tail, to be drawn beside a measured one. */
  formulaTail?: TailPoint[];
  byCapacity?: CapacityCurve;
  /** Told only if this figure is the one that is used. */
  warnings?: string[];
}

export function workedOut({ value, low, high, standing }: Estimate, method: string, bias = UNBIASED): Figure {
  return { value, low, high, standing, method, noise: 0, bias };
}

/** Where every method has declined. */
export const UNKNOWN: Figure = {
  ...workedOut({ value: NaN, low: 0, high: Infinity, standing: 'unknown' }, 'none'),
  withheld: true,
};

export function sampled(estimate: Estimate, method: string, bias = UNBIASED): Figure {
  const { value, low, high } = estimate;
  // A share of 1 cannot lie higher, and is a sample all the same.
  return { ...workedOut(estimate, method, bias), noise: high > low ? Math.max(Number.EPSILON, high / value - 1) : 0 };
}
