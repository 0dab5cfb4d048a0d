import { expect, test } from 'vitest';
import type { Advice } from '../../../src/engine/decomposition/advise';
import { standingOf } from '../../../src/renderer/advisor/standing';

function textFor(removed: string[], check?: object, otherChecks = []): string {
  const queues = ['a', 'b'].map((id) => ({ id, verdict: 'removable', basis: 'predicted' }));
  return standingOf({ removed, queues, check, otherChecks, predictedError: 0.02, tolerance: 0.1 } as Advice).text;
}

test('only the very set that passed a check is called confirmed', () => {
  const passed = { removed: ['a'], verdict: 'removable', confirmedDownTo: 0.0012 };
  expect(textFor(['a'], passed)).toBe('Confirmed within 10% down to probability 0.0012');
  for (const other of [['b'], ['a', 'b']]) expect(textFor(other, passed)).toBe('Predicted error 2%; not checked');
});

test('a check that did not pass is never hidden behind the prediction', () => {
  expect(textFor(['a'], { removed: ['a'], verdict: 'keep' })).toMatch(/^Rejected/);
  expect(textFor(['a'], { removed: ['a'], verdict: 'undecided', confirmedDownTo: 0.1 })).toMatch(/undecided$/);
});

test('a set that was rejected on the way to another stays rejected', () => {
  const passed = { removed: ['a'], verdict: 'removable', confirmedDownTo: 0.0012 };
  expect(textFor(['a', 'b'], passed, [{ removed: ['b', 'a'], verdict: 'keep' }])).toMatch(/^Rejected/);
});
