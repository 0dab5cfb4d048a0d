/** The chances of 0, 1, … `most`. */
export function poissonLaw(mean: number, most: number): Float64Array {
  const law = new Float64Array(most + 1);
  law[0] = Math.exp(-mean);
  for (let j = 1; j <= most; j++) law[j] = (law[j - 1] * mean) / j;
  return law;
}

/** A mixture: a count of the law `same` with weight 1 − chance, or one more than a count of the law `raised`. */
function plusCoin(same: Float64Array, raised: Float64Array, chance: number): Float64Array {
  const law = new Float64Array(same.length);
  law[0] = (1 - chance) * same[0];
  for (let j = 1; j < law.length; j++) law[j] = (1 - chance) * same[j] + chance * raised[j - 1];
  return law;
}

/** The sizes of the two groups that a collision leaves, each with one slot's newcomers. */
export interface SplitLaws {
  /** Those who retry at once. */
  first: Float64Array;
  /** Those who defer, jointly with "some retried". */
  second: Float64Array;
  /** Those who defer, jointly with "none retried". It is kept apart so that nothing has to be subtracted. */
  secondIfAll: Float64Array;
}

/** The laws for collisions of 0, 1, … `most` senders, each built from the one before by adding a sender. */
export function splitLaws(split: number, newcomers: Float64Array, most: number): SplitLaws[] {
  const none = new Float64Array(newcomers.length);
  const either = none.slice();
  const laws: SplitLaws[] = [{ first: newcomers, second: none, secondIfAll: newcomers }];
  for (let k = 0; k < most; k++) {
    const { first, second, secondIfAll } = laws[k];
    for (let j = 0; j < either.length; j++) either[j] = second[j] + secondIfAll[j];
    laws.push({
      first: plusCoin(first, first, split),
      second: plusCoin(either, second, 1 - split),
      secondIfAll: plusCoin(none, secondIfAll, 1 - split),
    });
  }
  return laws;
}
