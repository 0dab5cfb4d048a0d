import { maxOf, minOf } from '../base/arrays';
import { InputError, quote } from '../base/input-error';
import type { ScenarioDocument } from '../scenario/schema';
import { entriesOf, labelOf, pointOf, withEntries, type Entry, type Point } from './entries';

/** Room for a node and the loads on its links. */
export const SPACING = 200;

/** Where each node is drawn. Those without a position wait in rows below the rest. */
export function positionsOf(nodes: Entry[]): Point[] {
  const given = nodes.map((node) => pointOf(node.position));
  const placed = given.filter((point) => point !== undefined);
  const left = placed.length > 0 ? minOf(placed, ({ x }) => x) : 0;
  const top = maxOf(placed, ({ y }) => y + SPACING / 2, placed.length > 0 ? -Infinity : 0);
  const across = Math.max(4, Math.ceil(Math.sqrt(nodes.length - placed.length)));
  let waiting = 0;
  return given.map(
    (point) =>
      point ?? { x: left + SPACING * (waiting % across), y: top + 0.6 * SPACING * Math.floor(waiting++ / across) },
  );
}

export function withPositions(document: ScenarioDocument, points: readonly (Point | undefined)[]): ScenarioDocument {
  return withEntries(document, 'nodes', (node, i) => {
    const point = points[i];
    return point ? { ...node, position: { x: Math.round(point.x) + 0, y: Math.round(point.y) + 0 } } : node;
  });
}

/** Writes down where waiting nodes are drawn, so that later edits do not move them. */
export function pinned(document: ScenarioDocument): ScenarioDocument {
  const nodes = entriesOf(document, 'nodes');
  return nodes.every((node) => pointOf(node.position)) ? document : withPositions(document, positionsOf(nodes));
}

export const isOnEarth = (point?: Point) => point !== undefined && Math.abs(point.x) <= 180 && Math.abs(point.y) <= 90;

/** Scales points until the typical node has room. */
export function spreadOut(points: Point[]): Point[] {
  const gap = (a: Point) => minOf(points, (b) => Math.hypot(a.x - b.x, a.y - b.y) || Infinity);
  const gaps = points
    .slice(0, 200)
    .map(gap)
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  const scale = gaps.length > 0 ? SPACING / gaps[gaps.length >> 1] : 1;
  const sharing = new Map<string, number>();
  return points.map(({ x, y }) => {
    const earlier = sharing.get(`${x} ${y}`) ?? 0;
    sharing.set(`${x} ${y}`, earlier + 1);
    return { x: x * scale, y: y * scale + (earlier * SPACING) / 3 };
  });
}

/** An equirectangular map, north up, of nodes whose x and y are longitude and latitude. */
export function geographicPositions(nodes: Entry[]): Point[] {
  const places = nodes.map(pointOf);
  const stray = places.findIndex((place) => place && !isOnEarth(place));
  if (stray >= 0)
    throw new InputError(`The coordinates of ${quote(labelOf(nodes[stray]))} are not a longitude and a latitude.`);
  const known = places.filter((place) => place !== undefined);
  if (known.length < 2) throw new InputError('Give at least two nodes a longitude and a latitude first.');
  const middle = (minOf(known, ({ y }) => y) + maxOf(known, ({ y }) => y, -90)) / 2;
  const squeeze = Math.cos((middle * Math.PI) / 180);
  const mapped = spreadOut(known.map(({ x, y }) => ({ x: x * squeeze, y: -y })));
  let next = 0;
  return positionsOf(places.map((place) => ({ position: place && mapped[next++] })));
}
