import { z } from 'zod';
import { InputError, quote, ScenarioError, suggest } from './input-error';
import { parseQuantity, type BitsPerSecond, type Bytes, type Dimension, type Seconds } from './units';

/** The ways to write a field whose own schema takes anything. The JSON Schema is made from them. */
export const FORMS = new WeakMap<object, z.ZodType[]>();

export function writtenAs<Schema extends z.ZodType>(schema: Schema, forms: z.ZodType[]): Schema {
  FORMS.set(schema, forms);
  return schema;
}

/** A field that `read` converts, or refuses with an InputError. */
export function field<T>(read: (value: unknown) => T, forms: z.ZodType[] = [z.string(), z.number()]) {
  const schema = z.unknown().transform((value, context) => {
    try {
      return read(value);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const inner = error instanceof ScenarioError ? error : new ScenarioError([], error.message);
      context.addIssue({ code: 'custom', message: inner.reason, path: [...inner.place] });
      return z.NEVER;
    }
  });
  return writtenAs(schema, forms);
}

export function quantity<T extends number = number>(
  dimension: Dimension,
  holds: (value: number) => boolean,
  rule: string,
  parse = parseQuantity,
) {
  return field(
    (value) => {
      const number = parse(value, dimension);
      if (!holds(number)) throw new InputError(`must be ${rule}, not ${quote(String(value))}`);
      return number as T;
    },
    [z.number().describe(rule), z.string()],
  );
}

export const rate = quantity<BitsPerSecond>('rate', (x) => x >= 1e-6 && x <= 1e15, 'above 0 and at most 1,000 Tbit/s');
export const rateOrZero = quantity<BitsPerSecond>('rate', (x) => x >= 0 && x <= 1e15, 'from 0 to 1,000 Tbit/s');
export const size = quantity<Bytes>('size', (x) => x >= 1 && x <= 1e15, 'from 1 B to 1,000 TB');
export const sizeOrZero = quantity<Bytes>('size', (x) => x >= 0 && x <= 1e15, 'from 0 to 1,000 TB');
export const time = quantity<Seconds>('time', (x) => x >= 1e-9 && x <= 1e9, 'from 1 ns to 1e9 s');
export const timeOrZero = quantity<Seconds>('time', (x) => x >= 0 && x <= 1e9, 'from 0 to 1e9 s');
export const positive = quantity('ratio', (x) => x >= 1e-12 && x <= 1e12, 'above 0 and at most 1e12');
export const fraction = quantity('ratio', (x) => x > 0 && x < 1, 'above 0 and below 1');
export const anyNumber = quantity('ratio', Number.isFinite, 'a number');

/** A whole number has no fraction, so the comma in "1,000" can only mark thousands. */
export const ungrouped = (value: unknown) =>
  typeof value === 'string' && /^\s*[1-9]\d{0,2},\d{3}\s*$/.test(value) ? value.replace(',', '') : value;

export function wholeNumber(least: number, most: number) {
  const rule = `a whole number from ${least} to ${most.toLocaleString('en-US')}`;
  const holds = (x: number) => Number.isInteger(x) && x >= least && x <= most;
  return quantity('ratio', holds, rule, (value) => parseQuantity(ungrouped(value), 'ratio'));
}

/** Numbers count as text, since `id: 7` is natural in YAML. */
export const text = field((value) => {
  if (typeof value === 'number' || (typeof value === 'string' && value.trim() !== '')) return String(value).normalize();
  throw new InputError(value === undefined ? 'is missing' : 'expected some text');
});

/** Text for people to read, which may be left blank. */
export const label = z
  .preprocess((value) => (value === null || value === '' ? undefined : value), text.optional())
  .optional();

export function readChoice<const T extends string>(value: unknown, choices: readonly T[]): T {
  if (typeof value !== 'string')
    throw new InputError(`${value === undefined ? 'is missing' : 'expected a word'}. ${suggest('', choices)}`);
  const chosen = choices.find((candidate) => candidate === value.trim().toLowerCase());
  if (chosen === undefined) throw new InputError(`${quote(value)} is not known. ${suggest(value, choices)}`);
  return chosen;
}

export const choice = <const T extends string>(choices: readonly T[]) =>
  field((value) => readChoice(value, choices), [z.enum(choices)]);

/** An object that refuses unknown keys, and says which it knows. */
export function record<Shape extends z.ZodRawShape>(shape: Shape) {
  return z.strictObject(shape, {
    error: (issue) => {
      if (issue.code !== 'unrecognized_keys') return undefined;
      const [key] = issue.keys;
      const hint = /^\d/.test(key)
        ? 'Inside { }, put quotes around a number that has a comma.'
        : suggest(key, Object.keys(shape));
      return `unknown key ${quote(key)}. ${hint}`;
    },
  });
}

const KINDS: Record<string, string> = { array: 'a list', object: 'keys with values', boolean: 'true or false' };

/** Parses `value`, or throws the one fault most worth telling: a misspelt key explains the missing one. */
export function parseWith<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const result = schema.safeParse(value, {
    error: (issue) => {
      if (issue.code !== 'invalid_type') return undefined;
      return issue.input === undefined ? 'is missing' : `expected ${KINDS[issue.expected] ?? issue.expected}`;
    },
  });
  if (result.success) return result.data;
  const { issues } = result.error;
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  const place = issue.path.filter((step) => typeof step !== 'symbol');
  throw new ScenarioError(issue.code === 'unrecognized_keys' ? [...place, issue.keys[0]] : place, issue.message);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
