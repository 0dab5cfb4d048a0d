import { quote } from '../../../base/input-error';
import { Clock, type DateOrder } from '../../text/clock';
import { middleOf, stepsOf } from '../records/steps';
import type { Default } from '../records/reading';
import type { Column } from './columns';

const EITHER_ORDER = /^(\d{1,2})([-/.])(\d{1,2})\2\d{2,4}/;

function stepsIn(cells: string[], order: DateOrder): number[] | undefined {
  const clock = new Clock(order);
  try {
    return stepsOf(cells.map((cell) => clock.read(cell)));
  } catch {
    return undefined;
  }
}

function isEven(steps: number[]): boolean {
  const usual = middleOf(steps);
  return steps.every((step) => Math.abs(step / usual - 1) < 0.15);
}

/** Whether 01/02 is in January. Undefined where it makes no difference, or where the first change of date will show it. */
export function dateOrderOf({ cells, name }: Column): Default<'dateOrder'> | undefined {
  const dates = cells.map((cell) => EITHER_ORDER.exec(cell));
  if (cells.length < 2 || !dates.every((date) => date !== null)) return undefined;
  const [dayFirst, monthFirst] = [stepsIn(cells, 'day-first'), stepsIn(cells, 'month-first')];
  if (!dayFirst || !monthFirst) return dayFirst ? ['day-first'] : monthFirst && ['month-first'];
  const isDaily = (steps: number[]) => Math.abs(middleOf(steps)) < 43_200;
  if (dayFirst.join() === monthFirst.join() || isDaily(dayFirst) || isDaily(monthFirst)) return undefined;
  if (dates[0][2] === '.') return ['day-first'];
  if (isEven(dayFirst) !== isEven(monthFirst)) return [isEven(dayFirst) ? 'day-first' : 'month-first'];

  // Up to twelve dates may be days of one month, or one day of each month.
  const isLonger = Math.abs(middleOf(dayFirst)) > Math.abs(middleOf(monthFirst));
  const [months, days] = isLonger ? (['day-first', 'month-first'] as const) : (['month-first', 'day-first'] as const);
  if (/month|monat|mois|\bmes\b/i.test(name)) return [months];
  const areFirsts = !/\bday\b/i.test(name) && dates.every((date) => Number(date[isLonger ? 1 : 3]) === 1);
  const [apart, other] = areFirsts ? ['months', 'days'] : ['days', 'months'];
  return [
    areFirsts ? months : days,
    `Dates such as ${quote(dates[1][0])} were taken as ${apart} apart, but could be ${other} apart.`,
  ];
}
