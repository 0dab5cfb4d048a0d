import { plural, showTime } from '../base/display';
import type { Estimate, Interval, Standing } from '../statistics/estimate';
import type { RunSettings } from '../statistics/run-settings';

export type Show = (value: number, digits?: number) => string;

/** Three digits, or as many as it takes to show a step this small in a value this large. */
export const digitsFor = (value: number, step: number) =>
  step > 0 ? Math.min(8, Math.max(3, 1 + Math.ceil(Math.log10(Math.abs(value) / step)))) : 3;

export interface FigureText {
  text: string;
  /** Its interval, or whatever else qualifies it. */
  detail?: string;
  meaning?: string;
}

const MEANINGS: Record<Standing, string> = {
  exact: 'Exact: it follows from the model',
  simulated: 'Simulated, with its 95% interval',
  unreliable: 'Unreliable: too rare or too heavy-tailed for its interval to hold',
  bound: 'Never seen in this run, so only an upper bound is known',
  estimate: 'Estimated: it rests on an approximate formula, whose error is not in the interval',
  unknown: 'No method could give this figure',
};

export const FIGURE_KEY =
  'Ranges are 95% intervals. “?” marks a figure too rare or heavy-tailed for its interval to hold, “≈” one that rests on a formula, and “below” one never seen.';

export function showInterval({ low, high }: Omit<Interval, 'value'>, show: Show): string {
  if (Number.isFinite(low) && Number.isFinite(high)) return `${show(low)} to ${show(high)}`;
  return low > 0 && Number.isFinite(low) ? `${show(low)} or more` : 'no interval';
}

/** A figure with its standing. What was never seen is "below" its bound, not 0. */
export function figureText(figure: Estimate, show: Show): FigureText {
  const { value, low, high, standing } = figure;
  const meaning = MEANINGS[standing];
  if (standing === 'unknown') return { text: 'unknown', meaning };
  if (standing === 'exact') return { text: show(value), detail: 'exact', meaning };
  if (standing === 'bound') return { text: `below ${show(high)}`, detail: 'never seen', meaning };
  const detail = standing === 'estimate' && low === high ? 'estimate' : showInterval(figure, show);
  const text = { simulated: show(value), unreliable: `${show(value)} ?`, estimate: `≈ ${show(value)}` }[standing];
  return { text, detail, meaning };
}

export function describeRun({ replications, duration, warmup, seed }: RunSettings): string {
  // Samples from the steady state take no time.
  if (duration === 0) return `${plural(replications, 'sample')}, seed ${seed}`;
  return `${plural(replications, 'replication')} of ${showTime(duration)} after ${showTime(warmup)} of warm-up, seed ${seed}`;
}

export function listIds(ids: readonly string[], most = 8): string {
  return ids.length > most ? `${ids.slice(0, most).join(', ')} and ${ids.length - most} more` : ids.join(', ');
}
