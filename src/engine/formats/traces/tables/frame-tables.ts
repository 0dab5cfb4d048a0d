import { InputError, quote } from '../../../base/input-error';
import { filled } from '../../text/cells';
import { isNumber } from '../../text/numbers';
import { middleOf, stepsOf } from '../records/steps';
import type { Default } from '../records/reading';
import { mostly, rises, type Sample } from '../records/sample';
import type { TextFormat } from '../records/trace-format';
import { FrameList } from '../video/frame-list';
import { headerOf } from './header';
import { headingCalled } from './trace-terms';

const TYPE = /^(I|P|B|H|S|D|IDR|PB|SI|SP)(-frame)?$/i;

interface FrameTable {
  name: string;
  /** The least and most cells in a row, and where each thing is. */
  widths: [number, number];
  type: number;
  size: number;
  time: number;
  unit: string;
  timeUnit: string;
  roughTimes?: boolean;
  /** What tells it from another format with the same columns. */
  mark?: (sample: Sample) => boolean;
}

function typeOf(cell: string): string {
  if (!TYPE.test(cell)) throw new InputError(`${quote(cell)} is not a frame type`);
  return cell.replace(/-frame$/i, '').toUpperCase();
}

function cellsWithin(row: string[], [least, most]: [number, number]): string[] {
  const cells = filled(row);
  if (cells.length < least || cells.length > most)
    throw new InputError(`expected ${least} columns, but ${quote(cells.join(' '))} has ${cells.length}`);
  return cells;
}

/** The headings, if there is one for each cell of a row. */
function headingsOf(sample: Sample) {
  const headings = headerOf(sample)?.headings ?? [];
  return headings.length === sample.filledRows[0].length ? headings : [];
}

const columnOf = ({ filledRows, numbers }: Sample, index: number) =>
  filledRows.map((cells) => numbers.peek(cells[index]));

/** Another table may have a frame type in the same place, but its sizes elsewhere. */
function hasSizesAt(sample: Sample, index: number): boolean {
  const headings = headingsOf(sample);
  if (headings.some(({ size }) => size > 0)) return headings[index].size > 0;
  const steps = stepsOf(columnOf(sample, index));
  return steps.length < 20 || steps.some((step) => step <= 0);
}

/** No video has a thousand frames a second. */
function customaryTimeUnit(sample: Sample, { time, timeUnit }: FrameTable): Default<'timeUnit'> {
  const step = middleOf(stepsOf(columnOf(sample, time).sort((a, b) => a - b)));
  return timeUnit === 'ms' && step > 0 && step < 1
    ? ['s', 'Times were taken as seconds, since they are too close for milliseconds.']
    : [timeUnit];
}

function frameTable(table: FrameTable): TextFormat {
  const { name, widths, roughTimes, mark } = table;
  const fits = (cells: string[]) =>
    cells.length >= widths[0] &&
    cells.length <= widths[1] &&
    cells.every((cell, i) => (i === table.type ? TYPE.test(cell) : i > 4 || isNumber(cell)));
  return {
    name,
    recognizes: (sample) =>
      mostly(sample.filledRows, fits) && hasSizesAt(sample, table.size) && (mark?.(sample) ?? true),
    open(sample, reading) {
      const { numbers, titles } = sample;
      // A header outranks the format's custom.
      const headings = [
        ...headingsOf(sample).filter((_, i) => i === table.size || i === table.time),
        ...titles.flatMap((title) => title.match(/(time|size|length)\s*[([].*?[)\]]/gi) ?? []).map(headingCalled),
      ];
      const { unit = table.unit, doubt } = headings.find((heading) => heading.unit) ?? {};
      const timeUnit = headings.find((heading) => heading.timeUnit)?.timeUnit;
      const perTime = reading.secondsPerUnit(timeUnit ? [timeUnit] : customaryTimeUnit(sample, table));
      const list = new FrameList(reading);
      return {
        take(row) {
          const cells = cellsWithin(row, widths);
          const time = perTime * numbers.read(cells[table.time], 'a time');
          list.add(numbers.whole(cells[table.size], 'a size'), typeOf(cells[table.type]), time);
        },
        finish: () => list.finish({ unit: [unit, doubt], roughTimes }),
      };
    },
  };
}

