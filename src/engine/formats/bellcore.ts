import { InputError, quote } from '../input-error';
import { timeUnit, type Bytes, type Seconds } from '../scenario/units';
import type { TraceFormat, TraceRecords } from './trace-format';

const PLAIN = /^\s*(\d+)(\.\d+)?[ \t]+(\d{1,9})\s*$/;
const COMMENT = /^(#|%|\/\/)/;
const NUMBER = /^[+-]?(\d[\d.,' ]*|[.,]\d+)(e[+-]?\d+)?$/i;
const GROUPED = /^[1-9]\d{0,2}([.,' ])\d{3}(\1\d{3})*$/;
const MOST_TITLE_LINES = 100;
const LARGEST_RECORD = 1e9;

/** One packet to a line, as `seconds bytes`: the form of the Bellcore Ethernet traces. */
export const bellcore: TraceFormat = {
  name: 'bellcore-tl',
  reader(records) {
    const reader = new TwoColumns(records);
    return (line) => reader.read(line);
  },
};

/** Splits on the first of these that the line has outside quotes: tabs, semicolons or bars; blanks; commas. */
function fieldsOf(line: string): string[] {
  const tokens = (pattern: RegExp) =>
    (line.match(pattern) ?? [])
      .map((token) =>
        token
          .trim()
          .replace(/^"(.*)"$/, '$1')
          .trim(),
      )
      .filter((token) => token !== '');
  const bare = line.replace(/"[^"]*"/g, '_');
  if (/[\t;|]/.test(bare)) return tokens(/(?:"[^"]*"|[^\t;|])+/g);
  if ((/^[^\s,]+(,\d\S*)?( +[^\s,]\S*)+$/.test(bare) && !/[a-z(].*,|,.*[(a-df-z]/i.test(bare)) || !bare.includes(','))
    return tokens(/(?:"[^"]*"|\S)+(?: +[([][^)\]]*[)\]])?/g);
  return tokens(/(?:"[^"]*"|[^,])+/g);
}

class TwoColumns {
  private titleLines = 0;
  private header?: string;
  private swapped = false;
  private secondsPerUnit = 1;
  private bytesPerUnit = 1;
  private decimalMark?: string;
  /** The first time's whole part. It is taken off before fractions are added, so that epoch times keep their digits. */
  private origin?: number;

  constructor(private readonly records: TraceRecords) {}

  read(raw: string): void {
    const plain = this.swapped || this.decimalMark === ',' ? null : PLAIN.exec(raw);
    if (plain) {
      if (plain[2]) this.decimalMark = '.';
      this.add(Number(plain[1]), Number(plain[2] || 0), Number(plain[3]));
      return;
    }

    const line = raw.replace(/[\u00a0\u202f]/g, ' ').trim();
    const comment = COMMENT.test(line);
    const fields = fieldsOf(line.replace(COMMENT, '').trim());
    if (fields.length === 0 || line === this.header || (comment && this.origin !== undefined)) return;
    const numeric = fields.map((field) => NUMBER.test(field));
    const title = comment || !numeric[0] || (fields.length > 2 && numeric.slice(1).every((isNumber) => !isNumber));
    if (this.origin === undefined && title) {
      this.readTitle(line, fields);
      return;
    }
    if (fields.length !== 2)
      throw new InputError(`expected 2 columns, seconds and bytes, but ${quote(line)} has ${fields.length}`);
    const [time, size] = this.swapped ? fields.toReversed() : fields;
    this.add(...this.readTime(time), this.readSize(size));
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
  private readTitle(line: string, fields: string[]): void {
    if (++this.titleLines > MOST_TITLE_LINES)
      throw new InputError('still no record; expected lines of "seconds bytes"');
    if (fields.length !== 2) return;
    const words = fields.map((field) => field.toLowerCase().split(/[^\p{L}]+/u));
    const isTime = (column: string[]) =>
      column.some((word) => /^(time|timestamp|t|ts)$/.test(word) || timeUnit(word) !== undefined);
    const isSize = (column: string[]) => column.some((word) => /^(size|length|len|bytes?|octets?|bits?)$/.test(word));
    const sizeColumn = words.findIndex(isSize);
    if (sizeColumn < 0 && !words.some(isTime)) return;
    this.swapped = sizeColumn === 0 && isTime(words[1]);
    const [time, size] = this.swapped ? words.toReversed() : words;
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
      if (this.decimalMark === undefined && /^\d+[.,]000$/.test(field))
        throw new InputError(`the size ${quote(field)} is ambiguous: write it without a mark`);
      return Number(field.replace(/\D/g, ''));
    }
    const size = NUMBER.test(field) ? Number(field.replace(',', '.')) : NaN;
    if (!Number.isInteger(size) || size < 0)
      throw new InputError(`${quote(field)} is not a size; expected a whole number of bytes`);
    return size;
  }
}
