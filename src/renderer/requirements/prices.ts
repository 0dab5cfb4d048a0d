import { InputError } from '../../engine/base/input-error';
import { withValue, type Entry } from '../../engine/editing/entries';
import { spell } from '../../engine/editing/spelling';
import { readPriceList, type PriceList } from '../../engine/planning/catalogue';

export function readPrices(text: string): { list?: PriceList; fault?: string } {
  try {
    return text.trim() === '' ? {} : { list: readPriceList(text) };
  } catch (error) {
    if (error instanceof InputError) return { fault: `Price list: ${error.message}` };
    throw error;
  }
}

export const spellPrices = (speeds: PriceList['speeds'] = []) =>
  speeds.map(({ capacity, cost }) => `${spell(capacity, 'rate')}; ${cost}`).join('\n');

export function withPrices(written: Entry, list: PriceList | undefined): Entry {
  const catalogue = list?.speeds.map(({ capacity, cost }) => ({ capacity: spell(capacity, 'rate'), cost }));
  return withValue(withValue(written, ['catalogue'], catalogue), ['currency'], list?.currency ?? written.currency);
}
