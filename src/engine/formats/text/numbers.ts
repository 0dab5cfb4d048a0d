import { InputError, quote } from '../../base/input-error';
import { withUnit } from '../../base/unit-names';

export type DecimalMark = '.' | ',';
export const MARKS = { point: '.', comma: ',' } as const;

const DIGITS = /^\d+$/;
/** With an exponent there are no thousands, so "4.531e-1" is under 1. */
const NUMBER = /^([+-]?)((?!.*e)[1-9]\d{0,2}([.,' ’])\d{3}(?:\3\d{3})*|\d*)(?:([.,])(\d*))?(e[+-]?\d+)?$/i;
/** "1.090" is a thousand and ninety in much of the world. */
const EITHER_WAY = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

export const isNumber = (cell: string) => NUMBER.test(cell) && /^[+-]?[.,]?\d/.test(cell);

/** The decimal mark that most of these cells show beyond doubt. */
export function decimalMarkOf(cells: Iterable<string>): DecimalMark | undefined {
  const votes = { '.': 0, ',': 0 };
  for (const written of cells) {
    const [figure, unit = ''] = withUnit(written) ?? [];
    const cell = figure && /b/i.test(unit) ? figure : written.replace(/ ?%$/, '');
    const mark = EITHER_WAY.test(cell) || !isNumber(cell) ? undefined : NUMBER.exec(cell)?.[4];
    if (mark) votes[mark as DecimalMark]++;
    // Two marks can only group thousands. Three points may be an IP address.
    else if (/^\d{1,3}([.,])\d{3}\1\d{3}(,\d{3})*$/.test(cell)) votes[cell.includes(',') ? '.' : ',']++;
  }
  return votes['.'] + votes[','] === 0 ? undefined : votes[','] > votes['.'] ? ',' : '.';
}

/** Reads the numbers of one file, which keeps to one decimal mark. */
export class Numbers {
  constructor(public mark?: DecimalMark) {}

  /** Apart, so that a large whole part can be taken off before the fraction is added. */
  parts(cell: string, what: string): [whole: string, fraction: number] {
    if (DIGITS.test(cell)) return [cell, 0];
    if (!isNumber(cell)) throw new InputError(`${cell === '' ? 'an empty cell' : quote(cell)} is not ${what}`);
    const [, sign, grouped, groupMark = '', mark = '', digits = '', exponent = ''] = NUMBER.exec(cell) ?? [];
    if (EITHER_WAY.test(cell) && (this.mark ?? groupMark) === groupMark)
      return [sign + grouped.slice(0, -4), Number(`${sign}0.${grouped.slice(-3)}`)];
    if (mark && (mark === groupMark || (this.mark ??= mark as DecimalMark) !== mark))
      throw new InputError(`${quote(cell)} has another decimal mark than the rest of the file`);
    const whole = (groupMark ? grouped.replace(/\D/g, '') : grouped) || '0';
    return exponent
      ? ['0', Number(`${sign}${whole}.${digits}${exponent}`)]
      : [sign + whole, Number(`${sign}0.${digits}`)];
  }

  read(cell: string, what: string): number {
    if (DIGITS.test(cell)) return Number(cell);
    const [whole, fraction] = this.parts(cell, what);
    const value = Number(whole) + fraction;
    if (!Number.isFinite(value)) throw new InputError(`${quote(cell)} is too large`);
    return value;
  }

  /** For an amount, where taking thousands for a fraction would pass unnoticed. */
  amount(cell: string, what: string): number {
    if (this.mark === undefined && EITHER_WAY.test(cell))
      throw new InputError(
        `${quote(cell)} is ambiguous, since its mark may be decimal or for thousands: write it without one`,
      );
    const value = this.read(cell, what);
    if (value < 0) throw new InputError(`${quote(cell)} is not ${what}: it is negative`);
    return value;
  }

  /** For a count of bits or bytes. Having no fraction, it can only be marked for thousands. */
  whole(cell: string, what: string): number {
    const grouped = this.mark === undefined && EITHER_WAY.test(cell) && cell.includes(',');
    const value = this.amount(grouped ? cell.replace(',', '') : cell, what);
    if (!Number.isInteger(value)) throw new InputError(`${quote(cell)} is not ${what}; expected a whole number`);
    return value;
  }

  /** NaN for what is not a number. For looking over a sample, so it settles nothing. */
  peek(cell: string | undefined): number {
    try {
      return new Numbers(this.mark).read(cell ?? '', 'a number');
    } catch {
      return NaN;
    }
  }
}
