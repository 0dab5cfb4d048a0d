import { range } from '../../base/arrays';
import { leadOf } from './lead';
import { limitsOf, type Limit } from './limit';
import { RADIOS, SCHEMES, type Butterfly, type Position, type RadioLinks } from './model';

/** A square part of the floor, from its lowest corner. */
export interface Floor extends Position {
  side: number;
}

/** Routing's lead with the relay at the middle of each cell, row by row from the lowest y. */
export interface WinnerMap {
  floor: Floor;
  cells: number;
  leads: number[];
  /** The leads are in what the schemes need, and not in what they carry. */
  saves?: 'band' | 'power';
  /** The cells where no amount of it serves either scheme. Their lead is 0. */
  unserved?: number[];
}

export const MAP_CELLS = 60;

export const withRelayAt = (links: RadioLinks, at: Position): RadioLinks => ({
  ...links,
  positions: { ...links.positions, 3: at },
});

/** To a round number of about a thousandth of the floor's side. */
export const roundOn = ({ side }: Floor, length: number) =>
  Number(length.toFixed(Math.max(0, 2 - Math.floor(Math.log10(side)))));

/** Room around the sources and destinations. It heeds the relay only once that has left, so that moving it moves nothing else. */
export function floorAround(positions: RadioLinks['positions']): Floor {
  const around = (spots: Position[]): Floor => {
    const [xs, ys] = [spots.map(({ x }) => x), spots.map(({ y }) => y)];
    const [left, right, low, high] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
    const side = 1.5 * Math.max(right - left, high - low, 4);
    return { x: (left + right - side) / 2, y: (low + high - side) / 2, side };
  };
  const floor = around(RADIOS.flatMap((radio) => (radio === 3 ? [] : [positions[radio]])));
  const inside = (['x', 'y'] as const).every(
    (axis) => Math.abs(positions[3][axis] - floor[axis] - floor.side / 2) <= floor.side / 2,
  );
  return inside ? floor : around(Object.values(positions));
}

export function cellMiddles(floor: Floor, cells: number): Position[] {
  const middle = (i: number) => ((i + 0.5) * floor.side) / cells;
  return range(cells * cells).map((i) => ({
    x: floor.x + middle(i % cells),
    y: floor.y + middle(Math.floor(i / cells)),
  }));
}

export function winnerMap(model: Butterfly, links: RadioLinks, floor: Floor, cells = MAP_CELLS): WinnerMap {
  let near: Limit[] = [];
  const leads = cellMiddles(floor, cells).map((at) => {
    const moved = { ...model, links: withRelayAt(links, at) };
    near = SCHEMES.map((scheme, k) => limitsOf(moved, scheme)(model.direction, near[k]));
    return leadOf(near[0].scale, near[1].scale);
  });
  return { floor, cells, leads };
}

/** The map does not depend on the relay's place, unless that stretches the floor. This one stands for all that do not. */
export function relayForMap(positions: RadioLinks['positions']): Position {
  const [stretched, bare] = [floorAround(positions), floorAround({ ...positions, 3: positions[1] })];
  return stretched.side === bare.side && stretched.x === bare.x && stretched.y === bare.y ? positions[1] : positions[3];
}
