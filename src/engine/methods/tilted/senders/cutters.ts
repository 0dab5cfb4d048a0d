import { sumOf } from '../../../base/arrays';
import type { Bytes } from '../../../base/units';
import { logBernoulli } from '../../../statistics/distributions';
import { runningTotals, type Random } from '../../../statistics/random';
import { Emissions } from '../../../traffic/core/source';
import type { SizeLaw } from './size-law';

/** A stretch of one copy's fluid, in bytes from its start. */
export interface Stretch {
  from: Bytes;
  to: Bytes;
}

/**
 * Marks the points of a paced copy's fluid at which packets leave. Tilting where they fall is what reaches the packet
 * scale, at which a fluid never queues.
 */
export interface Cutter {
  /** Points and sizes, copy after copy, each in rising order. */
  readonly marks: Emissions;
  /** Cuts the `whole` of a copy's fluid, with the phase tilted for the `window`. */
  cut(random: Random, copy: number, whole: Stretch, window: Stretch, theta: number): void;
  /** The same for the copy that emits the tagged packet at this point, which is left unmarked. */
  cutAround(random: Random, whole: Stretch, point: Bytes, size: Bytes): void;
  /** The likelihood ratio of a copy's phase under the tilt of this number. */
  ratio(copy: number, tilt: number, from: Bytes, to: Bytes): number;
}

/** Near ln E exp(θ × the packets' bytes), given the window's fluid. */
export function cutLogMgf(sizes: SizeLaw, theta: number, fluid: Bytes): number {
  const { mean } = sizes.plain;
  if (sizes.mix.length === 1)
    return theta * mean * Math.floor(fluid / mean) + logBernoulli((fluid / mean) % 1, theta * mean);
  const credit = sumOf(sizes.mix, ({ size, share }) => share * (size ** 2 - Math.max(0, size - fluid) ** 2));
  return Math.log(firstPacketNorm(sizes, theta, fluid)) + theta * (fluid - credit / (2 * mean));
}

export const cutterOf = (sizes: SizeLaw, copies: number, thetas: number[]): Cutter =>
  sizes.mix.length === 1 ? new EvenCutter(sizes.mix[0].size, copies, thetas) : new MixCutter(sizes, copies, thetas);

/** A window of u packets' fluid holds ⌊u⌋ packets, and one more if the credit at its end is under the rest of u. */
class EvenCutter implements Cutter {
  readonly marks = new Emissions();
  /** By copy: any one of its points. */
  private readonly origins: Float64Array;
  private readonly gains: Float64Array;

  constructor(
    private readonly size: Bytes,
    copies: number,
    thetas: number[],
  ) {
    this.origins = new Float64Array(copies);
    this.gains = Float64Array.from(thetas, (theta) => Math.exp(theta * size));
  }

  cut(random: Random, copy: number, whole: Stretch, { from, to }: Stretch, theta: number): void {
    let credit = random.uniform();
    if (theta > 0) {
      const rest = fraction((to - from) / this.size);
      const oneMore = random.uniform() * (rest + (1 - rest) * Math.exp(-theta * this.size)) < rest;
      credit = oneMore ? rest * credit : rest + (1 - rest) * credit;
    }
    this.mark((this.origins[copy] = to - credit * this.size), whole, NaN);
  }

  cutAround(_random: Random, whole: Stretch, point: Bytes): void {
    this.mark(point, whole, 0);
  }

  ratio(copy: number, tilt: number, from: Bytes, to: Bytes): number {
    const gain = this.gains[tilt];
    const rest = fraction((to - from) / this.size);
    return (fraction((to - this.origins[copy]) / this.size) < rest ? gain : 1) / (1 + rest * (gain - 1));
  }

  private mark(origin: Bytes, { to }: Stretch, skipped: number): void {
    const { size, marks } = this;
    for (let k = Math.ceil(-origin / size); origin + k * size <= to; k++)
      if (k !== skipped) marks.push(origin + k * size, size);
  }
}

