import { perScheme, RADIOS, type Position, type RadioLinks, type Scheme } from '../model/model';
import {
  cellMiddles,
  floorAround,
  MAP_CELLS,
  roundOn,
  withRelayAt,
  type Floor,
  type WinnerMap,
} from '../model/winner-map';
import type { Goal } from './question';
import { costOf, savingLead, servesNeither, type Rates } from './spectrum';

/** Where a scheme needs least, with what it needs there. */
export interface BestPlace extends Position {
  bandwidth: number;
  /** Of the loudest radio. */
  power: number;
}

/** None of this depends on where the relay now is. */
export interface Places {
  map: WinnerMap;
  best: Record<Scheme, BestPlace>;
}

const [FIRST_CELLS, CLOSER_CELLS, ZOOMS] = [24, 9, 7];

function cheapest(spots: Position[], cost: (at: Position) => number): Position {
  const costs = spots.map(cost);
  return spots[costs.indexOf(Math.min(...costs))];
}

/** The band has a dip beside each radio as well as between them, so all are tried before closing in on the best. */
function search(links: RadioLinks, floor: Floor, cost: (at: Position) => number): Position {
  const radios = RADIOS.flatMap((radio) => (radio === 3 ? [] : links.positions[radio]));
  let best = cheapest([...cellMiddles(floor, FIRST_CELLS), ...radios], cost);
  for (let zoom = 0, side = floor.side / 4; zoom < ZOOMS; zoom++, side /= 2) {
    const around = cellMiddles({ x: best.x - side / 2, y: best.y - side / 2, side }, CLOSER_CELLS);
    best = cheapest([best, ...around], cost);
  }
  return { x: roundOn(floor, best.x), y: roundOn(floor, best.y) };
}

export function placesOf({ links, rates, goal }: { links: RadioLinks; rates: Rates; goal: Goal }): Places {
  const floor = floorAround(links.positions);
  const costsAt = (at: Position, scheme: Scheme) => costOf(withRelayAt(links, at), scheme, rates[scheme]);
  const costs = cellMiddles(floor, MAP_CELLS).map((at) => perScheme((scheme) => costsAt(at, scheme)(goal)));
  const unserved = costs.flatMap((cost, cell) => (servesNeither(cost) ? cell : []));
  const best = perScheme((scheme): BestPlace => {
    const least = (of: Goal) => search(links, floor, (at) => costsAt(at, scheme)(of));
    const found = least(goal);
    const at = costsAt(found, scheme)(goal) < Infinity ? found : least('power');
    const cost = costsAt(at, scheme);
    return { ...at, bandwidth: cost('band'), power: cost('power') };
  });
  return { map: { floor, cells: MAP_CELLS, leads: costs.map(savingLead), saves: goal, unserved }, best };
}
