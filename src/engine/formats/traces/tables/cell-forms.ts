import { InputError, quote } from '../../../base/input-error';
import { withUnit } from '../../../base/unit-names';
import { timeUnit } from '../../../base/units';
import { sizeUnit } from '../../../scenario/read-options';
import { isMissing } from '../../text/cells';
import { isMoment } from '../../text/clock';
import { isNumber, type Numbers } from '../../text/numbers';
import { mostly } from '../records/sample';
import { headingCalled, type TraceHeading } from './trace-terms';

/** A column's heading, and how to get a plain time or number from a row. */
export interface Field extends TraceHeading {
  index: number;
  /** The name of a column that was joined to it. */
  alias?: string;
  /** Its values were all negative, and are given without their sign. */
  belowZero?: boolean;
  cellOf: (row: string[]) => string;
}

const PACKED_DATE = /^((?:19|20)\d\d)(0[1-9]|1[0-2])([0-2]\d|3[01])(?:T?([0-2]\d)([0-5]\d)([0-5]\d)?)?$/;

/** 20240301110500 looks like a number, but does not count evenly. */
function unpackedDates(field: Field, cells: string[]): Field | undefined {
  const likely = field.time > 0 ? !field.timeUnit : field.index === 0 && field.size === 0 && cells[0].length > 8;
  if (!likely || !cells.every((cell) => PACKED_DATE.test(cell))) return undefined;
  const unpack = (_: string, year: string, month: string, day: string, hour = '00', minute = '00', second = '00') =>
    `${year}-${month}-${day} ${hour}:${minute}:${second}`;
  return { ...field, cellOf: (row) => field.cellOf(row).replace(PACKED_DATE, unpack) };
}

/** tshark's `io,stat` gives each interval as "0.0 <> 0.1". */
function intervalStarts(field: Field, cells: string[]): Field | undefined {
  if (!cells.every((cell) => /^[\d.,]+ *<>/.test(cell))) return undefined;
  return { ...field, time: 3, kind: 'counts', timeUnit: 's', cellOf: (row) => field.cellOf(row).split('<>')[0].trim() };
}

/** PRTG gives each interval as "3/1/2024 9:00:00 AM - 9:05:00 AM". */
function periodStarts(field: Field, cells: string[]): Field | undefined {
  const startOf = (cell: string) => cell.replace(/ [-–] .*$/, '');
  if (!mostly(cells, (cell) => startOf(cell) !== cell && isMoment(startOf(cell)))) return undefined;
  return { ...field, kind: 'counts', cellOf: (row) => startOf(field.cellOf(row)) };
}

/** Graphs draw the outbound traffic below the axis, and export it so. */
function unsigned(field: Field, cells: string[]): Field | undefined {
  const figures = cells.filter((cell) => /^-?[\d.,]*[1-9]/.test(cell));
  if (field.time > 0 || field.index === 0 || figures.length < 2 || !figures.every((cell) => cell.startsWith('-')))
    return undefined;
  return { ...field, belowZero: true, cellOf: (row) => field.cellOf(row).replace(/^-(?=\d)/, '') };
}

function withoutPercent(field: Field, cells: string[]): Field | undefined {
  if (
    !mostly(
      cells.filter((cell) => !isMissing(cell)),
      (cell) => /\d ?%$/.test(cell),
    )
  )
    return undefined;
  return {
    ...field,
    size: 0,
    unit: undefined,
    units: { share: '%' },
    cellOf: (row) => field.cellOf(row).replace(/ ?%$/, ''),
  };
}

/** A column of units is about the numbers that its name mentions, or else the nearest before it. */
function withUnitsBeside(fields: Field[], rows: string[][]): Field[] {
  const sister = fields.find(({ stem }) => /^(.*units?|uom|einheit)$/.test(stem) && !/time/.test(stem));
  if (!sister) return fields;
  const numeric = fields.filter(
    (field) => field.time === 0 && !field.unit && mostly(rows, (row) => isNumber(field.cellOf(row))),
  );
  const of =
    numeric.find(({ stem }) => stem && sister.stem.startsWith(stem)) ??
    numeric.findLast(({ index }) => index < sister.index) ??
    numeric.at(0);
  const joined = (field: Field) => (row: string[]) =>
    isMissing(field.cellOf(row)) ? field.cellOf(row) : `${field.cellOf(row)} ${sister.cellOf(row)}`.trim();
  const isOfTraffic = rows.some((row) => sizeUnit(sister.cellOf(row)) ?? sister.cellOf(row) === '%');
  return fields.map((field) => (field === of && isOfTraffic ? { ...field, cellOf: joined(field) } : field));
}

