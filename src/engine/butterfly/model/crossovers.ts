import { range } from '../../base/arrays';
import { bisect } from '../../base/roots';
import { TIE } from './lead';
import { leadIn } from './limit';
import type { Butterfly, Pair, RadioLinks } from './model';
import { withRelayAt } from './winner-map';

/**
 * Where routing wins as one input varies and the others stay.
 * - `relay`: its place on the line from between the sources (0) to between the destinations (1).
 * - `pathLoss`: the exponent.
 * - `power`: source 1's, in W, with the other two in proportion.
 */
export interface Crossover {
  input: 'relay' | 'pathLoss' | 'power';
  searched: Pair;
  routingWins: Pair[];
}

const STEPS = 120;
/** Leads below this are rounding. */
const NOISE = 1e-9;

/** The winner can flip more than once, so the range is scanned before each flip is bisected. */
function stretches(lead: (x: number) => number, [low, high]: Pair): Pair[] {
  const xs = range(STEPS + 1).map((i) => low + ((high - low) * i) / STEPS);
  const leads = xs.map(lead);
  const flipAfter = (i: number) => bisect((x) => lead(x) > NOISE === leads[i] > NOISE, xs[i], xs[i + 1], 36);
  const found: Pair[] = [];
  for (let first = 0; first <= STEPS; first++) {
    if (leads[first] <= NOISE) continue;
    let last = first;
    while (last < STEPS && leads[last + 1] > NOISE) last++;
    if (Math.max(...leads.slice(first, last + 1)) >= TIE) {
      found.push([first === 0 ? low : flipAfter(first - 1), last === STEPS ? high : flipAfter(last)]);
    }
    first = last;
  }
  return found;
}

export function crossovers(model: Butterfly, links: RadioLinks): Crossover[] {
  const search = (input: Crossover['input'], ends: Pair, vary: (x: number) => RadioLinks, value = (x: number) => x) => {
    const values = ([from, to]: Pair): Pair => [value(from), value(to)];
    const routingWins = stretches((x) => leadIn({ ...model, links: vary(x) }), ends).map(values);
    return { input, searched: values(ends), routingWins };
  };
  const { positions: at, powers } = links;
  const along = (axis: 'x' | 'y', part: number) =>
    ((1 - part) * (at[1][axis] + at[2][axis]) + part * (at[5][axis] + at[6][axis])) / 2;
  const louder = (i: number, decades: number) => powers[i] * 10 ** decades;
  return [
    search('relay', [0, 1], (part) => withRelayAt(links, { x: along('x', part), y: along('y', part) })),
    search('pathLoss', [1, 6], (exponent) => ({ ...links, exponent })),
    search(
      'power',
      [-6, 6],
      (decades) => ({ ...links, powers: [louder(0, decades), louder(1, decades), louder(2, decades)] }),
      (decades) => louder(0, decades),
    ),
  ];
}
