import { sumOf } from '../../base/arrays';
import type { Bytes } from '../../base/units';
import type { FramePlace } from '../core/source';
import type { Trace } from './trace-data';

/** Each place near the head stands alone. Further back, one stands for all within this part of its depth. */
const GRAIN = 1 / 8;

/** Where a trace's packets stand among those that leave with them, once larger records are cut to `packet`. */
export function framePlaces(trace: Pick<Trace, 'times' | 'sizes'>, packet: Bytes): FramePlace[] {
  const { lengths, leadingBytes } = countFrames(trace, packet);
  const packets = sumOf(lengths, ([length, frames]) => length * frames);
  const leading = packets - sumOf(lengths.values(), (frames) => frames);
  const size = leadingBytes / Math.max(1, leading);

  const places: FramePlace[] = [];
  for (let first = 0; ;) {
    const width = Math.max(1, Math.floor(first * GRAIN));
    const count = sumOf(lengths, ([length, frames]) => frames * Math.max(0, Math.min(width, length - first)));
    if (count === 0) return places;
    places.push({ ahead: (first + (width - 1) / 2) * size, share: count / packets });
    first += width;
  }
}

/** How many frames there are of each length in packets, and the bytes of all packets but the last of each. */
function countFrames({ times, sizes }: Pick<Trace, 'times' | 'sizes'>, packet: Bytes) {
  const lengths = new Map<number, number>();
  let [length, singles, leadingBytes] = [0, 0, 0];
  for (let i = 0; i < times.length; i++) {
    const full = Math.max(0, Math.ceil(sizes[i] / packet) - 1);
    length += full + 1;
    if (i + 1 < times.length && times[i + 1] === times[i]) {
      leadingBytes += sizes[i];
      continue;
    }
    if (full > 0) leadingBytes += full * packet;
    // A capture has millions of lone packets, which a map would count slowly.
    if (length === 1) singles++;
    else lengths.set(length, (lengths.get(length) ?? 0) + 1);
    length = 0;
  }
  return { lengths: lengths.set(1, singles), leadingBytes };
}
