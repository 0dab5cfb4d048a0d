import { showPercent, showSize } from '../base/display';
import { subjectOf } from '../scenario/targets';
import { relativeHalfWidth } from '../statistics/estimate';
import type { Figures } from './figures';

export interface Precision {
  /** Relative half-widths of 95% intervals. */
  wanted: number;
  achieved: number;
  reached: boolean;
  /** The figure whose interval is widest. */
  limitedBy: string | null;
}

/**
 * Looks at each queue's mean wait, its overflow down to `floor`, transfers' mean times, and each target
 * that is still too close to call.
 */
export function precisionOf({ queues, flows, targets }: Figures, wanted: number, floor: number): Precision {
  let [achieved, limitedBy] = [0, null as string | null];
  const consider = (width: number, figure: string) => {
    if (width > achieved) [achieved, limitedBy] = [width, figure];
  };
  for (const { id, meanWait, overflow } of queues) {
    // Where next to nobody waits, the mean is too small to matter and too rare to pin down.
    const rarelyWaits = overflow.some(({ level, high }) => level === 0 && high < floor) || meanWait.high < 1e-12;
    if (!rarelyWaits) consider(relativeHalfWidth(meanWait), `the mean wait at ${id}`);
    for (const point of overflow) {
      const figure = `overflow of ${showSize(point.level)} at ${id}`;
      if (point.value >= floor) consider(relativeHalfWidth(point), figure);
      else if (point.high > 3 * floor) consider(wanted * Math.sqrt(point.high / floor), figure);
    }
  }
  for (const { id, meanCompletion } of flows)
    if (meanCompletion) consider(relativeHalfWidth(meanCompletion), `the mean completion of ${id}`);
  for (const figures of targets) {
    if (figures.met !== null) continue;
    const { target, high, limit } = figures;
    // A bound falls in proportion to the run's length, and a width with its square root.
    const width = figures.value > 0 ? relativeHalfWidth(figures) : wanted * Math.sqrt(high / limit);
    consider(width, `the target for ${subjectOf(target).id}`);
  }
  return { wanted, achieved, reached: achieved <= wanted, limitedBy };
}

export function describePrecision({ wanted, achieved, reached, limitedBy }: Precision): string {
  const goal = `The wanted precision of ±${showPercent(wanted)}`;
  if (reached) return `${goal} was reached.`;
  if (achieved <= wanted) return `${goal} was not reached: the run is too short to show the steady state.`;
  const width = Number.isFinite(achieved) ? `is known to ±${showPercent(achieved, 2)}` : 'has no interval';
  return `${goal} was not reached: ${limitedBy ?? 'a figure'} ${width}. A longer run would narrow it.`;
}
