import { scaleOf } from '../../charts/scale';
import { linkFigures } from '../model/links';
import { SCHEMES, type Butterfly, type Position, type Scheme } from '../model/model';
import { floorAround, roundOn, type Floor } from '../model/winner-map';
import { showMetres } from '../study/quantities';

/** The floor as the screen and the report draw it: a square of this side, with y downwards. */
export const PLAN_SIDE = 400;
export const NODE_RADIUS = 12;

export type Point = [x: number, y: number];

export interface FloorPlan {
  nodes: { id: number; name: string; at: Point; label: Point }[];
  arrows: { scheme: Scheme; from: Point; to: Point }[];
  /** Absent where distances play no part. */
  ruler?: { length: number; text: string };
}

export const NODE_NAMES: Record<number, string> = {
  1: 'Source 1',
  2: 'Source 2',
  3: 'Relay',
  4: 'Copier',
  5: 'Destination 5',
  6: 'Destination 6',
};

const CORNERS: Record<number, Point> = { 1: [70, 330], 2: [330, 330], 5: [70, 70], 6: [330, 70] };
const SKETCHES: Record<'awgn' | 'wired', Record<number, Point>> = {
  awgn: { ...CORNERS, 3: [200, 200] },
  wired: { ...CORNERS, 3: [200, 250], 4: [200, 150] },
};

export const toPlan = (floor: Floor, { x, y }: Position): Point => [
  (PLAN_SIDE * (x - floor.x)) / floor.side,
  PLAN_SIDE * (1 - (y - floor.y) / floor.side),
];

/** The nearest round place on the floor. */
export function fromPlan(floor: Floor, [across, down]: Point): Position {
  const along = (start: number, part: number) =>
    roundOn(floor, start + floor.side * Math.min(0.99, Math.max(0.01, part)));
  return { x: along(floor.x, across / PLAN_SIDE), y: along(floor.y, 1 - down / PLAN_SIDE) };
}

/** From rim to rim, and `aside` to one side. Nothing between nodes that touch. */
function arrow([x0, y0]: Point, [x1, y1]: Point, aside: number): { from: Point; to: Point } | undefined {
  const [length, gap] = [Math.hypot(x1 - x0, y1 - y0), NODE_RADIUS + 3];
  if (length <= 2 * gap) return undefined;
  const [dx, dy] = [(x1 - x0) / length, (y1 - y0) / length];
  const at = (along: number): Point => [x0 + along * dx - aside * dy, y0 + along * dy + aside * dx];
  return { from: at(gap), to: at(length - gap) };
}

export function floorPlan(model: Butterfly, floor?: Floor): FloorPlan {
  const { links } = model;
  let spots = SKETCHES[links.kind === 'wired' ? 'wired' : 'awgn'];
  let ruler: FloorPlan['ruler'];
  if (links.kind === 'path-loss') {
    const shown = floor ?? floorAround(links.positions);
    spots = Object.fromEntries(Object.entries(links.positions).map(([id, at]) => [id, toPlan(shown, at)]));
    const { step = 1 } = scaleOf({ name: '', show: showMetres }, [0, 0.7 * shown.side]);
    ruler = { length: (PLAN_SIDE * step) / shown.side, text: showMetres(step) };
  }
  const nodes = Object.entries(spots).map(([key, at]) => {
    const id = Number(key);
    const beside = id === 3 || id === 4;
    const label: Point = beside ? [at[0] + 40, at[1]] : [at[0], at[1] + (id < 3 ? 24 : -24)];
    return { id, name: NODE_NAMES[id], at, label };
  });
  const arrows = linkFigures(model, { coding: {}, routing: {} }).flatMap((link) =>
    SCHEMES.flatMap((scheme) => {
      const aside = link.coding && link.routing ? (scheme === 'coding' ? 4 : -4) : 0;
      const ends =
        link[scheme] && arrow(spots[link.from], spots[link.to], link.from === 2 || link.to === 6 ? -aside : aside);
      return ends ? [{ scheme, ...ends }] : [];
    }),
  );
  return { nodes, arrows, ruler };
}
