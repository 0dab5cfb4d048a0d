import { range, sumOf } from '../../base/arrays';
import type { Seconds } from '../../base/units';
import type { Trace } from './trace-data';
import { indexOf } from './trace-index';

/** A long trace is cut into this many stretches of equal time. */
export const STRETCHES = 4096;
const SAMPLED = 128;
const WORST_PER_RATE = 4;
/** Multiples of the mean rate. A burst of any length stands out in a queue drained at one of them. */
const DRAINS = [1.5, 4, 16, 128, 4096];

export interface Stretch {
  from: Seconds;
  to: Seconds;
  /** How many stretches it stands for. */
  weight: number;
}

/**
 * Stands in for a whole trace, for windows no longer than a stretch. Those with the worst bursts are all taken, since
 * tails rest on them. The rest are a systematic sample in order of volume, with Horvitz and Thompson's weights.
 */
export function sampleStretches(trace: Trace, period: Seconds): Stretch[] {
  const length = period / STRETCHES;
  const bytes = indexOf(trace).binned(0, length, STRETCHES);
  const { totalBytes } = indexOf(trace);
  const certain = new Set(
    DRAINS.flatMap((drain) => worstStretches(trace, length, (drain * totalBytes) / period))
      // A window that holds a burst may start in the stretch before it, and the burst itself may too.
      .flatMap((worst) => [0, 1, 2].map((back) => (worst - back + STRETCHES) % STRETCHES)),
  );
  const volume = (i: number) => (bytes[i] + bytes[(i + 1) % STRETCHES]) / (2 * totalBytes);
  const chance = (i: number) => (certain.has(i) ? 1 : Math.min(1, (SAMPLED * (volume(i) + 1 / STRETCHES)) / 2));

  const chosen: Stretch[] = [];
  let due = 0.5;
  for (const i of range(STRETCHES).sort((a, b) => volume(a) - volume(b))) {
    if (chance(i) < 1) {
      due -= chance(i);
      if (due > 0) continue;
      due++;
    }
    chosen.push({ from: i * length, to: (i + 1) * length, weight: 1 / chance(i) });
  }
  const scale = STRETCHES / sumOf(chosen, ({ weight }) => weight);
  return chosen.map((stretch) => ({ ...stretch, weight: stretch.weight * scale }));
}

/** Where a queue that starts each stretch empty grows longest. */
function worstStretches(trace: Trace, length: Seconds, drain: number): number[] {
  const { times, sizes } = trace;
  const index = indexOf(trace);
  const peaks = range(STRETCHES).map((stretch) => {
    const end = index.recordsBefore((stretch + 1) * length);
    let clearAt = 0;
    let peak = 0;
    for (let i = index.recordsBefore(stretch * length); i < end; i++) {
      const drained = times[i] * drain;
      clearAt = (clearAt > drained ? clearAt : drained) + sizes[i];
      if (clearAt - drained > peak) peak = clearAt - drained;
    }
    return peak;
  });
  return range(STRETCHES)
    .sort((a, b) => peaks[b] - peaks[a])
    .slice(0, WORST_PER_RATE);
}