const fraction = (x: number) => x - Math.floor(x);

/** ∫ exp(θ × credit) over the phases at which a packet of this size, in the making as a window opens, leaves in it. */
const leaving = (size: Bytes, theta: number, fluid: Bytes) =>
  (-Math.exp(theta * size) * Math.expm1(-theta * Math.min(fluid, size))) / theta;

const firstPacketNorm = ({ mix, plain }: SizeLaw, theta: number, fluid: Bytes) =>
  sumOf(mix, ({ size, share }) => share * (leaving(size, theta, fluid) + Math.max(0, size - fluid))) / plain.mean;

/** With several sizes, the tilt is on the credit that the window's first packet brings into it. Others are ordinary. */
class MixCutter implements Cutter {
  readonly marks = new Emissions();
  /** By copy: its first mark. */
  private readonly starts: Int32Array;
  /** By tilt: the last fluid asked about, and its norm. Most copies send all through a window, or not at all. */
  private readonly fluids: Float64Array;
  private readonly norms: Float64Array;

  constructor(
    private readonly sizes: SizeLaw,
    copies: number,
    private readonly thetas: number[],
  ) {
    this.starts = new Int32Array(copies + 1);
    this.fluids = new Float64Array(thetas.length);
    this.norms = new Float64Array(thetas.length);
  }

  cut(random: Random, copy: number, whole: Stretch, { from, to }: Stretch, theta: number): void {
    const { mix, plain } = this.sizes;
    const fluid = to - from;
    let size: Bytes;
    let owed: Bytes;
    if (theta > 0 && fluid > 0) {
      const weights = mix.flatMap(({ size, share }) => [
        share * leaving(size, theta, fluid),
        share * Math.max(0, size - fluid),
      ]);
      const choice = random.pick(runningTotals(weights));
      size = mix[choice >> 1].size;
      owed =
        choice & 1
          ? fluid + (size - fluid) * random.uniform()
          : -Math.log1p(random.uniform() * Math.expm1(-theta * Math.min(fluid, size))) / theta;
    } else {
      size = plain.drawInProgress(random);
      owed = size * random.uniform();
    }
    this.markBefore(random, whole, from + owed - size);
    this.marks.push(from + owed, size);
    this.markAfter(random, whole, from + owed);
    this.starts[copy + 1] = this.marks.length;
  }

  cutAround(random: Random, whole: Stretch, point: Bytes, size: Bytes): void {
    this.markBefore(random, whole, point - size);
    this.markAfter(random, whole, point);
  }

  ratio(copy: number, tilt: number, from: Bytes, to: Bytes): number {
    if (to <= from) return 1;
    const { times: points, sizes } = this.marks;
    const theta = this.thetas[tilt];
    const fluid = Math.min(to - from, this.sizes.plain.largest);
    if (Math.abs(fluid - this.fluids[tilt]) > 1e-9 * fluid)
      this.norms[tilt] = firstPacketNorm(this.sizes, theta, (this.fluids[tilt] = fluid));
    let first = this.starts[copy];
    for (let last = this.starts[copy + 1] - 1; first < last;) {
      const middle = (first + last) >> 1;
      if (points[middle] > from) last = middle;
      else first = middle + 1;
    }
    return (points[first] < to ? Math.exp(theta * (sizes[first] - points[first] + from)) : 1) / this.norms[tilt];
  }

  private markBefore(random: Random, { from }: Stretch, last: Bytes): void {
    const { marks } = this;
    const first = marks.length;
    for (let point: number = last; point > from; point -= marks.sizes[marks.length - 1])
      marks.push(point, this.sizes.plain.draw(random));
    marks.times.subarray(first, marks.length).reverse();
    marks.sizes.subarray(first, marks.length).reverse();
  }

  /** Goes one past the end, so that every window has a first packet. */
  private markAfter(random: Random, { to }: Stretch, point: number): void {
    while (point <= to) {
      const size = this.sizes.plain.draw(random);
      point += size;
      this.marks.push(point, size);
    }
  }
}
