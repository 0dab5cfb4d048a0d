import { z } from 'zod';
import {
  field,
  isRecord,
  parseWith,
  positive,
  quantity,
  rate,
  readChoice,
  record,
  size,
  text,
  time,
  wholeNumber,
} from '../base/fields';
import { InputError, quote, ScenarioError, suggest } from '../base/input-error';
import type { BitsPerSecond } from '../base/units';
import { amount, classBuffer, measureOf } from './buffer-schema';

/** A rate, or a share of the port's. */
export type RateSpec = BitsPerSecond | { share: number };

const share = quantity('ratio', (x) => x >= 1e-9 && x <= 1, 'above 0 and at most 100%');
const asShare = record({ share });
const rateOrShare = field(
  (value): RateSpec => {
    if (isRecord(value)) return parseWith(asShare, value);
    if (typeof value === 'string' && value.trim().endsWith('%')) return { share: parseWith(share, value) };
    const read = parseWith(rate, value);
    if (read <= 100) throw new InputError(`${quote(String(value))} is only ${read} bit/s. Add a unit, or a % sign`);
    return read;
  },
  [rate, asShare],
);

const typed = <const Type extends string>(type: Type) => field(() => type, [z.literal(type)]);
const codel = { target: time.default(0.005), interval: time.default(0.1) };

const AQMS = {
  red: record({ type: typed('red'), min: amount, max: amount, probability: share }),
  codel: record({ type: typed('codel'), ...codel }),
  'fq-codel': record({ type: typed('fq-codel'), ...codel }),
};

export type AqmType = keyof typeof AQMS;
export type AqmSpec<Type extends AqmType = AqmType> = z.output<(typeof AQMS)[Type]>;

const aqmType = record({ type: field((name) => readChoice(name, Object.keys(AQMS) as AqmType[])) });

const aqm = field((value): AqmSpec => {
  if (!isRecord(value)) throw new InputError('expected a type, as in { type: fq-codel }');
  const spec = parseWith(AQMS[parseWith(aqmType, { type: value.type }).type], value);
  if (spec.type !== 'red') {
    if (spec.target >= spec.interval) throw new ScenarioError(['target'], 'must be shorter than the interval');
    return spec;
  }
  const [min, max] = [measureOf(spec.min), measureOf(spec.max)];
  if (min.unit !== max.unit) throw new ScenarioError(['max'], `is in ${max.unit}, but min is in ${min.unit}; use one`);
  if (min.value >= max.value) throw new ScenarioError(['max'], 'must be above min');
  return spec;
}, Object.values(AQMS));

const trafficClass = record({
  id: text,
  priority: wholeNumber(1, 1000).optional(),
  weight: positive.optional(),
  police: record({ rate: rateOrShare, burst: size }).optional(),
  buffer: classBuffer.optional(),
  aqm: aqm.optional(),
  joins: text.optional(),
});
export type ClassSpec = z.output<typeof trafficClass>;

const MOST_CLASSES = 64;

const policyFields = record({
  id: text,
  shape: rateOrShare.optional(),
  classes: z
    .array(trafficClass)
    .min(1, 'needs at least one class')
    .max(MOST_CLASSES, `may hold at most ${MOST_CLASSES} classes`)
    .default([{ id: 'default' }]),
});
export type PolicySpec = z.output<typeof policyFields>;

function checkClass(own: ClassSpec, index: number, classes: ClassSpec[]): void {
  const fault = (key: keyof ClassSpec, reason: string) => new ScenarioError(['classes', index, key], reason);
  const first = classes.findIndex(({ id }) => id === own.id);
  if (first < index) throw fault('id', `${quote(own.id)} is already the id of classes[${first}]`);
  if (own.priority !== undefined && own.weight !== undefined)
    throw fault('weight', 'a class has a priority or a weight, not both');
  if (own.joins === undefined) return;

  const others = classes.filter((other) => other !== own);
  const host = others.find(({ id }) => id === own.joins);
  const ids = others.map(({ id }) => id);
  if (!host) throw fault('joins', `no other class is called ${quote(own.joins)}. ${suggest(own.joins, ids)}`);
  if (host.joins !== undefined) throw fault('joins', `${quote(host.id)} has no queue of its own to join`);
  const taken = (['priority', 'weight', 'buffer'] as const).find((key) => own[key] !== undefined);
  if (taken) throw fault(taken, `belongs to the queue of ${quote(host.id)}, which this class joins`);
  if (own.aqm && own.aqm.type !== 'red') throw fault('aqm', 'a class that joins another can only have RED');
  if (own.aqm && host.aqm && host.aqm.type !== 'red')
    throw fault('aqm', `RED cannot be added to the ${host.aqm.type} queue of ${quote(host.id)}`);
}

export const policySchema = field(
  (value): PolicySpec => {
    const policy = parseWith(policyFields, value);
    policy.classes.forEach(checkClass);
    return policy;
  },
  [policyFields],
);
