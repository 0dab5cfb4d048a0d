import { showTime } from '../../../base/display';
import type { Bytes } from '../../../base/units';
import { sizeUnit } from '../../../scenario/read-options';
import { WRAP } from '../records/counter';
import { middleOf, stepsOf } from '../records/steps';
import type { Default } from '../records/reading';
import { rises } from '../records/sample';
import { isWhole, type Column } from './columns';
import { evenStep } from './time-reader';
import { isShare } from './trace-terms';

const ETHERNET: Bytes = 1600;
const JUMBO: Bytes = 9216;
const SUPER_JUMBO: Bytes = 2 ** 18;

/** A counter stands still while its link is idle, and falls when it wraps. */
function grows(values: number[]): boolean {
  const steps = stepsOf(values);
  const [up, down] = [steps.filter((step) => step > 0).length, steps.filter((step) => step < 0).length];
  return up > 0 && down <= up / 2;
}

/** Where no name says so, it takes several rises, and few falls but those of a wrap or a reset. */
function keepsRising(values: number[]): boolean {
  const falls = values.flatMap((value, i) => (value < values[i - 1] ? [value / values[i - 1]] : []));
  const up = stepsOf(values).filter((step) => step > 0).length;
  return up >= Math.max(4, 3 * falls.length) && (rises(values) || falls.every((share) => share < 0.5));
}

/** What a column named as a counter holds. Some pollers keep the name for its differences. */
function kindOfCounter(values: number[]): Default<'kind'> {
  if (grows(values)) return ['counter'];
  const largest = Math.max(...values);
  return largest < WRAP && largest > 0.9 * WRAP
    ? ['counter', 'The values were taken as readings of a 32-bit counter that wraps often.']
    : ['counts', 'The values were taken as counts per interval, since they do not rise as a counter does.'];
}

/** What a table of times and sizes holds. */
export function kindOfTable(time: Column, size: Column): Default<'kind'> {
  if (time.kind === 'gaps') return ['gaps'];
  const signed = evenStep(time);
  const step = signed && Math.abs(signed);
  const values = size.values.filter(Number.isFinite);
  if (signed && signed < 0) values.reverse();
  if (isShare(size) || sizeUnit(size.unit ?? '')?.perSecond) return ['counts'];
  if (size.kind === 'counter') return kindOfCounter(values);
  const named = size.kind !== undefined || time.kind === 'counts';
  // Jumbo frames that come evenly are of one size.
  const unlikePackets =
    Math.max(...values) > (new Set(values).size > 4 ? ETHERNET : JUMBO) || !isWhole(size) || values.includes(0);
  const polled = step !== undefined && (named ? unlikePackets || step >= 1 : unlikePackets && values.length > 4);
  if (!polled && middleOf(values) * (sizeUnit(size.unit ?? '')?.bytes ?? 1) <= SUPER_JUMBO) return ['packets'];
  // Monthly volumes may well grow from each to the next.
  if (keepsRising(values) && !(named && step && step > 20 * 86_400))
    return ['counter', 'The values were taken as readings of a running counter, since they keep rising.'];
  const rhythm = step === undefined ? 'they are too large for packets' : `they come every ${showTime(step)}`;
  return ['counts', named ? undefined : `The values were taken as counts per interval, since ${rhythm}.`];
}

/** What a lone column of numbers holds. */
export function kindOfList(column: Column, titles: string): Default<'kind'> {
  const { values, kind, time, dated } = column;
  if (kind === 'counter') return kindOfCounter(values.filter(Number.isFinite));
  if (kind) return [kind];
  if (!dated && time === 0 && sizeUnit(column.unit ?? '')?.perSecond) return ['counts'];
  if (dated || (time > 0 && rises(values))) return ['packets'];
  if (/frame|mpeg|video/i.test(titles) && isWhole(column)) return ['frames'];
  const taken = 'The numbers were taken as';
  if (rises(values) && keepsRising(values)) {
    return isWhole(column)
      ? ['counter', `${taken} readings of a running counter, since they keep rising.`]
      : ['packets', `${taken} the times of packets, since they keep rising.`];
  }
  if (time > 0 || (!isWhole(column) && column.size === 0)) return ['gaps', `${taken} gaps between packets.`];
  return values.includes(0) || !isWhole(column)
    ? ['counts', `${taken} counts per interval; they could also be frame sizes or gaps.`]
    : ['frames', `${taken} the sizes of video frames; they could also be counts per interval or gaps.`];
}

/** Whole bytes written as bits are all multiples of eight. */
export function sizeUnitOf({ unit, doubt, values }: Column, mayBeRate = false): Default<'unit'> {
  // Monitors often drop the "per second" from a rate in bits.
  const orRate =
    mayBeRate && /^bits?$/i.test(unit ?? '')
      ? 'The bits were taken as amounts, but may be a rate in bit/s.'
      : undefined;
  if (unit) return [unit, doubt ?? orRate];
  const caution = mayBeRate ? ' They were taken as amounts, not as rates such as bytes/s.' : '';
  const present = values.filter((value) => value > 0);
  const multiples = (of: number) => present.filter((value) => value % of === 0).length > 0.9 * present.length;
  // Round numbers are multiples of eight too.
  return new Set(present).size > 3 && multiples(8) && !multiples(100)
    ? ['bits', `Sizes were taken as bits, since they are multiples of 8.${caution}`]
    : ['bytes', `Sizes were taken as bytes; the file does not say whether they are bits.${caution}`];
}
