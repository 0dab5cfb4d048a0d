import { maxOf, minOf } from '../../engine/base/arrays';
import type { Point } from '../../engine/editing/entries';

/** A rectangle by its centre. */
export interface Box extends Point {
  width: number;
  height: number;
}

export function boundsOf(boxes: readonly Box[]): Box {
  if (boxes.length === 0) return { x: 0, y: 0, width: 0, height: 0 };
  return boxBetween(
    { x: minOf(boxes, (box) => box.x - box.width / 2), y: minOf(boxes, (box) => box.y - box.height / 2) },
    {
      x: maxOf(boxes, (box) => box.x + box.width / 2, -Infinity),
      y: maxOf(boxes, (box) => box.y + box.height / 2, -Infinity),
    },
  );
}

export function boxBetween(a: Point, b: Point): Box {
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, width: Math.abs(a.x - b.x), height: Math.abs(a.y - b.y) };
}

export const holds = (box: Box, { x, y }: Point) =>
  Math.abs(x - box.x) <= box.width / 2 && Math.abs(y - box.y) <= box.height / 2;

export const encloses = (outer: Box, inner: Box) =>
  holds({ ...outer, width: outer.width - inner.width, height: outer.height - inner.height }, inner);

export const overlap = (a: Box, b: Box) => holds({ ...a, width: a.width + b.width, height: a.height + b.height }, b);

/** The attributes of an SVG rect. */
export const rectOf = ({ x, y, width, height }: Box) => ({ x: x - width / 2, y: y - height / 2, width, height });

const LANE = 22;
/** Where an arrow's tag may go: a share of the way along it, and a step aside. */
const SPOTS = [
  [0.5, 0],
  [0.25, 0],
  [0.75, 0],
  [0.5, 18],
];

/**
 * One direction of a link, as on a weather map: an arrow from the node that sends to the middle, or for a one-way
 * link all the way. `lane` moves parallel links aside.
 */
export function arrowBetween(from: Box, to: Box, lane: number, whole: boolean): { outline: string; spots: Point[] } {
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
  const edge = (box: Box) => Math.min(box.width / 2 / Math.abs(dx), box.height / 2 / Math.abs(dy), length / 2);
  const [start, end] = [edge(from), length - edge(to)];
  const tip = whole ? end : (start + end) / 2;
  const at = (along: number, aside: number) => ({
    x: from.x + dx * along - dy * (aside + lane * LANE),
    y: from.y + dy * along + dx * (aside + lane * LANE),
  });
  const corners = [
    at(start, 1.5),
    at(tip - 8, 1.5),
    at(tip - 8, 5),
    at(tip, 0),
    at(tip - 8, -5),
    at(tip - 8, -1.5),
    at(start, -1.5),
  ];
  return {
    outline: `M${corners.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`).join('L')}Z`,
    spots: SPOTS.map(([share, aside]) => at(start + share * (tip - 6 - start), aside)),
  };
}

export const textWidth = (text: string, size: number) =>
  [...text].reduce((sum, letter) => sum + size * (letter >= '\u2e80' || /[MW%@m]/.test(letter) ? 1 : 0.6), 0);

export function shortened(text: string, most: number): string {
  const letters = [...text];
  return letters.length > most ? `${letters.slice(0, most - 1).join('')}…` : text;
}
