import { showProbability, showSize, showTime } from '../base/display';
import type { Estimate, TailPoint } from '../statistics/estimate';
import type { Show } from './figure-text';

/** What a chart shows, apart from how. The screen, the pictures and the CSV all come from one of these. */
export interface Plot {
  title: string;
  x: Axis;
  y: Axis;
  series: Series[];
  rules?: Rule[];
}

export interface Axis {
  name: string;
  /** Of the raw numbers, as the CSV has them. */
  unit?: string;
  show: Show;
  log?: boolean;
  /** Fixed ends. Otherwise the axis holds every point. */
  min?: number;
  max?: number;
  /** Ends at the data, or at `min` and `max`, and not at the next round number. */
  tight?: boolean;
}

export interface PlotPoint extends Estimate {
  x: number;
  note?: string;
}

export type Tone = 'good' | 'doubt' | 'bad' | 'text-soft';

export const LOOKS = ['measured', 'formula', 'band', 'marks', 'line', 'steps'] as const;

export interface Series {
  name: string;
  /** A place in the palette, or a colour of the theme. */
  colour: number | Tone;
  /**
   * `measured` has markers and an interval band, `formula` is a dashed line, `band` only a band, `marks` only markers.
   * `line` is solid and bare, for many points. So is `steps`, which holds each value until the next point.
   */
  look: (typeof LOOKS)[number];
  /** Drawn wide, so that it still shows under a series that matches it. */
  broad?: boolean;
  points: PlotPoint[];
}

/** A line across the chart at one value. */
export interface Rule {
  axis: 'x' | 'y';
  at: number;
  label: string;
  tone: Tone;
  /** Puts the label under the rule's start, where a falling curve leaves room. */
  labelFirst?: boolean;
}

export const BACKLOG_AXIS: Axis = { name: 'Backlog over', unit: 'B', show: showSize };
export const WAIT_AXIS: Axis = { name: 'Waiting over', unit: 's', show: showTime };
export const DELAY_AXIS: Axis = { name: 'Whole delay over', unit: 's', show: showTime };
export const COMPLETION_AXIS: Axis = { name: 'Completion over', unit: 's', show: showTime };
export const TRANSFERS_AXIS: Axis = { name: 'Share of transfers', show: showProbability, log: true };
export const SHARE_AXIS: Axis = { name: 'Share of packets', show: showProbability, log: true };

export const tailPoints = (tail: TailPoint[]): PlotPoint[] => tail.map(({ level, ...rest }) => ({ x: level, ...rest }));

export function formulaPoint(x: number, value: number, note?: string): PlotPoint {
  return { x, value, low: value, high: value, standing: 'estimate', note };
}

export function exactPoint(x: number, value: number, note?: string): PlotPoint {
  return { x, value, low: value, high: value, standing: 'exact', note };
}

/** What was never seen is drawn at its bound. */
export const heightOf = ({ standing, value, high }: Estimate) => (standing === 'bound' ? high : value);

/** What the markers on this plot mean. */
export function markerKey({ series }: Plot): string {
  const standings = new Set(
    series.flatMap(({ look, points }) => (look === 'measured' ? points.map(({ standing }) => standing) : [])),
  );
  const hasIntervals = series.some(
    ({ look, points }) => look === 'measured' && points.some(({ low, high }) => high > low),
  );
  return [
    standings.has('simulated') && '● simulated',
    standings.has('unreliable') && '○ unreliable',
    standings.has('estimate') && (hasIntervals ? '◇ partly estimated' : '◇ estimated'),
    standings.has('bound') && '▽ never seen: below this',
    hasIntervals && 'shaded: 95% interval',
  ]
    .filter(Boolean)
    .join('  ·  ');
}
