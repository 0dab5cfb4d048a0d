/** Histograms keep this many levels for each doubling. Every fourth is one of the levels base × 2^(k/2) that are reported. */
const PER_OCTAVE = 8;

const asFloat = new Float32Array(1);
const asBits = new Int32Array(asFloat.buffer);

/**
 * A float's bits, read as an integer, are a logarithm that is short by 0 to 0.086 of an octave: under 0.7 of a rung.
 * This gives it in 4096ths of a rung, from an arbitrary origin. Negative values give negative numbers.
 */
function roughLog(value: number): number {
  asFloat[0] = value;
  return asBits[0] >> 8;
}

/** `Binner.rung` with the binner's fields passed in, for a loop that keeps them in registers. */
export function rungOf(value: number, margin: number, origin: number, last: number, thresholds: Float64Array): number {
  const rough = (roughLog(value - margin) - origin) >> 12;
  // Clamps at 0 without a branch: whether a packet waits at all cannot be predicted.
  const guess = Math.min(rough & ~(rough >> 31), last);
  return (guess + +(value > thresholds[guess])) | 0;
}

/** The levels of a tail: 0, a geometric ladder, and any others that were asked for. */
export class LevelGrid {
  readonly levels: number[];
  /** 0 and the ladder alone. */
  readonly rungs = [0];
  private readonly reported: number[] = [];
  private readonly index: Map<number, number>;

  constructor(base: number, octavesBelow: number, octavesAbove: number, extra: readonly number[] = []) {
    for (let step = -octavesBelow * PER_OCTAVE; step <= octavesAbove * PER_OCTAVE; step++) {
      const level = base * 2 ** (step / PER_OCTAVE);
      this.rungs.push(level);
      if (step % (PER_OCTAVE / 2) === 0) this.reported.push(level);
    }
    this.levels = [...new Set([...this.rungs, ...extra])].sort((a, b) => a - b);
    this.index = new Map(this.levels.map((level, i) => [level, i]));
  }

  indexOf(level: number): number {
    const index = this.index.get(level);
    if (index === undefined) throw new Error(`${level} is not on the grid`);
    return index;
  }

  /** The reported levels, from `least` up. */
  halfOctaves(least = 0): number[] {
    return this.reported.filter((level) => level >= least);
  }
}

/** Finds how many levels a value exceeds by more than a margin, with no logarithm and no branch that is hard to predict. */
export class Binner {
  readonly bins: number;
  /** Whether the grid has levels besides its rungs. */
  readonly hasExtras: boolean;
  readonly margin: number = NaN;
  readonly origin: number = 0;
  readonly lastRung: number = 0;
  readonly rungThresholds: Float64Array;
  private readonly thresholds: Float64Array;
  /** By the number of rungs exceeded: the least number of levels exceeded. */
  private readonly leastBins: Int32Array;

  constructor(grid: LevelGrid, margin: number) {
    const { levels, rungs } = grid;
    this.margin = margin;
    this.rungThresholds = Float64Array.from([...rungs, Infinity], (level) => level + margin);
    this.thresholds = Float64Array.from([...levels, Infinity], (level) => level + margin);
    this.leastBins = Int32Array.from([0, ...rungs.map((level) => grid.indexOf(level) + 1)]);
    this.bins = levels.length + 1;
    this.lastRung = rungs.length;
    this.hasExtras = levels.length > rungs.length;
    // So that a value on rung n reads as n + 0.15 to n + 0.85, and the guess in `rung` is right or one too few.
    this.origin = Math.round(roughLog(1) + 4096 * (PER_OCTAVE * Math.log2(rungs[1]) - 1.85)) | 0;
  }

  bin(value: number): number {
    const rung = this.rung(value);
    return this.hasExtras ? this.refine(value, rung) : rung;
  }

  /** How many rungs the value exceeds. */
  rung(value: number): number {
    return rungOf(value, this.margin, this.origin, this.lastRung, this.rungThresholds);
  }

  /** The bin of a value that exceeds so many rungs. */
  refine(value: number, rungs: number): number {
    let bin = this.leastBins[rungs];
    while (value > this.thresholds[bin]) bin++;
    return bin;
  }
}

/** From counts per bin to the count above each level, without the zeros at the end. */
export function exceedances(counts: Float64Array): Float64Array {
  let last = counts.length - 1;
  while (last > 0 && counts[last] === 0) last--;
  const above = new Float64Array(Math.max(0, last));
  for (let bin = last, sum = 0; bin > 0; bin--) above[bin - 1] = sum += counts[bin];
  return above;
}
