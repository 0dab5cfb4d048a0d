import { range, sumOf } from '../../../base/arrays';
import { runningTotals, type Random } from '../../../statistics/random';
import type { Part } from './solve';

/** Parts by their numbers, each with its share. With none, it is the traffic untilted. */
export interface Blend {
  parts: number[];
  shares: number[];
}

/** By hop, by the steps of the delay made before it, and by those made there: the cell that makes them, or −1. */
export type Ways = number[][][];

/** Parts that gain or lose weight together. */
export interface Strand extends Blend {
  weight: number;
  /** The weight that it was designed with, if that has since moved. */
  first?: number;
  /** Its weight never moves. */
  fixed: boolean;
  /** Besides one of its parts, a cell for each hop: any that make this many steps in all. */
  split?: Split;
}

export interface Split {
  ways: Ways;
  steps: number;
}

/** The law that samples are drawn from. Plain data. */
export interface Mixture {
  parts: Pick<Part, 'tilts' | 'sizeTheta'>[];
  strands: Strand[];
  /** By hop and by steps of the delay: tilts of the traffic that joins there. Those of different hops can be combined. */
  cells: (Blend & { weight: number })[][];
}

/** What is always left of the first weights. */
export const KEPT = 0.4;
/** A sample that some part makes likelier than this has no weight worth counting, and products must not overflow. */
const MOST_LOG_RATIO = 200;

/** By hop and by the steps made before it: the sum over all ways to make the rest, of the products of their cells' values. */
export function convolve({ ways, steps }: Split, values: readonly (readonly number[])[], into?: Float64Array) {
  const sums = into ?? new Float64Array((ways.length + 1) * (steps + 1));
  sums.fill(0)[ways.length * (steps + 1) + steps] = 1;
  for (let hop = ways.length - 1; hop >= 0; hop--) {
    for (let done = 0; done <= (hop === 0 ? 0 : steps); done++) {
      const cells = ways[hop][done];
      const later = (hop + 1) * (steps + 1) + done;
      let sum = 0;
      for (let more = 0; done + more <= steps; more++)
        if (cells[more] >= 0) sum += values[hop][cells[more]] * sums[later + more];
      sums[hop * (steps + 1) + done] = sum;
    }
  }
  return sums;
}

export const weightsOf = ({ cells }: Mixture) => cells.map((row) => row.map(({ weight }) => weight));

/** Moves weight to the strands in which samples have found the probability. */
export function adapted(mixture: Mixture, found: readonly number[]): Mixture {
  const free = (value: (strand: number) => number) =>
    sumOf(mixture.strands.keys(), (i) => (mixture.strands[i].fixed ? 0 : value(i)));
  const [weight, total] = [free((i) => mixture.strands[i].weight), free((i) => found[i])];
  if (!(total > 0)) return mixture;
  const strands = mixture.strands.map((strand, i) => {
    const { first = strand.weight, fixed } = strand;
    return fixed ? strand : { ...strand, first, weight: KEPT * first + ((1 - KEPT) * weight * found[i]) / total };
  });
  return { ...mixture, strands };
}

/** Draws parts from a mixture, and weighs a sample against all of them, whichever it came from. */
export class Mixer {
  /** By strand: its term in the last likelihood ratio. */
  readonly terms: Float64Array;
  private readonly totals: Float64Array;
  /** By strand: the convolution of its cells' weights, and room for another. */
  private readonly splits: (Float64Array | undefined)[];
  private readonly scratch: (Float64Array | undefined)[];
  private readonly shareTotals = new Map<Blend, Float64Array>();

  constructor(private readonly mixture: Mixture) {
    const { strands, cells } = mixture;
    this.terms = new Float64Array(strands.length);
    this.totals = runningTotals(strands.map(({ weight }) => weight));
    this.splits = strands.map(({ split }) => split && convolve(split, weightsOf(mixture)));
    this.scratch = this.splits.map((sums) => sums?.slice());
    for (const blend of [...strands, ...cells.flat()]) this.shareTotals.set(blend, runningTotals(blend.shares));
  }

  /** The numbers of the parts to draw one sample under. No two tilt the same source. */
  draw(random: Random): number[] {
    const number = random.pick(this.totals);
    const [strand, sums] = [this.mixture.strands[number], this.splits[number]];
    const parts = this.pick(random, strand);
    if (!strand.split || !sums) return parts;
    const { ways, steps } = strand.split;
    let done = 0;
    this.mixture.cells.forEach((row, hop) => {
      const cells = ways[hop][done];
      const weightOf = (more: number) =>
        cells[more] < 0 ? 0 : row[cells[more]].weight * sums[(hop + 1) * (steps + 1) + done + more];
      const more = random.pick(runningTotals(range(steps - done + 1).map(weightOf)));
      parts.push(...this.pick(random, row[cells[more]]));
      done += more;
    });
    return parts;
  }

  /** How much likelier the mixture makes a sample than the traffic does, given each part's ln of that. */
  ratio(logRatios: Float64Array): number {
    const { strands, cells } = this.mixture;
    const values = cells.map((row) => row.map((cell) => cell.weight * blended(cell, logRatios)));
    let sum = 0;
    strands.forEach((strand, i) => {
      const { weight, split } = strand;
      const ofCells = split ? convolve(split, values, this.scratch[i])[0] / (this.splits[i]?.[0] ?? 1) : 1;
      sum += this.terms[i] = (weight / this.totals[strands.length - 1]) * blended(strand, logRatios) * ofCells;
    });
    return sum;
  }

  private pick(random: Random, blend: Blend): number[] {
    const totals = this.shareTotals.get(blend);
    return totals?.length ? [blend.parts[random.pick(totals)]] : [];
  }
}

function blended({ parts, shares }: Blend, logRatios: Float64Array): number {
  let sum = parts.length === 0 ? 1 : 0;
  for (let i = 0; i < parts.length; i++) sum += shares[i] * Math.exp(Math.min(MOST_LOG_RATIO, logRatios[parts[i]]));
  return sum;
}
