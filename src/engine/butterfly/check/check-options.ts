import type { z } from 'zod';
import { field, quantity, readChoice, record, time, timeOrZero, wholeNumber } from '../../base/fields';
import { SCHEMES } from '../model/model';

export const checkOptions = record({
  /** The winner, if it is left out. */
  scheme: field((value) => readChoice(value, SCHEMES)).optional(),
  /** The peak rates, as a ratio of the scheme's limit. */
  load: quantity('ratio', (x) => x >= 0.01 && x <= 10, 'from 0.01 to 10, or 1% to 1,000%').optional(),
  duration: time.optional(),
  warmup: timeOrZero.optional(),
  replications: wholeNumber(2, 10_000).optional(),
  seed: wholeNumber(0, 2 ** 32 - 1).optional(),
});

export type CheckRequest = z.output<typeof checkOptions>;
