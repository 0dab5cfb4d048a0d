import { range } from '../../base/arrays';
import { recentResults } from '../../base/recent-results';
import type { Bytes, Seconds } from '../../base/units';
import type { Random } from '../../statistics/random';
import type { Tape } from './tape';

/**
 * Where a window may end: at any instant, or just ahead of a packet, for the copy whose packet is being judged.
 * A position is a time in the first case, and a packet's number in the second.
 */
export type Ending = 'instant' | 'packet';

/** The law of a window's bytes, rounded to a few hundred values. */
export interface Histogram {
  values: Float64Array;
  shares: Float64Array;
}

const BINS = 256;
const CELLS_IN_SPAN = 16;
/** Beyond this many, pieces are coarser than the window. That costs precision, and biases nothing. */
const MOST_PIECES = 2 ** 19;

/** Spans come in half octaves, so that tables serve again when a trace is stretched. */
export const nearestSpan = (span: Seconds) => 2 ** (Math.round(2 * Math.log2(span)) / 2);

/** Positions cut into pieces, within each of which the window holds about the same. */
interface Pieces {
  /** Ends with the end of the last. */
  starts: Float64Array;
  bytes: Float64Array;
  /** Those of the piece that holds a position. It reads the tape, which is likelier to be in the cache than any table. */
  bytesAt: (position: number) => Bytes;
}

function piecesOf(tape: Tape, span: Seconds, ending: Ending): Pieces {
  const { times, totals, count, period } = tape;
  const end = ending === 'packet' ? count : period;
  const width =
    ending === 'packet' ? Math.ceil(count / MOST_PIECES) : Math.max(period / MOST_PIECES, span / CELLS_IN_SPAN);
  const steps = ending === 'instant' ? stepsOf(tape, span, end / width) : undefined;
  const even = !steps;
  const bytesAt = (position: number) => {
    const at = even ? Math.min((Math.floor(position / width) + 0.5) * width, end * (1 - 1e-12)) : position;
    if (ending === 'instant') return tape.bytesBefore(at) - tape.bytesBefore(at - span);
    return totals[Math.floor(at)] - tape.bytesBefore(times[Math.floor(at)] - span);
  };
  const starts = steps ?? new Float64Array(Math.ceil(end / width) + 1);
  for (let i = 0; even && i < starts.length; i++) starts[i] = Math.min(end, i * width);
  const bytes = new Float64Array(starts.length - 1);
  for (let i = 0; i < bytes.length; i++) bytes[i] = bytesAt((starts[i] + starts[i + 1]) / 2);
  return { starts, bytes, bytesAt };
}

/** The very instants at which a packet enters or leaves the window, unless there are over `most`. */
function stepsOf(tape: Tape, span: Seconds, most: number): Float64Array | undefined {
  const { times, period, instants } = tape;
  if (2 * instants + 2 > most) return undefined;
  const steps = new Float64Array(2 * instants + 2).fill(period).fill(0, 0, 1);
  for (let i = 0, k = 1; i < times.length; i++) {
    if (i > 0 && times[i] === times[i - 1]) continue;
    steps[k++] = times[i];
    steps[k++] = tape.wrap(times[i] + span);
  }
  return steps.sort();
}

/** Each piece's bin, and the histogram. A bin's value is the mean of what falls in it. */
function binned(starts: Float64Array, bytes: Float64Array): Histogram & { bins: Uint8Array; scale: number } {
  let fullest = 1;
  for (let i = 0; i < bytes.length; i++) fullest = Math.max(fullest, bytes[i]);
  const scale = (BINS - 1) / fullest;
  const [values, shares, bins] = [new Float64Array(BINS), new Float64Array(BINS), new Uint8Array(bytes.length)];
  const whole = starts[bytes.length] - starts[0];
  for (let i = 0; i < bytes.length; i++) {
    const share = (starts[i + 1] - starts[i]) / whole;
    bins[i] = Math.round(bytes[i] * scale);
    shares[bins[i]] += share;
    values[bins[i]] += share * bytes[i];
  }
  return { values: values.map((sum, bin) => (shares[bin] > 0 ? sum / shares[bin] : 0)), shares, bins, scale };
}

export const fullestOf = ({ values }: Histogram): Bytes => Math.max(...values);

