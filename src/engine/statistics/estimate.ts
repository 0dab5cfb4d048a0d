/**
 * How far a figure can be trusted.
 * - `exact`: follows from the model with no error.
 * - `simulated`: measured, with a 95% interval.
 * - `unreliable`: measured, but too rare or too heavy-tailed for its interval to hold.
 * - `bound`: only an upper end is known, as when a run never saw it.
 * - `estimate`: rests on an approximate formula, whose error is not in the interval.
 * - `unknown`: no method could give a figure. The value is NaN, which JSON writes as null.
 */
export type Standing = 'exact' | 'simulated' | 'unreliable' | 'bound' | 'estimate' | 'unknown';

/** An end that cannot be told is infinite, which JSON writes as null. */
export interface Interval {
  value: number;
  low: number;
  high: number;
}

export interface Estimate extends Interval {
  standing: Standing;
}

export interface TailPoint extends Estimate {
  level: number;
}

export const exactly = (value: number): Estimate => ({ value, low: value, high: value, standing: 'exact' });

export const relativeHalfWidth = ({ value, low, high }: Interval) => (high === low ? 0 : (high - low) / (2 * value));
