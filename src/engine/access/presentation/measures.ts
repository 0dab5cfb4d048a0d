import { showNumber, showRate, showTime } from '../../base/display';
import { closeWithin, middle, scaled, type Bounds } from '../../channel/bounds';
import { digitsFor, type Show } from '../../charts/figure-text';
import { figureCell, numberCell, type Cell } from '../../charts/table';
import type { Estimate } from '../../statistics/estimate';
import { fullRate, type ChannelStudy } from '../study';

/** How to show a load or a time that was computed in slots. */
export interface Measure {
  factor: number;
  unit: string;
  show: Show;
}

export interface Measures {
  load: Measure;
  time: Measure;
}

const withUnit = (single: string, unit: string): Measure => ({
  factor: 1,
  unit,
  show(value, digits) {
    const number = showNumber(value, digits);
    return `${number} ${number === '1' ? single : unit}`;
  },
});

export const IN_SLOTS: Measures = { load: withUnit('packet/slot', 'packets/slot'), time: withUnit('slot', 'slots') };

/** Bit/s and seconds, if the study has a bit rate. */
export function measuresOf({ units, length }: ChannelStudy): Measures {
  if (!units) return IN_SLOTS;
  return {
    load: { factor: fullRate(units, length), unit: 'bit/s', show: showRate },
    time: { factor: units.slot, unit: 's', show: showTime },
  };
}

/** Rounds to significant digits in one direction, so that a bound stays one. */
function rounded(value: number, digits: number, direction: (x: number) => number): number {
  if (value === 0) return 0;
  const step = 10 ** (Math.floor(Math.log10(value)) + 1 - digits);
  return direction(value / step) * step;
}

/** One number if the bounds agree beyond the digits shown. If not, both, rounded outwards. */
export function boundsCell(inSlots: Bounds, { factor, unit, show }: Measure, digits = 3): Cell {
  const bounds = scaled(inSlots, factor);
  const { low, high } = bounds;
  if (closeWithin(bounds, 0.1 ** (digits + 1))) {
    const value = middle(bounds);
    return {
      text: show(value, digits),
      detail: 'proven',
      meaning: 'The proven lower and upper bounds agree to the digits shown',
      order: value,
      amount: { value, low, high, standing: 'exact', unit },
    };
  }
  const finer = Math.max(digits, Number.isFinite(high) ? digitsFor(high, high - low) : 0);
  const least = show(rounded(low, finer, Math.floor), finer);
  return {
    text: Number.isFinite(high) ? `${least} to ${show(rounded(high, finer, Math.ceil), finer)}` : `${least} or more`,
    detail: 'proven bounds, not closed',
    meaning: 'The true value is proven to lie in this range',
    order: low,
    amount: { low, high, unit },
  };
}

export const amountCell = (value: number, { factor, unit, show }: Measure, digits = 3) =>
  numberCell(value * factor, (amount) => show(amount, digits), unit);

export const inMeasure = (estimate: Estimate, { factor }: Measure): Estimate => ({
  ...estimate,
  ...scaled(estimate, factor),
  value: estimate.value * factor,
});

/** With digits enough to tell its interval's ends apart. */
export function estimateCell(estimate: Estimate, measure: Measure): Cell {
  const digits = Math.min(4, digitsFor(estimate.value, estimate.high - estimate.low));
  return figureCell(inMeasure(estimate, measure), (value) => measure.show(value, digits), measure.unit);
}
