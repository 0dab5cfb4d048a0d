/** The weights of the samples that passed a level: their sum, and that of their squares. */
export interface Sums {
  sum: number;
  squares: number;
}

export interface Tally {
  samples: number;
  work: number;
  byLevel: Sums[];
  byCapacity: Sums[];
  /** The rest is of the samples that were bad at the layout's own level. */
  heaviest: number;
  /** The weight of those that may have been cut short by the sample's ends. */
  cutShort: number;
  /** By tagging and strand: the weight that it is credited with. */
  found: number[][];
}

const added = (a: Sums[], b: Sums[]) =>
  a.map(({ sum, squares }, i) => ({ sum: sum + b[i].sum, squares: squares + b[i].squares }));

export function fold(a: Tally | undefined, b: Tally): Tally {
  if (!a) return b;
  return {
    samples: a.samples + b.samples,
    work: a.work + b.work,
    byLevel: added(a.byLevel, b.byLevel),
    byCapacity: added(a.byCapacity, b.byCapacity),
    heaviest: Math.max(a.heaviest, b.heaviest),
    cutShort: a.cutShort + b.cutShort,
    found: a.found.map((row, i) => row.map((weight, j) => weight + b.found[i][j])),
  };
}

/** The number of equal weights that would be as precise. */
export const effective = ({ sum, squares }: Sums) => (squares > 0 ? (sum * sum) / squares : 0);

/** The mean weight with its 95% interval, which is taken in logarithms since weights are skewed. */
export function intervalOf(sums: Sums, samples: number) {
  const value = sums.sum / samples;
  const spread = value > 0 ? Math.exp(1.96 * Math.sqrt(Math.max(1e-12, 1 / effective(sums) - 1 / samples))) : 1;
  return { value: Math.min(1, value), low: Math.min(1, value) / spread, high: Math.min(1, value * spread) };
}
