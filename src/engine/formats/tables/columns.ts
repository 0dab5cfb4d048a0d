import { quote } from '../../base/input-error';
import type { Otherwise } from '../assumptions';
import { readHeading, type Heading } from './heading';
import { columnCalled, firstOf, ranked, rankOf, RANKS, type Term } from './ranking';
import { notedUnit, unitsIn, worthOf, type Measure } from './units';

export type Vocabulary<Value extends string> = Record<Value, Term>;

export interface Column extends Heading {
  index: number;
}

/** A value as it was written, with its unit from wherever the table gives one. */
export interface Cell {
  text: string;
  unit?: string;
}

/** What a user names in place of a column, to have a value not read. */
export const NO_COLUMN = 'none';
const UNIT_WORD = /^(unitof|units?|uom|einheit)|(units?|uom|einheit)$/;

/** The columns of one table, matched to the values of a vocabulary. Each column goes to the value that it fits best. */
export class Columns<Value extends string> {
  readonly all: Column[];
  private readonly candidates = new Map<Value, Column[]>();
  private readonly ofUnits: Column[];
  private readonly used = new Set<Column>();
  private readonly noted = new Map<Value, string | undefined>();
  /** Values whose unit only a title gave. */
  readonly titled = new Map<Value, string>();

  constructor(
    names: readonly string[],
    private readonly vocabulary: Vocabulary<Value>,
    private readonly titles: string[] = [],
  ) {
    this.all = names.map((name, index) => ({ ...readHeading(name), index }));
    this.ofUnits = this.all.filter(({ stem }) => UNIT_WORD.test(stem));
    const values = Object.keys(vocabulary) as Value[];
    for (const column of this.all.filter((one) => one.name !== '' && !this.ofUnits.includes(one))) {
      const value = ranked(values, (one) => rankOf(column, vocabulary[one])).at(0);
      if (value)
        this.candidates.set(
          value,
          ranked([...this.of(value), column], (one) => this.rank(one, value)),
        );
    }
  }

  /** The columns that could hold a value, the best first. */
  of = (value: Value): Column[] => this.candidates.get(value) ?? [];
  has = (...values: Value[]) => values.some((value) => this.of(value).length > 0);
  rank = (column: Column, value: Value) => rankOf(column, this.vocabulary[value]);
  /** Whether a column's name means this value, and does not just mention it. */
  names = (value: Value) =>
    this.of(value).some((column) => this.rank({ ...column, statistic: undefined }, value) >= RANKS.vague);

  /** A row's text in each column that could hold a value. */
  everyCell(cells: readonly string[], value: Value): { column: Column; text: string }[] {
    for (const column of this.of(value)) this.used.add(column);
    return this.of(value).map((column) => ({ column, text: cells.at(column.index) ?? '' }));
  }

  /** Columns that no row fills beside the best are other spellings of it, and no rivals. */
  choiceOf(value: Value, holds: string, rows: readonly string[][]): Otherwise<string> {
    const [best, ...others] = this.of(value);
    const rivals = others.filter(
      (other) =>
        other.statistic !== best.statistic || rows.some((cells) => cells.at(best.index) && cells.at(other.index)),
    );
    // The choice names it, so it need not be named again as unread.
    if (rivals.length > 0) this.used.add(rivals[0]);
    const unclear = this.rank(best, value) < RANKS.vague;
    return firstOf([best, ...rivals], holds, unclear ? 'its name does not plainly say so' : undefined);
  }

  /** Reads a value from this column alone, or from none. */
  fix(value: Value, label: string): void {
    const chosen = label.toLowerCase() === NO_COLUMN ? [] : [columnCalled(label, this.all)];
    for (const [other, columns] of this.candidates)
      this.candidates.set(
        other,
        columns.filter((column) => column !== chosen[0]),
      );
    for (const column of this.of(value)) this.used.add(column);
    this.candidates.set(value, chosen);
  }

  /** From the best column that this row fills. A peak never stands in for a mean, nor a vague name for a plain one. */
  cell(cells: readonly string[], value: Value): Cell | undefined {
    const columns = this.of(value);
    if (columns.length > 0) this.used.add(columns[0]);
    const column = columns.find(
      (one, i) =>
        cells.at(one.index) && (i === 0 || (one.statistic !== 'extreme' && this.rank(one, value) >= RANKS.vague)),
    );
    if (!column) return undefined;
    this.used.add(column);
    const { measure } = this.vocabulary[value];
    return { text: cells[column.index], unit: measure && this.unitOf(column, value, measure, cells) };
  }

  text = (cells: readonly string[], value: Value) => this.cell(cells, value)?.text;

  /** The columns from which nothing has been read so far, and that a choice has not already named. */
  unread(): Column[] {
    return this.all.filter((column) => column.name !== '' && !this.used.has(column));
  }

  /** The name is believed first, then a column of units, then a title. */
  private unitOf(column: Column, value: Value, measure: Measure, cells: readonly string[]): string | undefined {
    const { units, remark, words } = column;
    if (measure === 'money') return units.money;
    const lastWord = words.length > 1 ? /\p{L}+$/u.exec(column.name)?.[0] : undefined;
    const named = [remark, units[measure], lastWord].find((unit) => unit && worthOf(unit, measure));
    const given = named ?? this.unitBeside(column, value, measure, cells) ?? units.size ?? units.share;
    if (given) return given;
    // One word in brackets is most likely a unit, which its reader will refuse.
    if (remark && /^[\p{L}/]+$/u.test(remark)) return remark;
    if (!this.noted.has(value)) this.noted.set(value, notedUnit(this.titles, [measure], this.aboutOf(value)));
    const noted = this.noted.get(value);
    if (noted && /^[\d\s.,']+$/.test(cells[column.index])) this.titled.set(value, noted);
    return noted;
  }

  private aboutOf(value: Value): RegExp | undefined {
    const { among } = this.vocabulary[value];
    return among && new RegExp(among.source.slice(1, -1), 'i');
  }

  /** From a sister such as "capacity_unit", or from a plain "unit" that is next to the column or suits its measure. */
  private unitBeside(column: Column, value: Value, measure: Measure, cells: readonly string[]): string | undefined {
    const fitOf = (sister: Column) => {
      const [of, unit = ''] = [sister.stem.replace(UNIT_WORD, ''), cells.at(sister.index)];
      if (unit === '') return 0;
      if (of !== '') return of === column.stem ? 4 : rankOf(readHeading(of), this.vocabulary[value]) > 0 ? 3 : 0;
      const { units } = unitsIn(unit);
      const isNext = sister.index === column.index + 1;
      if (units[measure]) return isNext ? 2 : 1;
      return isNext && (worthOf(unit, measure) || Object.keys(units).length === 0) && unit !== 'm' ? 2 : 0;
    };
    const sister = ranked(this.ofUnits, fitOf).at(0);
    if (sister) this.used.add(sister);
    return sister && cells[sister.index];
  }
}

export const unreadNote = (columns: { name: string }[], noun = 'columns') =>
  `These ${noun} were not read: ${columns
    .slice(0, 20)
    .map(({ name }) => quote(name))
    .join(', ')}${columns.length > 20 ? ', …' : '.'}`;
