import { range } from '../base/arrays';
import { toBitsPerSecond, type BitsPerSecond, type Bytes } from '../base/units';
import { replayThrough, type Backlogs } from './backlog-tally';
import { basicsOf, type Subject } from './subject';

/** Rates, as multiples of the mean: close together near it, where the burst changes fastest. */
const MULTIPLES = [1.02, 1.05, 1.1, 1.17, 1.25, 1.35, 1.5, 1.7, 2, 2.4, 3, 4, 5, 7, 10, 15, 25, 50, 100, 300, 1000];

/** The trace played through one link. The peak backlog is the least bucket that passes it whole at that rate. */
export interface Drain extends Backlogs {
  rate: BitsPerSecond;
}

/** The leaky-bucket envelope, up to the rate beyond which a faster link hardly helps. */
export function envelope(subject: Subject, onProgress?: (fraction: number) => void): Drain[] {
  const { meanRate } = basicsOf(subject);
  const floor: Bytes = subject.shape.kind === 'counts' ? 0 : largestInstant(subject);
  const drains: Drain[] = [];
  for (const i of range(MULTIPLES.length)) {
    const rate = MULTIPLES[i] * meanRate;
    drains.push({ rate: toBitsPerSecond(rate), ...replayThrough(subject, rate) });
    onProgress?.((i + 1) / MULTIPLES.length);
    if (i >= 2 && drains[i].peak <= 1.05 * floor) break;
  }
  return drains;
}

/** The most bytes that share one time: no rate brings the bucket below that. */
function largestInstant({ trace: { times, sizes } }: Subject): Bytes {
  let [most, bytes] = [0, 0];
  for (let i = 0; i < times.length; i++) {
    bytes = i > 0 && times[i] === times[i - 1] ? bytes + sizes[i] : sizes[i];
    if (bytes > most) most = bytes;
  }
  return most;
}
