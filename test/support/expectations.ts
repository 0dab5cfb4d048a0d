import { expect } from 'vitest';
import { studentT } from '../../src/engine/statistics/distributions';

export function expectClose(actual, expected, relative) {
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(
    relative * Math.abs(expected),
  );
}

/** Within four standard errors, as read from the estimate's own 95% interval, which must be tight enough to mean something. */
export function expectAgrees({ value, low, high }, expected, { replications = 20, widest = 0.25 } = {}) {
  const error = (high - low) / 2 / studentT(replications);
  expect(Math.abs(value - expected), `${value} ± ${error} against ${expected}`).toBeLessThanOrEqual(4 * error);
  expect(error).toBeLessThanOrEqual(widest * expected);
}

/** The mean of independent samples is within four standard errors of `expected`. */
export function expectMean(samples, expected) {
  const mean = samples.reduce((sum, x) => sum + x) / samples.length;
  const error = Math.sqrt(samples.reduce((sum, x) => sum + (x - mean) ** 2, 0) / (samples.length - 1) / samples.length);
  expect(Math.abs(mean - expected), `${mean} ± ${error} against ${expected}`).toBeLessThanOrEqual(
    4 * error + 1e-9 * Math.abs(expected),
  );
}
