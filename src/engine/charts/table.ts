import { showPercent, showRate, showSize, showTime } from '../base/display';
import type { Estimate } from '../statistics/estimate';
import { describeVerdict, type Verdict } from '../statistics/verdict';
import { figureText, type FigureText, type Show } from './figure-text';
import { heightOf } from './plot';

/** The number behind a cell's text, for spreadsheets. */
export interface Amount extends Partial<Estimate> {
  unit?: string;
}

export interface Cell extends FigureText {
  amount?: Amount;
  /** What the column sorts by, if not the text. */
  order?: number;
  /** On a screen, makes it a button that hands this on. */
  link?: string;
  /** Makes it a badge. */
  tone?: 'good' | 'doubt' | 'bad';
}

export interface Table {
  name: string;
  columns: string[];
  /** The first cell names the row. */
  rows: Cell[][];
}

const UNITS = new Map<unknown, string>([
  [showRate, 'bit/s'],
  [showSize, 'B'],
  [showTime, 's'],
  [showPercent, 'ratio'],
]);

/** `unit` is that of the raw number. It can be left out where `show` is one of display.ts. */
export function figureCell(figure: Estimate | undefined, show: Show, unit = UNITS.get(show)): Cell {
  if (!figure) return { text: '–', order: -Infinity };
  const { value, low, high, standing } = figure;
  if (standing === 'unknown') return { ...figureText(figure, show), order: -Infinity };
  return { ...figureText(figure, show), order: heightOf(figure), amount: { value, low, high, standing, unit } };
}

export function numberCell(value: number | undefined, show: Show, unit = UNITS.get(show)): Cell {
  if (value === undefined) return { text: '–', order: -Infinity };
  return { text: show(value), order: value, amount: { value, unit } };
}

export function compareCells(a: Cell, b: Cell): number {
  if (a.order === undefined || b.order === undefined) return a.text.localeCompare(b.text, 'en', { numeric: true });
  return a.order - b.order || 0;
}

export const verdictCell = (verdict: Verdict): Cell => ({
  text: describeVerdict(verdict),
  tone: verdict.met === null ? 'doubt' : verdict.met ? 'good' : 'bad',
});
