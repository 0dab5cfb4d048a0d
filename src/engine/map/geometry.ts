import { maxOf, minOf } from '../base/arrays';
import type { Point } from '../editing/entries';

export interface Size {
  width: number;
  height: number;
}

/** A rectangle by its centre. */
export type Box = Point & Size;

/** Room for the names of the outermost nodes. A narrow map cannot spare much. */
export const marginsIn = ({ width }: Size) => ({ x: Math.min(64, 0.08 * width), y: 34 });
const CLOSEST_FIT = 1.5;

export function boundsOf(points: readonly Point[]): Box {
  if (points.length === 0) return { x: 0, y: 0, width: 0, height: 0 };
  return boxBetween(
    { x: minOf(points, ({ x }) => x), y: minOf(points, ({ y }) => y) },
    { x: maxOf(points, ({ x }) => x, -Infinity), y: maxOf(points, ({ y }) => y, -Infinity) },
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

export const padded = (box: Box, by: number): Box => ({
  ...box,
  width: box.width + 2 * by,
  height: box.height + 2 * by,
});

export const scaled = ({ x, y, width, height }: Box, by: number): Box => ({
  x: x * by,
  y: y * by,
  width: width * by,
  height: height * by,
});

export const distance = (a: Point, b: Point) => Math.hypot(a.x - b.x, a.y - b.y);

export const between = (a: Point, b: Point, share: number): Point => ({
  x: a.x + share * (b.x - a.x),
  y: a.y + share * (b.y - a.y),
});

/** The part of a line that lies within `box`, if any does. */
export function clipped(a: Point, b: Point, box: Box): [Point, Point] | undefined {
  let [enters, leaves] = [0, 1];
  for (const [axis, size] of [
    ['x', box.width],
    ['y', box.height],
  ] as const) {
    const shares = [-0.5, 0.5].map((side) => (box[axis] + side * size - a[axis]) / (b[axis] - a[axis]));
    [enters, leaves] = [Math.max(enters, Math.min(...shares)), Math.min(leaves, Math.max(...shares))];
  }
  return enters < leaves ? [between(a, b, enters), between(a, b, leaves)] : undefined;
}

export const medianOf = (values: number[]): number | undefined => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The zoom at which `bounds` fills `room`, but for its margins. */
export function zoomToFit(bounds: Box, room: Size): number {
  const [across, down] = [
    Math.max(40, room.width - 2 * marginsIn(room).x),
    Math.max(40, room.height - 2 * marginsIn(room).y),
  ];
  return Math.min(across / bounds.width, down / bounds.height, bounds.width + bounds.height > 0 ? CLOSEST_FIT : 1);
}

/** Where labels may go: all of `room` if the network fits in it, or else the network with its margin. */
export const frameAround = (bounds: Box, room: Size): Box => ({
  ...bounds,
  width: Math.max(room.width, bounds.width + 2 * marginsIn(room).x),
  height: Math.max(room.height, bounds.height + 2 * marginsIn(room).y),
});
