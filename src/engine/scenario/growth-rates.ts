import { quantity } from '../base/fields';
import { InputError, quote } from '../base/input-error';
import { parseQuantity } from '../base/units';

/** Yearly rates: 0.2 is 20% a year. */
export interface GrowthRates {
  /** For flows that are not named. */
  usual: number;
  flows: [id: string, rate: number][];
}

const MOST_YEARS = 50;
export const spanOfYears = quantity('ratio', (x) => x >= 1 / 12 && x <= MOST_YEARS, `from a twelfth to ${MOST_YEARS}`);
/** 0 is today. */
export const yearsAhead = quantity(
  'ratio',
  (x) => x === 0 || (x >= 1 / 12 && x <= MOST_YEARS),
  `0, or from a twelfth to ${MOST_YEARS}`,
);

export function readRate(text: unknown): number {
  const rate = parseQuantity(text, 'ratio');
  if (rate >= 1 && !String(text).includes('%'))
    throw new InputError(`${quote(String(text))} is ambiguous: write ${rate}% or ${100 * rate}%`);
  if (rate <= -1 || rate > 10) throw new InputError(`${quote(String(text))} must be above -100% and at most 1,000%`);
  return rate;
}

/** Reads entries such as "20%" and "video=45%". */
export function readRates(entries: readonly string[]): GrowthRates {
  const parts = entries.map((entry) => [
    entry.slice(0, Math.max(0, entry.lastIndexOf('='))).trim(),
    entry.slice(entry.lastIndexOf('=') + 1),
  ]);
  const repeated = parts.find(([id], i) => parts.findIndex(([other]) => other === id) < i);
  if (repeated)
    throw new InputError(repeated[0] ? `${quote(repeated[0])} has two rates` : 'there are two rates for all flows');
  const rates = parts.map(([id, text]): [string, number] => [id, readRate(text)]);
  return { usual: rates.find(([id]) => id === '')?.[1] ?? 0, flows: rates.filter(([id]) => id !== '') };
}
