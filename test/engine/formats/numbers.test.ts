import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseQuantity } from '../../../src/engine/base/units';
import { decimalMarkOf, Numbers } from '../../../src/engine/formats/text/numbers';

test('three digits before an exponent are a fraction, not thousands', () => {
  expect(new Numbers().amount('4.531e-1', 'a time')).toBe(0.4531);
  expect(new Numbers().amount('1,500E+03', 'a size')).toBe(1500);
  expect(decimalMarkOf(['1,500E+03'])).toBe(',');
});

test('a number in scientific form reads the same with any count of digits and either mark', async () => {
  const written = fc
    .tuple(fc.double({ min: 1e-9, max: 1e12, noNaN: true }), fc.integer({ min: 0, max: 16 }))
    .map(([value, digits]) => value.toExponential(digits));
  await fc.assert(
    fc.property(written, fc.constantFrom('.', ','), fc.boolean(), (text, mark, known) => {
      const cell = text.replace('.', mark);
      expect(new Numbers(known ? mark : undefined).read(cell, 'a number')).toBe(Number(text));
      expect(parseQuantity(`${cell} s`, 'time')).toBe(Number(text));
    }),
    { seed: 1, numRuns: 2000 },
  );
});
