import { InputError, quote } from '../../../base/input-error';
import { sizeUnit, type Kind } from '../../../scenario/read-options';
import { labelOf } from '../../tables/ranking';
import { filled, isMissing } from '../../text/cells';
import { MARKS, type Numbers } from '../../text/numbers';
import { countsFrom, MOST_LISTED } from '../records/counts';
import { PacketList, tooManyRecords } from '../records/packet-list';
import type { Default, Found, Reading } from '../records/reading';
import type { Sample } from '../records/sample';
import type { RowReader, TextFormat } from '../records/trace-format';
import { FrameList } from '../video/frame-list';
import { chooseColumns } from './choose-columns';
import type { Column } from './columns';
import { kindOfList, kindOfTable, sizeUnitOf } from './kinds';
import { asRates, speedReader } from './port-speed';
import { oneSeriesOf } from './table-series';
import { originOf, timeReader, timeUnitOf } from './time-reader';
import { isShare } from './trace-terms';

interface Source {
  time?: Column;
  size?: Column;
  unit: Default<'unit'>;
  numbers: Numbers;
  reading: Reading;
  covers?: boolean;
}

const at = (cells: string[], { cellOf }: Column) => cellOf(cells);

function need(column: Column | undefined, holding: string): Column {
  if (!column) throw new InputError(`no column of ${holding} was found; say which it is`);
  return column;
}

function packets({ time, size, unit, numbers, reading }: Source, asGaps: boolean): RowReader {
  const list = new PacketList(reading);
  const times = need(time, asGaps ? 'gaps' : 'times');
  const perUnit = size
    ? reading.bytesPerUnit(unit)
    : reading.choose('packet', [1000, 'Every packet was taken as 1,000 B, since the file has no sizes.']);
  const perGap = asGaps
    ? reading.secondsPerUnit(
        (times.timeUnit ?? times.notedTimeUnit) ? timeUnitOf(times) : ['s', 'Gaps were taken as seconds.'],
      )
    : 0;
  let elapsed = 0;
  const timeOf = asGaps
    ? (cell: string) => perGap * (elapsed += numbers.amount(cell, 'a gap'))
    : timeReader(times, numbers, reading);
  const sizeOf = (cell: string) => (perUnit > 1 ? numbers.amount(cell, 'a size') : numbers.whole(cell, 'a size'));
  return {
    take: (cells) => list.add(timeOf(at(cells, times)), size ? perUnit * sizeOf(at(cells, size)) : perUnit),
    finish() {
      list.refuseDisorder();
      if (perGap * elapsed > 1e10) throw new InputError('the gaps add up to centuries; check their unit');
      return list.finish(asGaps ? 0 : undefined);
    },
  };
}

function frames({ time, size, unit, numbers, reading }: Source): RowReader {
  const list = new FrameList(reading);
  const sizes = need(size, 'sizes');
  const timeOf = time && timeReader(time, numbers, reading);
  return {
    take: (cells) => list.add(numbers.whole(at(cells, sizes), 'a size'), undefined, time && timeOf?.(at(cells, time))),
    finish: () => list.finish({ unit }),
  };
}

function counts({ time, size, unit, numbers, reading, covers }: Source, running: boolean): RowReader {
  const column = need(size, 'counts');
  const timeOf = time && timeReader(time, numbers, reading);
  const polls = { values: new Array<number>(), times: new Array<number>() };
  return {
    take(cells) {
      const cell = at(cells, column);
      const failed = time && (isMissing(cell) || /^(u|-1)$/i.test(cell));
      if (failed && !/\d/.test(at(cells, time))) return;
      if (polls.values.push(failed ? NaN : numbers.amount(cell, 'a count')) > MOST_LISTED)
        throw tooManyRecords(MOST_LISTED);
      if (time && timeOf) polls.times.push(timeOf(at(cells, time)));
    },
    finish(): Found {
      // Some monitors list the newest first.
      if (polls.times[0] > polls.times[polls.times.length - 1]) for (const list of Object.values(polls)) list.reverse();
      const timing = time && { times: polls.times, origin: originOf(time, reading), covers };
      return countsFrom({ values: polls.values, timing, running, unit }, reading);
    },
  };
}

const READERS: Record<Kind, (source: Source) => RowReader> = {
  packets: (source) => packets(source, false),
  gaps: (source) => packets(source, true),
  frames,
  counts: (source) => counts(source, false),
  counter: (source) => counts(source, true),
};

