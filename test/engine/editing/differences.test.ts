import { expect, test } from 'vitest';
import { differencesTable } from '../../../src/engine/editing/differences';
import { ring } from '../../support/ring';

const rowsOf = (other) =>
  differencesTable([ring, other].map((document) => ({ name: '', document }))).rows.map((row) =>
    row.map(({ text }) => text),
  );
const withFirst = (list, change) => ({ ...ring, [list]: ring[list].with(0, { ...ring[list][0], ...change }) });

test('names, places, order and spelling are no difference', () => {
  const moved = withFirst('nodes', { position: { x: 9, y: 9 } });
  const links = withFirst('links', { capacity: 1e7 }).links.toReversed();
  expect(rowsOf({ ...moved, name: 'Copy', links })).toEqual([]);
});

test('each changed value has a row in the planner’s words, even one that no field shows', () => {
  expect(rowsOf(withFirst('links', { capacity: '17M' }))).toEqual([
    ['Link London – Paris: capacity', '10 Mbit/s', '17 Mbit/s'],
  ]);
  expect(rowsOf({ ...ring, flows: ring.flows.slice(1) })).toEqual([['Flow web', 'present', 'absent']]);
  expect(rowsOf({ ...ring, estimated: true, requirements: { maxLoad: 0.7, growth: ['5%', 'web=9%'] } })).toEqual([
    ['Requirements: highest load', 'not set', '70%'],
    ['Requirements: growth', 'not set', '5%, web=9%'],
    ['Scenario: estimated', 'not set', 'true'],
  ]);
});
