import { minOf } from '../base/arrays';
import type { Point } from '../editing/entries';
import type { DrawnArrow, DrawnNode } from './drawing';
import { between, distance, type Box, type Size } from './geometry';

/** In pixels, at any zoom. */
export const TEXT_SIZES = { name: 12, caption: 11 };
/** A node with a name stands out from the dots round it. */
export const NAMED_RADIUS = 3.5;

/** Where a label may be centred. */
export interface Spot extends Point {
  /** Text beside a node starts or ends at the node, since its width is known only roughly. */
  anchor: 'start' | 'middle' | 'end';
  /** The point that a line leads to, from a label that stands off its circuit. */
  leader?: Point;
}

export interface Label extends Box, Spot {
  textX: number;
  lines: { text: string; kind: keyof typeof TEXT_SIZES; y: number }[];
}

/** Best first. */
export type Spots = (size: Size) => Spot[];

// prettier-ignore
const SIDES = [[1, 0], [-1, 0], [0, 1], [0, -1], [1, 1], [1, -1], [-1, 1], [-1, -1]];

/** Round a node, starting with the side that is clearest of the lines that lead `toward` these points. */
export function spotsAround(node: DrawnNode, toward: Point[]): Spots {
  const clearance = ([right, down]: number[]) => {
    const cosine = (end: Point) =>
      (right * (end.x - node.x) + down * (end.y - node.y)) / (Math.hypot(right, down) * distance(node, end) || 1);
    // Past a right angle, a line is no longer in the way.
    return minOf(toward, (end) => 1 - cosine(end), 0.9) - (right && down ? 0.1 : 0);
  };
  const sides = SIDES.map((side) => ({ side, clear: clearance(side) })).sort((a, b) => b.clear - a.clear);
  return ({ width, height }) =>
    sides.map(({ side: [right, down] }) => {
      const gap = (Math.max(node.radius, NAMED_RADIUS) + 1) * (right && down ? 0.75 : 1);
      const anchor = right > 0 ? 'start' : right < 0 ? 'end' : 'middle';
      return { x: node.x + right * (gap + width / 2), y: node.y + down * (gap + height / 2), anchor };
    });
}

/** The point at a share of the way along a circuit. */
export const along = ({ line: [from, to], tip }: DrawnArrow, share: number) =>
  share <= 0.5 ? between(from, tip, 2 * share) : between(tip, to, 2 * share - 1);

/** A flag belongs to one direction, so it stays on that half. A one-way circuit has its head in the middle. */
const sharesOf = ({ part }: DrawnArrow) =>
  part.whole ? [0.28, 0.72, 0.5] : part.verdict || part.removed ? [0.28, 0.36, 0.2] : [0.5, 0.4, 0.6, 0.3, 0.7];

export const signShare = (arrow: DrawnArrow) => sharesOf(arrow)[0];

/** On a circuit's line. Some of the line must show at both sides, or the label could be any line's. */
export function spotsOn(arrow: DrawnArrow): Spots {
  const [from, to] = arrow.line;
  return ({ width, height }) =>
    Math.abs(to.x - from.x) > width + 16 || Math.abs(to.y - from.y) > height + 16
      ? sharesOf(arrow).map((share) => ({ ...along(arrow, share), anchor: 'middle' }))
      : [];
}

/** Off a circuit that is too short or too crowded for its label. */
export function spotsOff(arrow: DrawnArrow): Spots {
  const leader = along(arrow, signShare(arrow));
  return ({ width, height }) =>
    [12, 28, 48, 72].flatMap((gap) =>
      SIDES.map(([right, down]) => ({
        x: leader.x + right * (gap + width / 2),
        y: leader.y + down * (gap + height / 2),
        anchor: 'middle',
        leader,
      })),
    );
}
