import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../../src/engine/base/arrays';
import { Binner, LevelGrid } from '../../../src/engine/statistics/level-grid';
import { expectMean } from '../../support/expectations';
import { randomOf } from '../../support/networks';

test('the table finds the same bin as counting does, also right at each level', async () => {
  const positive = fc.double({ min: 0, max: 1e15, noNaN: true });
  await fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 9000 }),
      fc.array(positive, { maxLength: 5 }),
      fc.array(positive),
      (base, extra, values) => {
        const grid = new LevelGrid(base, 6, 10, extra);
        const binner = new Binner(grid, 1e-3);
        const edges = grid.levels.flatMap((level) => [
          level,
          level + 1e-3,
          (level + 1e-3) * (1 + 1e-15),
          (level + 1e-3) * (1 - 1e-9),
        ]);
        const all = [-1e-9, ...values, ...edges];
        expect(all.map((value) => binner.bin(value))).toEqual(
          all.map((value) => grid.levels.filter((level) => value > level + 1e-3).length),
        );
      },
    ),
    { numRuns: 40 },
  );
});

test('streams with neighbouring keys start uniform and unrelated', () => {
  const firsts = range(20_000).map((copy) => randomOf(1, 0, 'flow', copy).uniform());
  expectMean(firsts, 0.5);
  expectMean(
    firsts.slice(1).map((u, i) => (u - 0.5) * (firsts[i] - 0.5)),
    0,
  );
  expect(randomOf(1, 2).uniform()).not.toBe(randomOf(2, 1).uniform());
});
