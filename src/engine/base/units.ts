import { InputError, quote } from './input-error';
import { bundleIn, lineTypeRate } from './line-types';

/** A plain number fits any unit, but one unit does not fit another. */
type Measured<Unit> = number & { readonly unit?: Unit };
export type Seconds = Measured<'s'>;
export type Bytes = Measured<'B'>;
/** Rates in files, flags and results. */
export type BitsPerSecond = Measured<'bit/s'>;
/** Rates in formulas. */
export type BytesPerSecond = Measured<'B/s'>;

export const toBytesPerSecond = (rate: BitsPerSecond): BytesPerSecond => rate / 8;
export const toBitsPerSecond = (rate: BytesPerSecond): BitsPerSecond => rate * 8;

export type Dimension = 'rate' | 'size' | 'time' | 'ratio';

const EXPECTED: Record<Dimension, string> = {
  rate: 'a rate, such as "100 Mbit/s"',
  size: 'a size, such as "64 kB"',
  time: 'a time, such as "20 ms"',
  ratio: 'a number',
};

const PREFIXES = new Map(
  Object.entries({ '': 1, k: 1e3, m: 1e6, g: 1e9, t: 1e12, ki: 2 ** 10, mi: 2 ** 20, gi: 2 ** 30, ti: 2 ** 40 }),
);

const TIMES: [RegExp, number][] = [
  [/^(ns|nsecs?|nanoseconds?)$/i, 1e-9],
  [/^([uµμ]s|[uµμ]secs?|microseconds?)$/i, 1e-6],
  [/^(ms|msecs?|milliseconds?)$/i, 1e-3],
  [/^(s|secs?|seconds?)$/i, 1],
  [/^(mins?|minutes?)$/i, 60],
  [/^(h|hours?)$/i, 3600],
  [/^days?$/i, 86_400],
];

interface Unit {
  dimension: Dimension;
  factor: number;
  /** Set where the spelling could mean bits or bytes. */
  ambiguous?: boolean;
}

/** Seconds in one of a time unit, if that is what it is. */
export function timeUnit(unit: string): number | undefined {
  return TIMES.find(([pattern]) => pattern.test(unit))?.[1];
}

function readUnit(unit: string, wanted: Dimension): Unit | undefined {
  if (unit === '') return { dimension: wanted, factor: 1 };
  if (unit === '%') return { dimension: 'ratio', factor: 0.01 };
  const seconds = timeUnit(unit);
  if (seconds !== undefined) return { dimension: 'time', factor: seconds };

  const match = /^([kmgt]i?)?(bits?|bytes?|octets?|b)?(ps|\/s|\/sec)?$/i.exec(unit);
  if (!match) return undefined;
  const [, prefix = '', quantity = '', perSecond = ''] = match;
  const scale = PREFIXES.get(prefix.toLowerCase()) ?? 1;
  if (quantity === '') {
    return perSecond === '' && (wanted === 'rate' || wanted === 'size')
      ? { dimension: wanted, factor: scale }
      : undefined;
  }
  const inBits = quantity === 'b' || /^bit/i.test(quantity);
  // Planners say "100 Mbit" for a rate. A small m and b could be a careless megabyte.
  if (perSecond === '' && wanted === 'rate' && inBits && /^[kmgt]$/i.test(prefix) && !/^[mgt]b$/.test(unit))
    return { dimension: 'rate', factor: scale };
  if (perSecond === '') return { dimension: 'size', factor: inBits ? scale / 8 : scale, ambiguous: quantity === 'b' };
  // In capitals throughout, the B no longer tells bytes from bits.
  const ambiguous = quantity === 'B' && perSecond === perSecond.toUpperCase();
  return { dimension: 'rate', factor: inBits ? scale : scale * 8, ambiguous };
}

function readNumber(digits: string, whole: string): number {
  const compact = digits.replace(/[\s_']/g, '');
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(compact)) {
    const [asThousands, asDecimal] = [compact.replace(',', ''), compact.replace(',', '.')];
    throw new InputError(`the comma in ${quote(whole)} is ambiguous: write ${asThousands} or ${asDecimal}`);
  }
  if (/^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(compact)) return Number(compact.replaceAll(',', ''));
  if (/^[+-]?[1-9]\d{0,2}((\.\d{3})+,\d+|(\.\d{3}){2,})$/.test(compact)) {
    return Number(compact.replaceAll('.', '').replace(',', '.'));
  }
  return Number(compact.replace(',', '.'));
}

const QUANTITY = /^([+-]?[\d.,](?:[\d.,]|[\s_'](?=\d{3}(?!\d)))*(?:e[+-]?\d+)?)\s*(.*)$/i;

const MULTITUDES = new Map(Object.entries({ hundred: 1e2, thousand: 1e3, million: 1e6, billion: 1e9 }));

/** "1 in 1,000" or "1 in a million". Odds are whole, so any mark in them is for thousands. */
function readOdds(text: string): number | undefined {
  const [, cases, count = 'a', word] =
    /^(\d+) +in +(a|\d{1,3}(?:[,.' ]\d{3})+|\d+(?:e\d+)?)? ?([a-z]+)?$/i.exec(text) ?? [];
  const multitude = word ? (MULTITUDES.get(word.toLowerCase()) ?? NaN) : count === 'a' ? NaN : 1;
  const odds = Number(cases) / (multitude * (count === 'a' ? 1 : Number(count.replace(/[,.' ]/g, ''))));
  return Number.isFinite(odds) ? odds : undefined;
}

/** A line's type, or several lines side by side. */
function readLines(text: string): number | undefined {
  const [lines, each] = bundleIn(text) ?? [];
  const one = each === undefined || bundleIn(each) ? undefined : quantityOf(each, 'rate');
  return lineTypeRate(text) ?? (lines && one && lines * one);
}

/** Reads a bare number or a number with its unit, into bit/s, bytes or seconds. */
export function parseQuantity(value: unknown, dimension: Dimension): number {
  const expected = `expected ${EXPECTED[dimension]}`;
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  if (typeof value !== 'string') throw new InputError(value === undefined ? `is missing; ${expected}` : expected);

  const read =
    value.length > 40 ? undefined : dimension === 'rate' ? readLines : dimension === 'ratio' ? readOdds : undefined;
  const inWords = read?.(value.trim());
  if (inWords !== undefined) return inWords;

  const match = QUANTITY.exec(value.trim());
  const number = match ? readNumber(match[1], value) : NaN;
  if (!match || !Number.isFinite(number)) throw new InputError(`cannot read ${quote(value)}; ${expected}`);

  const unit = readUnit(match[2].replace(/\s/g, ''), dimension);
  if (!unit) throw new InputError(`${quote(value)} has an unknown unit; ${expected}`);
  if (unit.dimension !== dimension) throw new InputError(`${quote(value)} is a ${unit.dimension}; ${expected}`);
  if (unit.ambiguous) {
    const choices = dimension === 'rate' ? '"Mbit/s" or "MB/s"' : '"kbit" or "kB"';
    throw new InputError(`${quote(value)} could mean bits or bytes: spell the unit as in ${choices}`);
  }
  // Rounding makes "352 ms" the very same number as 0.352.
  return unit.factor === 1 ? number : Number((number * unit.factor).toPrecision(15));
}

export function quantityOf(value: unknown, dimension: Dimension): number | undefined {
  try {
    return parseQuantity(value, dimension);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
