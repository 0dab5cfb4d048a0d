import { maxOf, minOf } from '../base/arrays';
import { pointOf, type Entry, type Point } from '../editing/entries';
import { isOnEarth } from '../editing/positions';
import { boundsOf, distance, medianOf } from './geometry';

/** An equirectangular map: a position is `origin` plus longitude and latitude times `scale`. */
export interface Projection {
  origin: Point;
  scale: Point;
}

export const project = ({ origin, scale }: Projection, { x, y }: Point): Point => ({
  x: origin.x + x * scale.x,
  y: origin.y + y * scale.y,
});

/** As a share of the network's size. */
const MOST_ASTRAY = 0.04;
/** The scale is taken from every pair of so many nodes. */
const SAMPLE = 40;

/**
 * The projection under which most nodes are drawn at their longitude and latitude, if there is one. It is fitted by
 * medians, so moving a few nodes leaves the land where it is, and arranging them all afresh takes it away.
 */
export function projectionOf(nodes: Entry[], positions: Point[]): Projection | undefined {
  const known = nodes.flatMap((node, i) => {
    const place = pointOf(node);
    return place && isOnEarth(place) ? [{ place, at: positions[i] }] : [];
  });
  const middle = (minOf(known, ({ place }) => place.y) + maxOf(known, ({ place }) => place.y, -90)) / 2;
  const squeeze = Math.cos((middle * Math.PI) / 180);
  const sample = known.filter((_, i) => i % Math.ceil(known.length / SAMPLE) === 0);
  const ratios = sample.flatMap((a, i) =>
    sample.slice(0, i).flatMap((b) => {
      const degrees = Math.hypot((a.place.x - b.place.x) * squeeze, a.place.y - b.place.y);
      return degrees > 0 ? distance(a.at, b.at) / degrees : [];
    }),
  );
  const perDegree = medianOf(ratios);
  if (!perDegree) return undefined;
  const scale = { x: perDegree * squeeze, y: -perDegree };
  const offset = (axis: keyof Point) =>
    medianOf(known.map(({ place, at }) => at[axis] - place[axis] * scale[axis])) ?? 0;
  const projection = { origin: { x: offset('x'), y: offset('y') }, scale };
  const astray = medianOf(known.map(({ place, at }) => distance(project(projection, place), at))) ?? 0;
  const { width, height } = boundsOf(known.map(({ at }) => at));
  return astray <= MOST_ASTRAY * Math.hypot(width, height) ? projection : undefined;
}
