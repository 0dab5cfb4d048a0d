import { z } from 'zod';
import { quantity, record, size } from '../base/fields';

export const sizeMix = record({
  sizes: z.array(size).min(1, 'needs at least one size').max(2000, 'may hold at most 2,000 sizes'),
  shares: z.array(quantity('ratio', (x) => x >= 0, '0 or more')),
})
  .refine((mix) => mix.sizes.length === mix.shares.length, 'needs as many shares as sizes')
  .refine((mix) => mix.shares.some((share) => share > 0), 'needs a share above 0');

export const exponentialSize = record({ exponential: size });
