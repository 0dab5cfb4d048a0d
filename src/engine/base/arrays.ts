/** Reductions that, unlike `Math.max(...items)`, take arrays of any length. */
export function sumOf<T>(items: Iterable<T>, value: (item: T) => number): number {
  let sum = 0;
  for (const item of items) sum += value(item);
  return sum;
}

export function maxOf<T>(items: Iterable<T>, value: (item: T) => number, otherwise = 0): number {
  let max = otherwise;
  for (const item of items) max = Math.max(max, value(item));
  return max;
}

export function minOf<T>(items: Iterable<T>, value: (item: T) => number, otherwise = Infinity): number {
  let min = otherwise;
  for (const item of items) min = Math.min(min, value(item));
  return min;
}

export function range(length: number): number[] {
  return Array.from({ length }, (_, i) => i);
}

/** The value under `key`, made and stored first if there is none. */
export function obtain<K, V>(
  map: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}
