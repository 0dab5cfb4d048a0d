import type { BitsPerSecond, Bytes, Seconds } from './units';

/** Numbers as planners read them: three significant digits and a unit. */
type Scale = readonly (readonly [factor: number, unit: string])[];

const RATES: Scale = [
  [1, 'bit/s'],
  [1e3, 'kbit/s'],
  [1e6, 'Mbit/s'],
  [1e9, 'Gbit/s'],
  [1e12, 'Tbit/s'],
];
const SIZES: Scale = [
  [1, 'B'],
  [1e3, 'kB'],
  [1e6, 'MB'],
  [1e9, 'GB'],
  [1e12, 'TB'],
];
const TIMES: Scale = [
  [1e-9, 'ns'],
  [1e-6, 'µs'],
  [1e-3, 'ms'],
  [1, 's'],
];
const SPANS: Scale = [
  [1, 's'],
  [60, 'minutes'],
  [3600, 'hours'],
  [86400, 'days'],
];
const COUNTS: Scale = [
  [1e6, 'million'],
  [1e9, 'billion'],
  [1e12, 'trillion'],
];

const GROUPED = new Intl.NumberFormat('en-US', { maximumFractionDigits: 6 });

const round = (value: number, digits = 3) => Number(value.toPrecision(digits));

export function showNumber(value: number, digits = 3): string {
  if (!Number.isFinite(value)) return '∞';
  if (value !== 0 && Math.abs(value) < 1e-3) return round(value, digits).toExponential();
  return GROUPED.format(round(value, digits));
}

function showOn(scale: Scale, value: number, digits = 3): string {
  if (!Number.isFinite(value)) return '∞';
  const [factor, unit] = scale.findLast(([least]) => round(value, digits) >= least) ?? scale[0];
  return `${showNumber(value / factor, digits)} ${unit}`;
}

export const showRate = (rate: BitsPerSecond, digits = 3) => showOn(RATES, rate, digits);
export const showSize = (size: Bytes) => showOn(SIZES, size);
export const showTime = (time: Seconds, digits = 3) => (time === 0 ? '0 s' : showOn(TIMES, time, digits));
/** How long someone has to wait for a run. */
export const showSpan = (time: Seconds) => showOn(SPANS, Math.max(1, time), 2).replace(/^(1 \w+)s$/, '$1');
export const showCount = (count: number) => (count < 1e6 ? GROUPED.format(Math.round(count)) : showOn(COUNTS, count));
export const showPercent = (ratio: number, digits = 3) => `${showNumber(100 * ratio, digits)}%`;
export const showProbability = (probability: number) => showNumber(probability);

/** A signed relative error. */
export function showError(ratio: number): string {
  const percent = Math.abs(100 * ratio);
  if (percent < 0.005) return '0%';
  return `${ratio < 0 ? '−' : '+'}${percent < 1 ? percent.toFixed(2) : showNumber(percent)}%`;
}

/** "1 in 1,000". */
export function showOdds(probability: number): string {
  if (probability >= 0.2) return showPercent(probability, 2);
  return probability < 1e-15 ? showProbability(probability) : `1 in ${showCount(round(1 / probability, 2))}`;
}

export function plural(count: number, noun: string): string {
  return `${showCount(count)} ${noun}${Math.round(count) === 1 ? '' : 's'}`;
}

/** The first few of a list, and how many more there are. */
export const showSome = (items: readonly string[], most = 5) =>
  `${items.slice(0, most).join(', ')}${items.length > most ? ` and ${showCount(items.length - most)} more` : ''}`;
