import { range } from '../../base/arrays';
import { gainOf, winnerOf, type Winner } from '../model/lead';
import type { WinnerMap } from '../model/winner-map';
import { PLAN_SIDE, type Point } from './floor-plan';

/** The map is shaded in steps of the winner's gain or saving, each from its `least`. */
export const SHADES = [
  { least: 0, opacity: 0.08, text: '<5%' },
  { least: 0.05, opacity: 0.16, text: '5–15%' },
  { least: 0.15, opacity: 0.24, text: '15–25%' },
  { least: 0.25, opacity: 0.33, text: '25–50%' },
  { least: 0.5, opacity: 0.44, text: '>50%' },
];

export const marginOf = (lead: number, saves: WinnerMap['saves']) => (saves ? Math.abs(lead) : gainOf(lead));

export const mapKey = (saves: WinnerMap['saves']) =>
  `Bare ground is a tie${saves ? `, or where no ${saves} is enough` : ''}. A line bounds where routing wins.`;

export interface Patch {
  winner: Exclude<Winner, 'tie'>;
  opacity: number;
  /** Clockwise from the top left. */
  corners: Point[];
}

/** Runs of like cells in each row. A tie is left bare. */
export function mapPatches({ cells, leads, saves }: WinnerMap): Patch[] {
  const size = PLAN_SIDE / cells;
  return range(cells).flatMap((row) => {
    const patches: Patch[] = [];
    const [top, bottom] = [PLAN_SIDE - (row + 1) * size, PLAN_SIDE - row * size];
    let run: Patch | undefined;
    for (let column = 0; column < cells; column++) {
      const lead = leads[row * cells + column];
      const winner = winnerOf(lead);
      const { opacity } = SHADES.findLast(({ least }) => marginOf(lead, saves) >= least) ?? SHADES[0];
      const [left, right] = [column * size, (column + 1) * size];
      if (winner === 'tie') run = undefined;
      else if (run?.winner === winner && run.opacity === opacity) run.corners[1][0] = run.corners[2][0] = right;
      else
        patches.push(
          (run = {
            winner,
            opacity,
            corners: [
              [left, top],
              [right, top],
              [right, bottom],
              [left, bottom],
            ],
          }),
        );
    }
    return patches;
  });
}

/** The edge of the ground where routing wins, so that colour is not its only sign. */
export function mapBorder({ cells, leads }: WinnerMap): [Point, Point][] {
  const routing = leads.map((lead) => winnerOf(lead) === 'routing');
  const corner = (column: number, row: number): Point => [(PLAN_SIDE * column) / cells, PLAN_SIDE * (1 - row / cells)];
  return routing.flatMap((wins, i) => {
    const [column, row] = [i % cells, Math.floor(i / cells)];
    const edges: [Point, Point][] = [];
    if (column > 0 && wins !== routing[i - 1]) edges.push([corner(column, row), corner(column, row + 1)]);
    if (row > 0 && wins !== routing[i - cells]) edges.push([corner(column, row), corner(column + 1, row)]);
    return edges;
  });
}

/** The cell under a point of the plan. */
export function cellAt({ cells }: WinnerMap, [across, down]: Point): number {
  const cell = (part: number) => Math.min(cells - 1, Math.max(0, Math.floor(part * cells)));
  return cell(1 - down / PLAN_SIDE) * cells + cell(across / PLAN_SIDE);
}
