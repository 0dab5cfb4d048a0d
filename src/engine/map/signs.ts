import type { Point } from '../editing/entries';
import type { Part } from './parts';

/** A shape that says what a colour says, for where there is no room for a figure. */
export type Sign = 'bad' | 'doubt' | 'purchase' | 'failed';

export const signOf = ({ mark, tone }: Part): Sign | undefined =>
  mark ?? (tone === 'bad' || tone === 'doubt' ? tone : undefined);

/** `arm` is turned to point four ways, starting at `angle`. */
const fourfold = (arm: number[][], angle = 0) =>
  [0, 1, 2, 3].flatMap((quarter) => {
    const [cos, sin] = [Math.cos, Math.sin].map((part) => part(angle + (quarter * Math.PI) / 2));
    return arm.map(([x, y]) => [x * cos - y * sin, x * sin + y * cos]);
  });

// prettier-ignore
const OUTLINES: Record<Sign, number[][]> = {
  bad: [[0, -1.1], [1.05, 0.75], [-1.05, 0.75]],
  doubt: fourfold([[1, 0]]),
  purchase: fourfold([[0.36, -0.36], [1.1, -0.36], [1.1, 0.36]]),
  failed: fourfold([[0.3, -0.3], [1.3, -0.3], [1.3, 0.3]], Math.PI / 4),
};

export const signOutline = (sign: Sign, at: Point, radius: number): Point[] =>
  OUTLINES[sign].map(([x, y]) => ({ x: at.x + radius * x, y: at.y + radius * y }));
