import { z } from 'zod';
import { maxOf, obtain } from '../base/arrays';
import {
  anyNumber,
  choice,
  field,
  isRecord,
  label,
  parseWith,
  positive,
  rate,
  rateOrZero,
  readChoice,
  record,
  text,
  timeOrZero,
  wholeNumber,
  writtenAs,
} from '../base/fields';
import { ScenarioError } from '../base/input-error';
import { quantityOf } from '../base/units';
import { portBuffer } from './buffer-schema';
import { policySchema } from './policy-schema';
import { memberCount, requirementsSchema } from './requirements';
import { sourceSchema, type SourceSpec } from './source-schema';
import { targetSchema } from './targets';
import { traceName } from './trace-name';

export const FORMAT = 1;

export type { BufferSpec } from './buffer-schema';

const SCHEDULERS = ['fifo', 'priority', 'wfq'] as const;
export type Scheduler = (typeof SCHEDULERS)[number];

const queueFields = {
  capacity: rate.optional(),
  buffer: portBuffer.optional(),
  scheduler: choice(SCHEDULERS).optional(),
  policy: text.optional(),
};

const node = record({
  id: text,
  name: label,
  x: anyNumber.optional(),
  y: anyNumber.optional(),
  position: record({ x: anyNumber, y: anyNumber }).optional(),
  transit: z.boolean().optional(),
  ...queueFields,
  removed: z.boolean().optional(),
}).transform(({ x, y, position, ...rest }) => ({
  ...rest,
  position: position ?? (x === undefined || y === undefined ? undefined : { x, y }),
}));

const link = record({
  id: text.optional(),
  from: text,
  to: text,
  delay: timeOrZero.default(0),
  metric: positive.default(1),
  reverseMetric: positive.optional(),
  oneWay: z.boolean().default(false),
  members: memberCount.optional(),
  risks: z.array(text).max(1000, 'may hold at most 1,000 names').optional(),
  ...queueFields,
  removed: field(
    (value) => (typeof value === 'boolean' ? value : readChoice(value, ['forward', 'reverse'])),
    [z.boolean(), z.enum(['forward', 'reverse'])],
  ).optional(),
});

/** A source that has nothing but a rate may leave it to the flow. */
function withSourceRate(value: unknown): unknown {
  if (!isRecord(value) || !isRecord(value.source) || value.source.rate !== undefined) return value;
  const { rates } = value;
  const most = Array.isArray(rates) ? maxOf(rates, (each) => quantityOf(each, 'rate') ?? 0, 1) : undefined;
  const own = value.rate ?? (most && Math.min(most, 1e15));
  const { type } = value.source;
  const plain = typeof type === 'string' && /^(poisson|cbr)$/i.test(type.trim());
  return plain && own !== undefined ? { ...value, source: { ...value.source, rate: own } } : value;
}

const MOST_PERIODS = 168;
const forPeriods = <Item extends z.ZodType>(item: Item) =>
  z.array(item).max(MOST_PERIODS, `may hold at most ${MOST_PERIODS} entries`).optional();

const flow = record({
  id: text,
  path: z.array(text).min(1, 'needs at least one node').optional(),
  from: text.optional(),
  to: text.optional(),
  count: wholeNumber(1, 1e9).optional(),
  rate: rate.optional(),
  rates: forPeriods(rateOrZero),
  priority: wholeNumber(1, 1000).optional(),
  weight: positive.default(1),
  class: text.optional(),
  source: sourceSchema,
});

/** A key with nothing after it is an empty list. */
function list<Item extends z.ZodType>(item: Item, most: number) {
  const schema = z
    .array(z.unknown())
    .max(most, `may hold at most ${most.toLocaleString('en-US')} entries`)
    .nullish()
    .transform((items) => items ?? [])
    .pipe(z.array(item));
  return writtenAs(schema, [z.array(item).max(most), z.null()]);
}

export const scenarioSchema = record({
  format: wholeNumber(1, FORMAT).default(FORMAT),
  name: label,
  description: label,
  geographic: z.boolean().optional(),
  estimated: z.boolean().optional(),
  periods: forPeriods(text),
  requirements: requirementsSchema.nullish(),
  policies: list(policySchema, 1000),
  nodes: list(node, 20_000),
  links: list(link, 50_000),
  flows: list(z.preprocess(withSourceRate, flow), 100_000),
  targets: list(targetSchema, 10_000),
});

/** A scenario as the user wrote it, units and all. */
export type ScenarioDocument = Record<string, unknown>;
/** A scenario whose every value is valid, in bit/s, bytes and seconds. `buildNetwork` checks that its parts fit together. */
export type Scenario = z.output<typeof scenarioSchema>;
export type NodeSpec = Scenario['nodes'][number];
export type LinkSpec = Scenario['links'][number];
export type FlowSpec = Scenario['flows'][number];

export function parseScenario(document: ScenarioDocument): Scenario {
  if (typeof document.format !== 'object' && Number(document.format) > FORMAT) {
    throw new ScenarioError(['format'], `this file needs a newer Tailplan; this one reads format ${FORMAT}`);
  }
  return parseWith(scenarioSchema, document);
}

/** The traces that a scenario names, each with the first flow to use it. */
export function traceFiles({ flows }: Scenario): { name: string; source: SourceSpec<'trace'>; flow: number }[] {
  const firstUse = new Map<string, { source: SourceSpec<'trace'>; flow: number }>();
  flows.forEach(
    ({ source }, flow) => source.type === 'trace' && obtain(firstUse, traceName(source), () => ({ source, flow })),
  );
  return [...firstUse].map(([name, use]) => ({ name, ...use }));
}
