import { leadOf, winnerOf, type Winner } from './lead';
import { limitsOf, type Limit } from './limit';
import { SCHEMES, type Butterfly, type Pair, type Scheme } from './model';

/** Pairs of peak rates along a region's edge, from source 1's axis to source 2's. */
export type Outline = Pair[];
export type Relation = 'coding-contains' | 'routing-contains' | 'crosses' | 'same';

export interface Regions extends Record<Scheme, Outline> {
  relation: Relation;
}

const FIRST_STEPS = 8;
const MOST_HALVINGS = 10;
/** How far an edge may stray from the line drawn for it, as a share of its distance from the origin. */
const STRAY = 5e-4;

/** Both regions, along the same directions. These are set closer wherever either edge bends, which finds the corners. */
export function traceRegions(model: Butterfly): Regions {
  const limits = SCHEMES.map((scheme) => limitsOf(model, scheme));
  const reach = (u: Pair) => Math.max(...limits.map((limit) => limit(u).scale)) || 1;
  const [wide, tall] = [reach([1, 0]), reach([0, 1])];
  const rayAt = (turn: number, near: Limit[] = []) => {
    const u: Pair = [(1 - turn) * wide, turn * tall];
    const found = limits.map((limit, i) => limit(u, near[i]));
    return { turn, u, found, scales: found.map(({ scale }) => scale) };
  };
  type Ray = ReturnType<typeof rayAt>;

  const rays = [rayAt(0)];
  const extend = (from: Ray, to: Ray, halvings: number) => {
    const middle = rayAt((from.turn + to.turn) / 2, from.found);
    // Along a straight edge, 1/scale is linear in the turn.
    const bends = middle.scales.some(
      (scale, i) => Math.abs(scale - 2 / (1 / from.scales[i] + 1 / to.scales[i])) > STRAY * scale,
    );
    if (!bends || halvings === MOST_HALVINGS) return void rays.push(middle, to);
    extend(from, middle, halvings + 1);
    extend(middle, to, halvings + 1);
  };
  for (let step = 1; step <= FIRST_STEPS; step++) {
    const last = rays[rays.length - 1];
    extend(last, rayAt(step / FIRST_STEPS, last.found), 0);
  }

  const outline = (i: number) => rays.map(({ u, scales }): Pair => [scales[i] * u[0], scales[i] * u[1]]);
  const chosen = limits.map((limit) => limit(model.direction).scale);
  const winners = new Set(
    [chosen, ...rays.map(({ scales }) => scales)].map(([coding, routing]) => winnerOf(leadOf(coding, routing))),
  );
  return { coding: outline(0), routing: outline(1), relation: relationOf(winners) };
}

export function relationOf(winners: Set<Winner>): Relation {
  if (winners.has('coding')) return winners.has('routing') ? 'crosses' : 'coding-contains';
  return winners.has('routing') ? 'routing-contains' : 'same';
}