/** Where nothing else shows the decimal mark, the first column does: times have fractions, and a lone size has none. */
function settleMark({ numbers, filledRows, titles }: Sample, reading: Reading): void {
  const first = filledRows.map(([cell]) => cell);
  const marked = first.find((cell) => /^\d{1,3}[.,]\d{3}$/.test(cell));
  if (numbers.mark !== undefined || marked === undefined) return;
  if (filledRows[0].length === 1) {
    if (marked.includes(',') && first.some((cell) => /^\d{1,3}$/.test(cell))) numbers.mark = '.';
  } else if (marked.includes('.')) numbers.mark = '.';
  else {
    // Units under a second are mostly counted whole.
    const isWhole = titles.some((title) => /\b([mnuμ]s|[mnuμ]sec)\b/i.test(title.replaceAll('_', ' ')));
    const why = `The comma in ${quote(marked)} was taken to mark ${isWhole ? 'thousands' : 'a fraction'}.`;
    numbers.mark = MARKS[reading.choose('decimal', [isWhole ? 'point' : 'comma', why])];
  }
}

function nameOf(kind: Kind, columns: Column[]): string {
  if (columns.length === 1) return kind === 'gaps' ? 'interarrival-times' : 'one-number-per-line';
  if (kind === 'counts' || kind === 'counter') return 'interval-counts';
  if (kind === 'packets' && columns.length === 2) return 'bellcore-tl';
  return ['no.', 'protocol'].every((word) => columns.some(({ name }) => name.toLowerCase() === word))
    ? 'wireshark-csv'
    : 'table';
}

/** Any delimited table of times and sizes, and any lone column of numbers. */
export const table: TextFormat = {
  name: 'table',
  recognizes: () => true,
  open(whole, reading) {
    settleMark(whole, reading);
    const series = oneSeriesOf(whole, reading);
    const { sample, layout } = series;
    const { columns, compact, named } = layout;
    const titles = sample.titles.join(' ');
    const chosen = columns.length > 1 ? chooseColumns(layout, reading) : {};
    const lone = chosen.time && chosen.size ? undefined : (chosen.time ?? chosen.size ?? columns[0]);
    const kind = reading.choose(
      'kind',
      lone ? kindOfList(lone, titles) : kindOfTable(need(chosen.time, 'times'), need(chosen.size, 'sizes')),
    );
    const timed = kind === 'packets' || kind === 'gaps';
    const { time, size: written } = lone ? { time: timed ? lone : undefined, size: timed ? undefined : lone } : chosen;
    const speedOf = timed
      ? undefined
      : speedReader(
          columns.filter((column) => column !== written),
          sample,
          reading,
        );
    const size =
      written && isShare(written) && !reading.peek('unit') ? asRates(written, speedOf, sample, reading) : written;
    if (size?.belowZero)
      reading.warn(
        `Column ${quote(labelOf(size))} is below zero, as graphs draw outbound traffic. Its sign was dropped.`,
      );
    // Packet sizes are bytes by custom.
    const unit = size && (size.unit ?? !timed) ? sizeUnitOf(size, kind === 'counts') : (['bytes'] as const);
    // Between commas, "5.527" of a large unit has a fraction.
    if (
      sample.separator === ',' &&
      (sizeUnit(unit[0])?.bytes ?? 1) > 1 &&
      size?.cells.some((cell) => cell.includes('.'))
    )
      sample.numbers.mark ??= '.';
    if (size && !size.unit && !timed && /packets|pkts|packet count|pps/i.test(size.name) && !reading.peek('unit'))
      reading.warn(`Column ${quote(size.name)} seems to hold neither bits nor bytes, so the rate may mean nothing.`);

    const reader = READERS[kind]({ time, size, unit, numbers: sample.numbers, reading, covers: sample.custom.covers });
    const least = 1 + Math.max(time?.index ?? 0, size?.index ?? 0);
    return {
      take(row) {
        if (!series.takes(row)) return;
        const cells = compact ? filled(row) : row;
        // Without names, or with only a time and a size, a stray cell could be either.
        const strict = !named || columns.length <= 2;
        if (
          cells.length < least ||
          (strict && filled(cells).length > columns.length) ||
          (!named && cells.length < columns.length)
        )
          throw new InputError(
            `expected ${columns.length} column${columns.length > 1 ? 's' : ''}, but ${quote(cells.join(' '))} has ${cells.length}`,
          );
        reader.take(cells);
        const speed = speedOf?.(cells) ?? 0;
        if (speed > (reading.portSpeed ?? 0)) reading.portSpeed = speed;
      },
      finish() {
        series.finish();
        return { ...reader.finish(), format: nameOf(kind, columns) };
      },
    };
  },
};