/** A header that names a time and a size where this format has none belongs to some other table. */
const sizeIsLast = ({ titles }: Sample) => !titles.some((title) => /(size|length|bytes).*time/i.test(title));
const berlin = {
  widths: [4, 4] as [number, number],
  type: 1,
  time: 2,
  size: 3,
  unit: 'bytes',
  timeUnit: 'ms',
  mark: sizeIsLast,
};

/** ASU's terse form: `bits PSNR`. It looks like a packet trace, but its first column does not rise. */
const asuTerse: TextFormat = {
  name: 'asu-terse',
  recognizes({ filledRows, numbers, titles }) {
    const column = (index: number) => filledRows.map((cells) => numbers.peek(cells[index]));
    const isQuality = (decibels: number) => decibels >= 5 && decibels <= 1000;
    const plausible =
      mostly(filledRows, ({ length }) => length >= 2 && length <= 4) &&
      mostly(column(0), Number.isInteger) &&
      mostly(column(1), isQuality);
    const header = titles.join(' ');
    if (/psnr/i.test(header)) return plausible && !/time/i.test(header);
    return (
      plausible &&
      !/time|gap/i.test(header) &&
      !mostly(column(1), Number.isInteger) &&
      !rises(column(0)) &&
      !rises(column(1))
    );
  },
  open({ numbers, titles }, reading) {
    const list = new FrameList(reading);
    const unit: Default<'unit'> = [titles.some((title) => /\bbytes?\b/i.test(title)) ? 'bytes' : 'bits'];
    return {
      take(row) {
        const [size, quality] = cellsWithin(row, [2, 4]);
        numbers.read(quality, 'a PSNR');
        list.add(numbers.whole(size, 'a size'));
      },
      finish: () => list.finish({ unit, usual: 30 }),
    };
  },
};

/** INET's `bits [bits] I-Frame`, below lines for the frame rate and a delay. */
const inet: TextFormat = {
  name: 'inet-gdf',
  recognizes: ({ lines }) => lines.some((line) => /\[bits\].*-frame/i.test(line)),
  open({ numbers }, reading) {
    const list = new FrameList(reading);
    let stated: number | undefined;
    return {
      take(row) {
        const [, value = '', unit = '', type = ''] =
          /^(.*?) *\[(.*)\] *(.*)$/.exec(filled(row).join(' ').toLowerCase()) ?? [];
        if (unit === 'bits') list.add(numbers.whole(value, 'a size'), typeOf(type));
        else if (unit === 'frames/second') stated = numbers.read(value, 'a frame rate');
        else if (unit !== 'seconds') throw new InputError(`expected "SIZE [bits] TYPE", not ${quote(row.join(' '))}`);
      },
      finish: () => list.finish({ unit: ['bits'], stated }),
    };
  },
};

export const frameTables: TextFormat[] = [
  frameTable({
    ...berlin,
    name: 'lte-sim',
    mark: ({ lines }) => lines.some((line) => /^[^ ]+[\t;,]"? [IPB]"?[\t;,][^ ]+$/i.test(line.trim())),
  }),
  frameTable({ ...berlin, name: 'tu-berlin-verbose' }),
  frameTable({
    name: 'tu-berlin-h263',
    widths: [3, 3],
    time: 0,
    type: 1,
    size: 2,
    unit: 'bytes',
    timeUnit: 'ms',
    mark: ({ titles }) => /\[ms\]/i.test(titles.join()),
  }),
  frameTable({
    name: 'asu-verbose',
    widths: [4, 9],
    time: 1,
    type: 2,
    size: 3,
    unit: 'bits',
    timeUnit: 'ms',
    mark: ({ filledRows, titles }) => filledRows[0].length > 4 || /\bbits?\b/i.test(titles.join()),
  }),
  frameTable({
    name: 'evalvid-st',
    widths: [5, 5],
    type: 1,
    size: 2,
    time: 4,
    unit: 'bytes',
    timeUnit: 's',
    roughTimes: true,
  }),
  inet,
  asuTerse,
];
