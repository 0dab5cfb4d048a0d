import QuickLRU from 'quick-lru';
import { obtain } from './arrays';

/** Keeps the results for the `limit` keys last used, so that a long-lived worker does not grow. */
export function recentResults<Value>(limit: number): (key: string, make: () => Value) => Value {
  const results = new QuickLRU<string, Value>({ maxSize: limit });
  return (key, make) => obtain(results, key, make);
}