/** Dashboards give each value a unit of its own, as in "950 kb/s" and "1.2 Mb/s". */
function inOneUnit(field: Field, cells: string[], numbers: Numbers): Field | undefined {
  const unitOf = (cell: string) => {
    const unit = withUnit(cell)?.[1] ?? '';
    return sizeUnit(field.binary ? unit.replace(/^([kmgt])(?=byte)/i, '$1i') : unit);
  };
  const present = cells.filter((cell) => !isMissing(cell));
  if (!mostly(present, (cell) => unitOf(cell) !== undefined)) return undefined;
  const isRate = mostly(present, (cell) => unitOf(cell)?.perSecond === true);
  const cellOf = (row: string[]) => {
    const cell = field.cellOf(row);
    if (!/[1-9]/.test(cell)) return withUnit(cell)?.[0] ?? cell;
    const unit = unitOf(cell);
    if (unit?.perSecond !== isRate) throw new InputError(`${quote(cell)} is not a ${isRate ? 'rate' : 'size'}`);
    return String(Math.round(numbers.amount(withUnit(cell)?.[0] ?? '', 'an amount') * unit.bytes * (isRate ? 8 : 1)));
  };
  return { ...field, time: 0, size: 2, unit: isRate ? 'bit/s' : 'bytes', doubt: undefined, cellOf };
}

/** A date and then its time of day, or whole seconds and then their fraction. */
function joinedTimes(field: Field, next: Field, rows: string[][], numbers: Numbers): Field | undefined {
  const dated = (row: string[]) => `${field.cellOf(row)} ${next.cellOf(row)}`;
  if (mostly(rows, (row) => /^[^:]+$/.test(field.cellOf(row)) && /\d:/.test(next.cellOf(row)) && isMoment(dated(row))))
    return { ...field, time: Math.max(field.time, next.time), timeUnit: undefined, cellOf: dated };

  const digits = Math.round(-Math.log10(timeUnit(next.timeUnit ?? '') ?? 1));
  if (digits <= 0 || field.time === 0 || next.time < 2 || (timeUnit(field.timeUnit ?? 's') ?? 1) !== 1)
    return undefined;
  const fraction = new RegExp(`^\\d{1,${digits}}$`);
  if (!rows.every((row) => /^\d+$|:\d\d:\d\d$/.test(field.cellOf(row)) && fraction.test(next.cellOf(row))))
    return undefined;
  const cellOf = (row: string[]) => field.cellOf(row) + (numbers.mark ?? '.') + next.cellOf(row).padStart(digits, '0');
  return { ...field, timeUnit: 's', cellOf };
}

/** A field for each heading. One that was joined to the field before it is left empty. */
export function fieldsOf(headings: TraceHeading[], rows: string[][], numbers: Numbers): Field[] {
  const plain = headings.map((heading, index): Field => ({ ...heading, index, cellOf: (row) => row.at(index) ?? '' }));
  const fields = withUnitsBeside(plain, rows).map((written) => {
    const field = unsigned(written, rows.map(written.cellOf)) ?? written;
    const cells = rows.map(field.cellOf);
    const forms = [unpackedDates, intervalStarts, periodStarts, withoutPercent, inOneUnit];
    return forms.reduce<Field | undefined>((found, form) => found ?? form(field, cells, numbers), undefined) ?? field;
  });
  for (let i = 1; i < fields.length; i++) {
    const joined = joinedTimes(fields[i - 1], fields[i], rows, numbers);
    if (!joined) continue;
    const { name } = fields[i];
    fields.splice(i - 1, 2, { ...joined, alias: name }, { ...headingCalled(''), index: i, cellOf: () => '' });
  }
  return fields;
}
