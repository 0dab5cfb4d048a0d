import { z } from 'zod';
import { choice, field, label, parseWith, quantity, rate, record, wholeNumber } from '../base/fields';
import { InputError, quote } from '../base/input-error';
import { parseQuantity } from '../base/units';
import { readRates, yearsAhead } from './growth-rates';

export const FAILURE_KINDS = ['links', 'nodes', 'risks', 'members'] as const;
export type FailureKind = (typeof FAILURE_KINDS)[number];

export const MOST_MEMBERS = 256;
export const memberCount = wholeNumber(1, MOST_MEMBERS);

export const loadLimit = field((value) => {
  const limit = parseQuantity(value, 'ratio');
  if (limit >= 0.01 && limit <= 1) return limit;
  throw new InputError(`must be from 1% to 100%, such as 80%, not ${quote(String(value))}`);
});

const kindList = z.array(choice(FAILURE_KINDS));

/** Always in the order in which they are tried. */
export const failureKinds = field(
  (value): FailureKind[] => {
    if (typeof value === 'boolean' || value === 'all') return value ? [...FAILURE_KINDS] : [];
    const named = parseWith(kindList, [value ?? []].flat());
    return FAILURE_KINDS.filter((kind) => named.includes(kind));
  },
  [z.array(z.enum(FAILURE_KINDS)), z.enum(['all', ...FAILURE_KINDS]), z.boolean()],
);

const rateList = z.array(z.union([z.string(), z.number()], 'expected a rate, such as 20%'));

/** One yearly rate, or a list such as [10%, video=45%]. */
export const growthRates = field(
  (value) => {
    const entries = parseWith(rateList.min(1, 'needs a rate, such as 20%'), [value].flat());
    return readRates(entries.map(String));
  },
  [z.number(), z.string(), rateList],
);

const cost = quantity('ratio', (x) => x >= 0 && x <= 1e15, 'a price of 0 or more');

/** In rising order of speed. */
export const catalogue = z
  .array(record({ capacity: rate, cost }))
  .min(1, 'needs at least one speed')
  .max(1000, 'may hold at most 1,000 speeds')
  .transform((speeds) => speeds.toSorted((a, b) => a.capacity - b.capacity || a.cost - b.cost));

export const requirementsSchema = record({
  maxLoad: loadLimit.optional(),
  maxLoadInFailure: loadLimit.optional(),
  failures: failureKinds.optional(),
  growth: growthRates.optional(),
  years: yearsAhead.optional(),
  currency: label,
  catalogue: catalogue.optional(),
  bundle: memberCount.optional(),
});

/** What the network is held to, and what can be bought for it. Every question takes these as its defaults. */
export type Requirements = z.output<typeof requirementsSchema>;
