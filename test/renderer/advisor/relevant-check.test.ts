import { expect, test } from 'vitest';
import type { RunEntry } from '../../../src/main/commands/table';
import { relevantCheck, stalenessOf, type Situation } from '../../../src/renderer/advisor/relevant-check';

const now: Situation = { focus: { kind: 'queue', id: 'edge' }, fingerprint: 'now', tolerance: 0.1, floor: 1e-3 };
const entry = (id: number, options: object = {}, fingerprint = 'now'): RunEntry => ({
  id,
  kind: 'advice',
  createdAt: id,
  version: '',
  fingerprint,
  options: { focus: now.focus, ...options },
});

test('the check of the present set and scenario wins over newer ones', () => {
  const entries = [
    entry(5, { focus: { kind: 'flow', id: 'edge' } }),
    entry(4, {}, 'before'),
    entry(3, { remove: ['c'] }),
    entry(2, { remove: ['a', 'b'] }),
    entry(1),
  ];
  expect(relevantCheck(entries, now)?.id).toBe(1);
  expect(relevantCheck(entries, { ...now, ticked: ['b', 'a'] })?.id).toBe(2);
  expect(relevantCheck(entries, { ...now, fingerprint: 'later' })?.id).toBe(4);
});

test('a check is stale once the scenario or the criterion differs', () => {
  expect(stalenessOf(entry(1), now)).toBeUndefined();
  expect(stalenessOf(entry(1, {}, 'before'), now)).toMatch(/scenario/);
  expect(stalenessOf(entry(1, { tolerance: 0.2 }), now)).toMatch(/tolerance/);
});