/** ln E exp(θS), and the mean of S once its law is tilted by θ ≥ 0. */
export function cumulantOf({ values, shares }: Histogram, theta: number): { logMgf: number; mean: Bytes } {
  let [top, sum, weighted] = [0, 0, 0];
  for (let bin = values.length - 1; bin >= 0; bin--) {
    if (shares[bin] === 0) continue;
    if (sum === 0) top = values[bin];
    const weight = shares[bin] * Math.exp(theta * (values[bin] - top));
    sum += weight;
    weighted += weight * values[bin];
  }
  return { logMgf: theta * top + Math.log(sum), mean: weighted / sum };
}

/** A tape's windows of one span, sorted by their bytes, so that any tilt can be drawn from the same table. */
export class Windows implements Histogram {
  readonly values: Float64Array;
  readonly shares: Float64Array;
  private readonly starts: Float64Array;
  private readonly binAt: (position: number) => number;
  /** The pieces in the order of their bins, where each bin's begin, and their running length within it. */
  private readonly order: Int32Array;
  private readonly firsts = new Int32Array(BINS + 1);
  private readonly lengths: Float64Array;

  constructor(tape: Tape, span: Seconds, ending: Ending) {
    const { starts, bytes, bytesAt } = piecesOf(tape, span, ending);
    const { values, shares, bins, scale } = binned(starts, bytes);
    const { firsts } = this;
    [this.values, this.shares, this.starts] = [values, shares, starts];
    this.binAt = (position) => Math.min(BINS - 1, Math.round(bytesAt(position) * scale));
    for (let piece = 0; piece < bins.length; piece++) firsts[bins[piece] + 1]++;
    for (let bin = 0; bin < BINS; bin++) firsts[bin + 1] += firsts[bin];
    [this.order, this.lengths] = [new Int32Array(bins.length), new Float64Array(bins.length)];
    const [next, sums] = [firsts.slice(), new Float64Array(BINS)];
    for (let piece = 0; piece < bins.length; piece++) {
      const bin = bins[piece];
      this.order[next[bin]] = piece;
      this.lengths[next[bin]++] = sums[bin] += starts[piece + 1] - starts[piece];
    }
  }

  /** The rounded bytes that a tilt goes by. A weight that uses these is exact, however they are rounded. */
  at(position: number): Bytes {
    return this.values[this.binAt(position)];
  }

  /** The running totals from which `draw` picks a bin. */
  tilt(theta: number): Float64Array {
    const top = fullestOf(this);
    let total = 0;
    return this.shares.map((share, bin) => (total += share * Math.exp(theta * (this.values[bin] - top))));
  }

  draw(tilt: Float64Array, random: Random): number {
    const { lengths, firsts, starts } = this;
    const bin = random.pick(tilt);
    let [low, high] = [firsts[bin], firsts[bin + 1] - 1];
    const point = random.uniform() * lengths[high];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (lengths[middle] > point) high = middle;
      else low = middle + 1;
    }
    const piece = this.order[low];
    return starts[piece] + random.uniform() * (starts[piece + 1] - starts[piece]);
  }
}

const recentWindows = recentResults<Windows>(32);
const recentHistograms = recentResults<Histogram>(4096);

export const windowsOf = (tape: Tape, span: Seconds, ending: Ending) =>
  recentWindows(`${tape.key} ${span} ${ending}`, () => new Windows(tape, span, ending));

export function histogramOf(tape: Tape, span: Seconds, ending: Ending): Histogram {
  return recentHistograms(`${tape.key} ${span} ${ending}`, () => {
    const { starts, bytes } = piecesOf(tape, span, ending);
    const { values, shares } = binned(starts, bytes);
    return { values, shares };
  });
}

const recentParts = recentResults<Histogram[]>(256);

/** For the windows that close in each of some equal parts of the tape. */
export function histogramsByPart(tape: Tape, span: Seconds, parts: number): Histogram[] {
  if (parts === 1) return [histogramOf(tape, span, 'instant')];
  return recentParts(`${tape.key} ${span} ${parts}`, () => {
    const { starts, bytes } = piecesOf(tape, span, 'instant');
    return range(parts).map((part) => {
      const [from, to] = [(part * tape.period) / parts, ((part + 1) * tape.period) / parts];
      const [first, last] = [
        starts.findLastIndex((start) => start <= from),
        starts.findLastIndex((start) => start < to),
      ];
      const own = starts.slice(first, last + 2).map((start) => Math.min(to, Math.max(from, start)));
      const { values, shares } = binned(own, bytes.subarray(first, last + 1));
      return { values, shares };
    });
  });
}
