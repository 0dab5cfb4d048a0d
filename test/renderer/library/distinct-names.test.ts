import { expect, test } from 'vitest';
import { withDistinctNames } from '../../../src/renderer/library/distinct-names';

test('the oldest keeps a shared name, and no number clashes with a name that was typed', () => {
  const entries = ['a', 'a (2)', 'a', 'b', 'a'].map((name, i) => ({ id: 5 - i, name }));
  expect(withDistinctNames(entries).map(({ name }) => name)).toEqual(['a (4)', 'a (2)', 'a (3)', 'b', 'a']);
});
