import { showNumber } from '../../engine/base/display';
import { perScheme, type Pair, type Scheme } from '../../engine/butterfly/model/model';
import type { Outline } from '../../engine/butterfly/model/regions';
import type { Point } from '../../engine/butterfly/presentation/floor-plan';
import type { Plot } from '../../engine/charts/plot';
import { scaleOf, ticksOf } from '../../engine/charts/scale';

export const SIZE = { width: 420, height: 400 };
export const AREA = { left: 60, right: 400, top: 22, bottom: 362 };
const SIDE = AREA.right - AREA.left;

const PREFIXES = ['', 'k', 'M', 'G', 'T'];

type Tick = { at: number; text: string };

/** Regions of rates or of copies, in the units of their drawing. */
export interface RegionFrame {
  /** The values at the ends of the axes. */
  ends: number[];
  names: string[];
  xTicks: Tick[];
  yTicks: Tick[];
  edges: Record<Scheme, string>;
  place(values: Pair): Point;
  valuesAt(point: Point): Pair;
}

/** Axes never shrink below those of a `held` frame, so that a drag moves the regions and not the grid. */
export function regionFrame(
  regions: Record<Scheme, Outline>,
  { x, y }: Pick<Plot, 'x' | 'y'>,
  held?: RegionFrame,
): RegionFrame {
  const scales = [x, y].map((axis, i) => scaleOf({ ...axis, max: Math.max(axis.max ?? 0, held?.ends[i] ?? 0) }, []));
  const ends = scales.map(({ max }) => max);
  const thousands = [x, y].map(({ unit }, i) =>
    Math.max(
      0,
      PREFIXES.findLastIndex((_, power) => unit && ends[i] > 2 * 1000 ** power),
    ),
  );
  const place = ([a1, a2]: Pair): Point => [AREA.left + (SIDE * a1) / ends[0], AREA.bottom - (SIDE * a2) / ends[1]];
  const ticks = (i: number) =>
    ticksOf(scales[i]).map((at) => ({ at: place([at, at])[i], text: showNumber(at / 1000 ** thousands[i]) }));
  return {
    ends,
    names: [x, y].map(({ name, unit }, i) => (unit ? `${name}, ${PREFIXES[thousands[i]]}${unit}` : name)),
    xTicks: ticks(0),
    yTicks: ticks(1),
    edges: perScheme((scheme) => regions[scheme].map(place).join('L')),
    place,
    valuesAt: ([across, down]) => [
      (Math.max(0, across - AREA.left) * ends[0]) / SIDE,
      (Math.max(0, AREA.bottom - down) * ends[1]) / SIDE,
    ],
  };
}
