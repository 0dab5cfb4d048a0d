import type { Bytes } from '../../base/units';
import type { Trace } from './trace-data';

/** Sizes under this are counted in an array, which is many times quicker than a map. */
const SMALL = 2 ** 16;

/** How many packets there are of each size, in rising order, once larger records are cut to `packet`. */
export function countSizes({ sizes }: Pick<Trace, 'sizes'>, packet: Bytes = Infinity): [size: Bytes, count: number][] {
  const small = new Uint32Array(SMALL);
  const counts = new Map<Bytes, number>();
  const add = (size: Bytes, count: number) => counts.set(size, (counts.get(size) ?? 0) + count);
  const cut = (size: Bytes, count: number) => {
    const full = Math.max(0, Math.ceil(size / packet) - 1);
    if (full > 0) add(packet, full * count);
    add(full > 0 ? size - full * packet : size, count);
  };
  for (let i = 0; i < sizes.length; i++) {
    if (sizes[i] < SMALL) small[sizes[i]]++;
    else cut(sizes[i], 1);
  }
  small.forEach((count, size) => count > 0 && cut(size, count));
  return [...counts].sort(([a], [b]) => a - b);
}
