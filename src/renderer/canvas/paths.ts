import type { Point } from '../../engine/editing/entries';

/** The `d` of an SVG path. */
export const lineThrough = (points: readonly Point[]) =>
  `M${points.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`).join('L')}`;

export const outlineOf = (points: readonly Point[]) => `${lineThrough(points)}Z`;
