import { InputError, quote } from '../../base/input-error';
import type { Seconds } from '../../base/units';
import { DATE, daysOf, lacksYear, monthNamedIn } from './dates';

const TIME = String.raw`(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?: ?([ap])\.?m\.?)? ?(?:([+-])(\d\d):?(\d\d)?|[a-z][a-z ]*)?`;
const MOMENT = new RegExp(
  `^(?=.)(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? +)?(${DATE})?(?:(?:^|[t ,:_]+)${TIME})?$`,
  'iu',
);
const DAY: Seconds = 86_400;

/** As `date` and `ctime` write it, with the year last. */
const UNIX_DATE = /^[a-z]{3} ([a-z]{3} +\d{1,2}) ([\d:.]+(?: [ap]m)?)(?: [a-z]+)? (\d{4})$/i;

function partsOf(cell: string): RegExpExecArray | null {
  if (cell.length >= 80) return null;
  const parts = MOMENT.exec(UNIX_DATE.test(cell) ? cell.replace(UNIX_DATE, '$1 $3 $2') : cell);
  return parts && Number.isNaN(monthNamedIn(parts.at(1) ?? '')) ? null : parts;
}

export const isMoment = (cell: string) => partsOf(cell) !== null;

export type DateOrder = 'day-first' | 'month-first';

/** Reads dates and times of day as seconds since the first. Only differences matter, so no time zone is needed. */
export class Clock {
  private first?: { days: [number, number]; seconds: Seconds };
  private date?: string;
  private days = 0;
  private order?: 0 | 1;
  private latest: Seconds = 0;
  private years = 0;

  /** Without an order, the first change of date shows it. */
  constructor(order?: DateOrder) {
    this.order = order && (order === 'day-first' ? 0 : 1);
  }

  /** Seconds from 1970 to the first reading, on the file's own clock. There are two while the order is not known. */
  get origins(): Seconds[] {
    const { days = [0, 0], seconds = 0 } = this.first ?? {};
    return days
      .filter((day, order) => !Number.isNaN(day) && order === (this.order ?? order))
      .map((day) => DAY * day + seconds);
  }

  read(cell: string): Seconds {
    const match = partsOf(cell);
    if (!match) throw new InputError(`${cell === '' ? 'an empty cell' : quote(cell)} is not a time`);
    const [, date = '', hours = '0', minutes = '0', seconds = '0', fraction = '0', half = '', ...zone] = match;
    const [zoneSign = '+', zoneHours = '0', zoneMinutes = '0'] = zone;
    const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
    if (Number(minutes) > 59 || Number(seconds) > 60) throw new InputError(`${quote(cell)} is not a time`);
    const ahead = Number(`${zoneSign}1`) * (3600 * Number(zoneHours) + 60 * Number(zoneMinutes));
    const ofDay = 3600 * hour + 60 * Number(minutes) + Number(seconds) - ahead;

    this.first ??= { days: date ? daysOf(date) : [0, 0], seconds: ofDay };
    if (date && date !== this.date) this.days = this.daysSince(this.first.days, date);
    // Without dates, a long step back is midnight.
    if (!date && this.days * DAY + ofDay - this.first.seconds < this.latest - DAY / 2) this.days++;
    this.date = date;
    this.latest = this.days * DAY + ofDay - this.first.seconds;
    return this.latest + Number(`0.${fraction}`);
  }

  /** Whether 01/02 is in January shows at the first change of date: records are days apart, not months. */
  private daysSince(first: [number, number], date: string): number {
    const steps = daysOf(date).map((days, order) => days - first[order]);
    const [dayFirst, monthFirst] = steps.map((step) => (Number.isNaN(step) ? Infinity : Math.abs(step)));
    const order = this.order ?? (monthFirst < dayFirst ? 1 : 0);
    if (Number.isNaN(steps[order])) throw new InputError(`${quote(date)} is not a date`);
    if (steps[order] !== 0) this.order = order;
    // Dates without a year come round again.
    if (lacksYear(date)) this.years += Math.round((this.days - steps[order]) / 365 - this.years);
    return steps[order] + 365 * this.years;
  }
}
