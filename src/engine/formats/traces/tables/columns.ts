import { range } from '../../../base/arrays';
import { notedUnit } from '../../tables/units';
import { RRD_TIME } from '../../text/cells';
import { isMoment } from '../../text/clock';
import type { Sample } from '../records/sample';
import { fieldsOf, type Field } from './cell-forms';
import { headerOf } from './header';
import { ofRrd, withMonitorUnits } from './monitors';
import { headingCalled, isShare, says } from './trace-terms';

export interface Column extends Field {
  /** The sample's cells, and their values, which are NaN for dates and text. */
  cells: string[];
  values: number[];
  dated: boolean;
  /** A unit of time that only the titles give. */
  notedTimeUnit?: string;
}

export interface Layout {
  /** Empty cells are dropped before columns are counted. */
  compact: boolean;
  named: boolean;
  columns: Column[];
}

/** Titles such as "times in ms" or "bits per second" may be about the columns, so they make a better guess, but a guess. */
function withNotedUnits(columns: Column[], notes: string[]): Column[] {
  const [unit, notedTimeUnit] = [notedUnit(notes, ['rate', 'size']), notedUnit(notes, ['time'])];
  // Above a lone column, a title can be about nothing else.
  const doubt = columns.length > 1 ? `Sizes were taken as ${unit}, which a title mentions.` : undefined;
  return columns.map((column) => ({
    ...column,
    notedTimeUnit,
    ...(unit && !column.unit && !isShare(column) && { unit, doubt }),
  }));
}

/** `series` holds the names of the one series in the sample, which may say what a column called "value" is. */
export function layoutOf(sample: Sample, series: string[] = []): Layout {
  const header = headerOf(sample);
  const compact = header?.compact ?? true;
  const rows = compact ? sample.filledRows : sample.rows;
  const named = header?.headings ?? range(rows[0].length).map(() => headingCalled(''));
  const item = withMonitorUnits(series.map(headingCalled)).find(({ size }) => size > 0);
  const isRrd = sample.custom.isRrd ?? RRD_TIME.test(sample.lines[0]);
  const headings = withMonitorUnits(named).map((heading, i) => {
    const isValue = item && heading.size + heading.time === 0 && (says(heading, 'traffic') || heading.statistic);
    if (isValue) return { ...heading, size: item.size, kind: item.kind, unit: item.unit, doubt: item.doubt };
    return isRrd && i > 0 ? ofRrd(heading) : heading;
  });
  // Between commas, "5.527 Mbit/s" has a fraction.
  if (
    sample.separator === ',' &&
    rows.some((row) => row.some((cell) => /^[\d.]* ?[kMGT]i?b(it)?(ps|\/s)$/i.test(cell))) &&
    !rows.some((row) => row.some((cell) => /\d,\d/.test(cell)))
  )
    sample.numbers.mark ??= '.';
  const columns = fieldsOf(headings, rows, sample.numbers).map((field) => {
    const cells = rows.map((row) => peekCell(field, row));
    const values = cells.map((cell) => sample.numbers.peek(cell));
    return { ...field, cells, values, dated: 2 * cells.filter(isMoment).length > cells.length };
  });
  return { compact, named: header !== undefined, columns: withNotedUnits(columns, header?.notes ?? sample.titles) };
}

/** A damaged cell gets its error later, with its line. */
function peekCell({ cellOf }: Field, row: string[]): string {
  try {
    return cellOf(row);
  } catch {
    return '0';
  }
}

export const known = ({ values }: Column) => values.filter((value) => !Number.isNaN(value));
export const isWhole = (column: Column) => known(column).every(Number.isInteger);
