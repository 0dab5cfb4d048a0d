import { z } from 'zod';
import {
  choice,
  field,
  fraction,
  isRecord,
  parseWith,
  positive,
  quantity,
  rate,
  rateOrZero,
  readChoice,
  record,
  size,
  text,
  time,
} from '../base/fields';
import { InputError, ScenarioError } from '../base/input-error';
import type { Bytes } from '../base/units';
import { FAIR_SPLIT, LIGHTEST_LOAD, messageLength, OUTPUTS, splitChance } from './channel-fields';
import { readOptions } from './read-options';
import { exponentialSize, sizeMix } from './size-mix';
import { tcpSchema } from './tcp-schema';

export type PacketSpec = Bytes | 'imix' | { sizes: Bytes[]; shares: number[] } | { exponential: Bytes };

const packet = field(
  (value): PacketSpec => {
    if (typeof value === 'string' && value.trim().toLowerCase() === 'imix') return 'imix';
    if (!isRecord(value)) return parseWith(size, value);
    return 'exponential' in value ? parseWith(exponentialSize, value) : parseWith(sizeMix, value);
  },
  [size, sizeMix, exponentialSize],
);

const shaper = record({ peak: rate.optional(), rate, burst: size }).refine(
  (bucket) => bucket.peak === undefined || bucket.peak >= bucket.rate,
  'the peak must be at least the rate',
);
export type ShaperSpec = z.output<typeof shaper>;

function source<const Type extends string, Shape extends z.ZodRawShape>(type: Type, shape: Shape) {
  return record({ type: field(() => type, [z.literal(type)]), ...shape, shaper: shaper.optional() });
}

const MOST_STATES = 16;
const onOff = { peak: rate, on: time, off: time, packet };
const gaussian = { rate, deviation: rateOrZero, slot: time, packet };

const SOURCES = {
  poisson: source('poisson', { rate, packet }),
  cbr: source('cbr', { rate, packet }),
  'on-off': source('on-off', onOff),
  pareto: source('pareto', {
    ...onOff,
    shape: quantity('ratio', (x) => x > 1 && x <= 100, 'above 1 (or periods have no mean) and at most 100'),
  }),
  mmpp: source('mmpp', {
    rates: z
      .array(rateOrZero)
      .min(2, 'needs at least 2 states')
      .max(MOST_STATES, `may have at most ${MOST_STATES} states`),
    dwell: z.array(time),
    packet,
  })
    .refine((spec) => spec.rates.length === spec.dwell.length, 'needs one dwell time for each rate')
    .refine((spec) => spec.rates.some((stateRate) => stateRate > 0), 'needs a rate above 0'),
  fgn: source('fgn', { ...gaussian, hurst: fraction }),
  ar1: source('ar1', { ...gaussian, correlation: quantity('ratio', (x) => Math.abs(x) < 1, 'above -1 and below 1') }),
  access: source('access', {
    peak: rate,
    load: quantity('ratio', (x) => x >= LIGHTEST_LOAD && x < 1, 'a share of the slots, above 0 and below 1'),
    packet: size,
    length: messageLength,
    split: splitChance.default(FAIR_SPLIT),
    output: choice(OUTPUTS).default('protocol'),
  }),
  tcp: tcpSchema,
  trace: source('trace', {
    file: text,
    stretch: positive.default(1),
    packet: size.optional(),
    read: readOptions.optional(),
  }),
};

export type SourceType = keyof typeof SOURCES;
export type SourceSpec<Type extends SourceType = SourceType> = z.output<(typeof SOURCES)[Type]>;

const sourceType = field((name) => readChoice(name, Object.keys(SOURCES) as SourceType[]));

export const sourceSchema = field((value): SourceSpec => {
  if (!isRecord(value)) throw new InputError(value === undefined ? 'is missing' : 'expected a source with a type');
  const type = sourceType.safeParse(value.type);
  if (!type.success) throw new ScenarioError(['type'], type.error.issues[0].message);
  return parseWith(SOURCES[type.data], value);
}, Object.values(SOURCES));
