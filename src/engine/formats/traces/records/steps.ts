/** The value that this share of them do not exceed. */
export function quantileOf(values: ArrayLike<number>, share: number): number {
  const sorted = Float64Array.from(values).sort();
  return sorted[Math.floor(share * (sorted.length - 1))];
}

export const middleOf = (values: ArrayLike<number>) => quantileOf(values, 0.5);

export const stepsOf = (values: number[]) => values.slice(1).map((value, i) => value - values[i]);
