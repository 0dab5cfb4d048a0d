import { InputError, quote } from '../input-error';
import { timeUnit, type Bytes, type Seconds } from '../scenario/units';
import type { TraceFormat, TraceRecords } from './trace-format';

const PLAIN = /^\s*(\d+)(\.\d+)?[ \t]+(\d{1,9})\s*$/;
/** Not a spreadsheet's #VALUE! or #N/A, which is a damaged record. */
const COMMENT = /^(#(?![A-Z/0]+[!?]|N\/A)|%|\/\/)/;
const NUMBER = /^[+-]?(\d[\d.,' ]*|[.,]\d+)(e[+-]?\d+)?$/i;
const GROUPED = /^[1-9]\d{0,2}([.,' ])\d{3}(\1\d{3})*$/;
const MOST_TITLE_LINES = 100;
const LARGEST_RECORD = 1e9;
const USUAL_COLUMNS = { count: 2, time: 0, size: 1 };

/** One packet to a line, as `seconds bytes`: the form of the Bellcore Ethernet traces. */
export const bellcore: TraceFormat = {
  name: 'bellcore-tl',
  reader(records) {
    const reader = new TwoColumns(records);
    return (line) => reader.read(line);
  },
};

const BY_BLANKS = /(?:"[^"]*"|\S)+(?: +[([][^)\]]*[)\]])?/g;
const BY_COMMAS = /(?:"[^"]*"|[^,])+/g;
const BY_OTHER_MARKS = /(?:"[^"]*"|[^\t;|])+/g;

/** Tabs, semicolons and bars separate first. Commas do next, unless they are the decimal marks of numbers set apart by blanks. */
function fieldsOf(line: string): string[] {
  const bare = line.replace(/"[^"]*"/g, '_');
  const decimalCommas = /^\d+(,\d+)?(e[+-]?\d+)? +\d[\d,.]*$/i.test(bare);
  const pattern = /[\t;|]/.test(bare) ? BY_OTHER_MARKS : bare.includes(',') && !decimalCommas ? BY_COMMAS : BY_BLANKS;
  return (line.match(pattern) ?? [])
    .map((field) =>
      field
        .trim()
        .replace(/^"(.*)"$/, '$1')
        .trim(),
    )
    .filter((field) => field !== '');
}

const isTime = (words: string[]) =>
  words.some((word) => /^(time|timestamp|t|ts)$/.test(word) || timeUnit(word) !== undefined);
const isSize = (words: string[]) => words.some((word) => /^(size|length|len|bytes?|octets?|bits?)$/.test(word));

class TwoColumns {
  private titleLines = 0;
  private header?: string;
  private columns = USUAL_COLUMNS;
  private secondsPerUnit = 1;
  private bytesPerUnit = 1;
  private decimalMark?: string;
  /** The first time's whole part. It is taken off before fractions are added, so that epoch times keep their digits. */
  private origin?: number;

  constructor(private readonly records: TraceRecords) {}

  read(raw: string): void {
    const plain = this.columns !== USUAL_COLUMNS || this.decimalMark === ',' ? null : PLAIN.exec(raw);
    if (plain) {
      if (plain[2]) this.decimalMark = '.';
      this.add(Number(plain[1]), Number(plain[2] || 0), Number(plain[3]));
      return;
    }

    const line = raw.normalize('NFKC').trim();
    const fields = fieldsOf(line.replace(COMMENT, '').trim());
    if (fields.length === 0 || line === this.header) return;
    if (this.origin === undefined && this.skipsAsTitle(line, fields)) return;
    if (COMMENT.test(line)) return;

    const { count, time, size } = this.columns;
    if (fields.length !== count) {
      throw new InputError(
        `expected ${count} columns${count === 2 ? ', seconds and bytes' : ''}, but ${quote(line)} has ${fields.length}`,
      );
    }
    this.add(...this.readTime(fields[time]), this.readSize(fields[size]));
  }

  /** Below a header, a line with a number in it is a record, if a damaged one. */
  private skipsAsTitle(line: string, fields: string[]): boolean {
    const numbers = fields.filter((field) => NUMBER.test(field)).length;
    if (numbers > 0 && !COMMENT.test(line)) {
      if (this.header !== undefined || (NUMBER.test(fields[0]) && (numbers > 1 || fields.length <= 2))) return false;
      if (fields.length === 2) this.records.warn(`Skipped ${quote(line)} as a title.`);
    }
    if (++this.titleLines > MOST_TITLE_LINES)
      throw new InputError('still no record; expected lines of "seconds bytes"');
    if (numbers === 0) this.readHeader(line, fields);
    return true;
  }

  private add(whole: number, fraction: number, size: number): void {
    this.origin ??= whole;
    const time: Seconds = (whole - this.origin + fraction) * this.secondsPerUnit;
    const bytes: Bytes = Math.ceil(size * this.bytesPerUnit);
    if (!(Math.abs(time) < 1e10)) throw new InputError('its time is too far from the first');
    if (bytes > LARGEST_RECORD) throw new InputError('a record may be at most 1 GB');
    this.records.add(time, bytes);
  }

  /** A header that names the columns is believed about their order and units. */
  private readHeader(line: string, fields: string[]): void {
    const words = fields.map((field) => field.toLowerCase().split(/[^\p{L}]+/u));
    const [timeColumn, sizeColumn] = [words.findIndex(isTime), words.findIndex(isSize)];
    const named = timeColumn >= 0 && sizeColumn >= 0 && timeColumn !== sizeColumn;
    // A sentence may well mention times and sizes, so a wider header must have a separator and is never a comment.
    const wide = named && /[\t;|,]/.test(line) && !COMMENT.test(line);
    if (fields.length === 2 ? timeColumn < 0 && sizeColumn < 0 : !wide) return;
    const usual = fields.length === 2 && !(named && timeColumn === 1);
    this.columns = usual ? USUAL_COLUMNS : { count: fields.length, time: timeColumn, size: sizeColumn };
    const [time, size] = [words[this.columns.time], words[this.columns.size]];
    if (time.some((word) => /^(gaps?|delta|interarrival|iat)$/.test(word)))
      throw new InputError('the header says that these are gaps; expected the time of each packet');
    this.header = line;
    this.secondsPerUnit = time.map(timeUnit).find((unit) => unit !== undefined) ?? 1;
    this.bytesPerUnit = size.some((word) => /^bits?$/.test(word)) ? 1 / 8 : 1;
  }

  private readTime(field: string): [whole: number, fraction: number] {
    const parts = /^([+-]?)([\d.,' ]*?)(?:([.,])(\d*))?(e[+-]?\d+)?$/i.exec(field);
    const [, sign = '', grouped = '', mark = '', digits = '', exponent = ''] = parts ?? [];
    if (
      !NUMBER.test(field) ||
      (!/^\d*$/.test(grouped) && (!GROUPED.test(grouped) || (mark !== '' && grouped.includes(mark))))
    ) {
      throw new InputError(`${quote(field)} is not a time`);
    }
    if (mark && (this.decimalMark ??= mark) !== mark)
      throw new InputError(`${quote(field)} has another decimal mark than the times before it`);
    const whole = grouped.replace(/\D/g, '') || '0';
    return exponent
      ? [0, Number(`${sign}${whole}.${digits}${exponent}`)]
      : [Number(sign + whole), Number(`${sign}0.${digits}`)];
  }

  private readSize(field: string): number {
    const groupMark = GROUPED.exec(field)?.[1];
    if (groupMark !== undefined && groupMark !== this.decimalMark) {
      // Only a decimal mark in the times tells that this one groups thousands.
      if (this.decimalMark === undefined && /^\d+[.,]\d+$/.test(field)) {
        throw new InputError(`the size ${quote(field)} is ambiguous: write it without a mark`);
      }
      return Number(field.replace(/\D/g, ''));
    }
    const size = NUMBER.test(field) ? Number(field.replace(',', '.')) : NaN;
    if (!Number.isInteger(size) || size < 0)
      throw new InputError(`${quote(field)} is not a size; expected a whole number of bytes`);
    return size;
  }
}
