// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- An ambient module cannot be imported.
/// <reference path="./world-atlas.d.ts" />
import { feature } from 'topojson-client';
import type { Point } from '../editing/entries';
import { project, type Projection } from './geography';
import { boundsOf, boxBetween, overlap, rectOf, type Box } from './geometry';

/** The outline of each country and island, in degrees. */
export type Land = { outline: Point[]; corners: [Point, Point] }[];

export const LAND_CREDIT = 'Land: Natural Earth';

/** Keeps an outline in one piece where it crosses the 180th meridian. */
function unwrapped(ring: number[][]): Point[] {
  let last = ring[0][0];
  const points = ring.map(([x, y]) => ({ x: (last = x + 360 * Math.round((last - x) / 360)), y }));
  const turns = Math.round(boundsOf(points).x / 360);
  return points.map(({ x, y }) => ({ x: x - 360 * turns, y }));
}

let loading: Promise<Land> | undefined;

/** Natural Earth's countries at 1:50 million, which are in the public domain. They are read on first use. */
export function loadLand(): Promise<Land> {
  return (loading ??= import('world-atlas/countries-50m.json').then(({ default: world }) =>
    feature(world, world.objects.countries)
      .features.flatMap(({ geometry }) =>
        geometry.type === 'Polygon'
          ? [geometry.coordinates]
          : geometry.type === 'MultiPolygon'
            ? geometry.coordinates
            : [],
      )
      .map(([shore]) => unwrapped(shore))
      // Antarctica goes round the pole, so it has no outline on a flat map.
      .filter(([{ y }]) => y > -60)
      .map((outline) => {
        const { x, y, width, height } = rectOf(boundsOf(outline));
        return {
          outline,
          corners: [
            { x, y },
            { x: x + width, y: y + height },
          ],
        };
      }),
  ));
}

/** In pixels. Finer detail than this is dropped. */
const GRAIN = 2;

/** The outlines that show within `box`, in pixels at `zoom`. What lies outside is pressed flat against its edges. */
export function landWithin(land: Land, projection: Projection, zoom: number, box: Box): Point[][] {
  const { x: left, y: top, width, height } = rectOf(box);
  const pixelOf = (place: Point) => {
    const { x, y } = project(projection, place);
    return { x: x * zoom, y: y * zoom };
  };
  return land.flatMap(({ outline, corners }) => {
    if (!overlap(box, boxBetween(pixelOf(corners[0]), pixelOf(corners[1])))) return [];
    const kept: Point[] = [];
    for (const place of outline) {
      const pixel = pixelOf(place);
      const x = Math.min(left + width, Math.max(left, pixel.x));
      const y = Math.min(top + height, Math.max(top, pixel.y));
      const last = kept.at(-1);
      if (!last || Math.abs(x - last.x) + Math.abs(y - last.y) >= GRAIN) kept.push({ x, y });
    }
    return kept.length > 3 ? [kept] : [];
  });
}
