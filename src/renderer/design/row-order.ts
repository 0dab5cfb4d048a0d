import { range } from '../../engine/base/arrays';

const collator = new Intl.Collator(undefined, { numeric: true });

/** Row indices sorted by key: quantities by size, then other text, with empty cells last either way. */
export function rowOrder(keys: readonly (number | string)[], descending: boolean): number[] {
  const rank = (key: number | string) => (typeof key === 'number' ? 0 : key === '' ? 2 : 1);
  return range(keys.length).sort((i, j) => {
    const [a, b] = [keys[i], keys[j]];
    const order = typeof a === 'number' && typeof b === 'number' ? a - b : collator.compare(String(a), String(b));
    return rank(a) - rank(b) || (descending ? -order : order);
  });
}
