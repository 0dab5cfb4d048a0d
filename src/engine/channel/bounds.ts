/** The true value lies between the two. `high` is Infinity where nothing proves the value finite. */
export interface Bounds {
  low: number;
  high: number;
}

export const known = (value: number): Bounds => ({ low: value, high: value });
export const middle = ({ low, high }: Bounds) => (low + high) / 2;
export const scaled = ({ low, high }: Bounds, factor: number): Bounds => ({ low: low * factor, high: high * factor });
export const shifted = ({ low, high }: Bounds, by: number): Bounds => ({ low: low + by, high: high + by });
export const closeWithin = ({ low, high }: Bounds, tolerance: number) => high - low <= tolerance * low;

/** A long-run rate: the mean reward of a cycle over the mean length of one. */
export const perSlot = (reward: Bounds, cycle: Bounds): Bounds => ({
  low: reward.low / cycle.high,
  high: reward.high / cycle.low,
});

/**
 * The proofs hold in exact arithmetic. Doubles err by about 1e-16 over the share of capacity that is spare,
 * and this allows a thousand times that.
 */
export function widened({ low, high }: Bounds, spare = 1): Bounds {
  const slack = 1e-13 / spare;
  return { low: low * Math.max(0, 1 - slack), high: high * (1 + slack) };
}

/** Narrows down where `holds` stops being true. It held at `low`, and failed at `high`, unless that end never moved. */
export function bracket(holds: (x: number) => boolean, { low, high }: Bounds, tolerance: number): Bounds {
  const finest = tolerance * high;
  while (high - low > finest) {
    const x = (low + high) / 2;
    if (holds(x)) low = x;
    else high = x;
  }
  return { low, high };
}

/** Solves at each truncation in turn, until one is good enough. */
export function refine<Result>(
  [first, ...larger]: readonly number[],
  solve: (truncation: number) => Result,
  isGood: (result: Result) => boolean,
): Result {
  let result = solve(first);
  for (const truncation of larger) if (!isGood(result)) result = solve(truncation);
  return result;
}
