import { showNumber } from '../../engine/base/display';
import { perScheme, SCHEMES, type Pair, type Scheme } from '../../engine/butterfly/model/model';
import type { Point } from '../../engine/butterfly/presentation/floor-plan';
import { regionAxes } from '../../engine/butterfly/presentation/plots';
import type { Comparison } from '../../engine/butterfly/study/comparison';
import { scaleOf, ticksOf } from '../../engine/charts/scale';

export const SIZE = { width: 420, height: 400 };
export const AREA = { left: 60, right: 400, top: 22, bottom: 362 };
const SIDE = AREA.right - AREA.left;

const UNITS = ['bit/s', 'kbit/s', 'Mbit/s', 'Gbit/s', 'Tbit/s'];
/** A pointer this near to equal peaks, or to one source alone, means just that. */
const SNAP = 0.015;

type Tick = { at: number; text: string };

/** The rate regions in the units of their drawing. */
export interface RegionFrame {
  /** The rates at the ends of the axes. */
  ends: number[];
  units: string[];
  xTicks: Tick[];
  yTicks: Tick[];
  edges: Record<Scheme, string>;
  place(peaks: Pair): Point;
  rayEnd(mix: number): Point;
  mixAt(point: Point): number;
}

/** Axes never shrink below those of a `held` frame, so that a drag moves the regions and not the grid. */
export function regionFrame(comparison: Comparison, held?: RegionFrame): RegionFrame {
  const { x, y } = regionAxes(SCHEMES.map((scheme) => comparison[scheme].region));
  const scales = [x, y].map((axis, i) => scaleOf({ ...axis, max: Math.max(axis.max, held?.ends[i] ?? 0) }, []));
  const ends = scales.map(({ max }) => max);
  const thousands = ends.map((end) =>
    Math.max(
      0,
      UNITS.findLastIndex((_, power) => end > 2 * 1000 ** power),
    ),
  );
  const place = ([a1, a2]: Pair): Point => [AREA.left + (SIDE * a1) / ends[0], AREA.bottom - (SIDE * a2) / ends[1]];
  const ticks = (i: number) =>
    ticksOf(scales[i]).map((rate) => ({ at: place([rate, rate])[i], text: showNumber(rate / 1000 ** thousands[i]) }));
  return {
    ends,
    units: thousands.map((power) => UNITS[power]),
    xTicks: ticks(0),
    yTicks: ticks(1),
    edges: perScheme((scheme) => comparison[scheme].region.map(place).join('L')),
    place,
    rayEnd(mix) {
      const reach = Math.min(ends[0] / (1 - mix), ends[1] / mix);
      return place([reach * (1 - mix), reach * mix]);
    },
    mixAt([across, down]) {
      const [a1, a2] = [Math.max(0, across - AREA.left) * ends[0], Math.max(0, AREA.bottom - down) * ends[1]];
      const mix = a1 + a2 > 0 ? a2 / (a1 + a2) : 0.5;
      return [0, 0.5, 1].find((round) => Math.abs(mix - round) < SNAP) ?? Number(mix.toFixed(3));
    },
  };
}
