import { expect, test } from 'vitest';
import { doubtOf } from '../../../src/engine/planning/answers/doubts';

const found = (met, standing, low, high) => ({ met, standing, low, high, value: low, limit: 1e-3, method: 'M/D/1' });

test.each([
  [found(null, 'simulated', 9e-4, 2e-3), /near the limit/, true],
  [found(null, 'bound', 0, 2e-3), /never seen/, true],
  [found(false, 'unreliable', 0.1, 0.3), /too few long bursts/, true],
  [found(true, 'estimate', 1e-9, 1e-9), /a formula: M\/D\/1/, false],
  [found(null, 'unknown', NaN, NaN), /No method/, false],
])('a doubt names its cause, and offers a longer run only against chance: %#', (finding, cause, byChance) => {
  expect(doubtOf(finding)).toEqual({ cause: expect.stringMatching(cause), byChance });
});

test('a firm verdict has no doubt', () => {
  expect([found(true, 'exact', 1e-4, 1e-4), found(false, 'simulated', 0.1, 0.2)].map(doubtOf)).toEqual([
    undefined,
    undefined,
  ]);
});
