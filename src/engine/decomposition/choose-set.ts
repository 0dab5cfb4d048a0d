export interface Offer {
  queue: number;
  /** Its share of the error. */
  score: number;
  /** The packet-hops a second that its removal saves. */
  saving: number;
}

const CELLS = 2000;

/** The offers that save most while their scores add up to no more than `allowance`: a knapsack, solved on a grid. */
export function chooseSet(offers: readonly Offer[], allowance: number): Offer[] {
  const fitting = offers.filter(({ score }) => score <= allowance);
  if (fitting.reduce((sum, { score }) => sum + score, 0) <= allowance) return fitting;

  // Scores are rounded up, so the set never passes the allowance.
  const cells = fitting.map(({ score }) => Math.min(CELLS, Math.ceil((CELLS * score) / allowance)));
  const best = new Float64Array(CELLS + 1);
  const taken = fitting.map(({ saving }, i) => {
    const improves = new Uint8Array(CELLS + 1);
    for (let room = CELLS; room >= cells[i]; room--) {
      if (best[room - cells[i]] + saving <= best[room]) continue;
      best[room] = best[room - cells[i]] + saving;
      improves[room] = 1;
    }
    return improves;
  });

  const chosen: Offer[] = [];
  for (let i = fitting.length - 1, room = CELLS; i >= 0; i--) {
    if (!taken[i][room]) continue;
    chosen.unshift(fitting[i]);
    room -= cells[i];
  }
  return chosen;
}
