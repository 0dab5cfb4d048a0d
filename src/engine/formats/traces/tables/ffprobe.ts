import { range, sumOf } from '../../../base/arrays';
import { InputError } from '../../../base/input-error';
import { isCalled, Series } from '../../tables/series';
import { middleOf, stepsOf } from '../records/steps';
import { mostly, type Sample } from '../records/sample';
import type { TextFormat } from '../records/trace-format';
import { FrameList } from '../video/frame-list';
import { isVideoRate, standardRate } from '../video/frame-rate';
import { headerOf } from './header';

const SECONDS = /^-?\d+[.,]\d{6}$/;
const FLAGS = /^[K_][D_][C_]?$/i;
const PICTURE = /^[IPBS?]$/i;
const NOT_VIDEO = /^((codec|media)_type=)?(audio|subtitle|data|attachment)$/i;
const OTHER_SECTION = /^(side_data|stream|format|program|chapter|tag|timecode|log)/i;

const valueOf = (cell = '') => cell.slice(cell.indexOf('=') + 1);
const isVideo = (cells: string[]) => !OTHER_SECTION.test(cells[0]) && !cells.some((cell) => NOT_VIDEO.test(cell));

/** The columns of the video's rows, with the keys that ffprobe or a header gives them. */
function columnsOf(sample: Sample) {
  const rows = sample.rows.filter(isVideo);
  const names = headerOf(sample)?.headings.map(({ name }) => name.toLowerCase());
  return range(Math.min(rows.length && 200, ...rows.map(({ length }) => length))).map((index) => {
    const cells = rows.map((row) => valueOf(row[index]));
    const key = /^(\w+)=/.exec(rows[0]?.[index] ?? '')?.[1].toLowerCase() ?? names?.[index] ?? '';
    const values = cells.map((cell) => sample.numbers.peek(cell));
    const known = values.filter((value) => !Number.isNaN(value));
    const timed =
      known.length > 0 &&
      (key.endsWith('_time') || cells.some((cell) => SECONDS.test(cell)) || !known.every(Number.isInteger));
    return {
      index,
      key,
      cells,
      values,
      known,
      timed,
      constant: known.length > 1 && known.every((value) => value === known[0]),
    };
  });
}
type Column = ReturnType<typeof columnsOf>[number];

/** With no keys, the size is the whole number that varies most: positions and stamps creep up, and the rest stand still. */
function sizeColumnOf(columns: Column[]): Column | undefined {
  const keyed = columns.find(({ key }) => key === 'size' || key === 'pkt_size');
  const inTicks = ({ index, values }: Column) => {
    const next = columns.at(index + 1);
    const ratios = next?.timed ? values.map((value, i) => value / next.values[i]).filter(Number.isFinite) : [];
    return ratios.length > 0 && ratios.every((ratio) => Math.abs(ratio / ratios[0] - 1) < 1e-3);
  };
  const roughness = ({ values }: Column) => {
    const steps = stepsOf(values);
    const creeps = steps.length > 2 && steps.every((step) => step > 0);
    return creeps ? -1 : sumOf(steps, Math.abs) / sumOf(values, (value) => value) + 1e-15 * values[0];
  };
  const candidates = columns.filter(
    (column) => !column.timed && mostly(column.values, (value) => value > 0) && !inTicks(column),
  );
  return keyed ?? candidates.sort((a, b) => roughness(b) - roughness(a)).at(0);
}

/** Without keys, a stream's number stands before the times, and the frames of each number come evenly. */
function streamColumnOf(columns: Column[]): Column | undefined {
  const time = columns.find(({ timed, constant }) => timed && !constant);
  const isStream = ({ index, key, known, values, timed }: Column) => {
    const numbers = [...new Set(known)];
    if (key !== '') return key === 'stream_index';
    if (
      timed ||
      index > (time?.index ?? 2) ||
      numbers.length === 0 ||
      numbers.some((number) => number < 0 || number > 31)
    )
      return false;
    if (
      index === 2 &&
      /^packet,video$/i.test(`${columns[0].cells[0]},${columns[1].cells[0]}`) &&
      numbers.length < values.length
    )
      return true;
    const isEven = (number: number) => {
      const steps = stepsOf((time?.values ?? []).filter((_, i) => values[i] === number).sort((a, b) => a - b)).slice(
        0,
        -2,
      );
      return (
        steps.length > values.length / 10 &&
        steps.every((step) => Math.abs(step / middleOf(steps.slice(0, 9)) - 1) < 0.4)
      );
    };
    return numbers.length > 1 && numbers.every(isEven);
  };
  return columns.find(isStream);
}

/** The user's stream, or else the first that is not all key frames, as sound is. */
function usualStream(stream: Column, columns: Column[], wanted?: string): string {
  const flags = columns.find(({ cells }) => mostly(cells, (cell) => FLAGS.test(cell)));
  const named = wanted === undefined ? undefined : stream.cells.find((cell) => isCalled([cell], wanted));
  const coded = stream.cells.filter((_, i) => flags?.cells[i].startsWith('_'));
  return named ?? stream.cells.find((cell) => coded.includes(cell)) ?? stream.cells[0];
}

/** `time,size` alone is ffprobe's if its times fall on a video's frames. */
function ticksLikeVideo({ filledRows: all, numbers }: Sample): boolean {
  // A stream's number may stand before the two.
  const isNumbered = all.every((cells) => cells.length === 3 && /^\d$/.test(cells[0]));
  const rows = isNumbered ? all.filter(([stream]) => stream === all[0][0]).map((cells) => cells.slice(1)) : all;
  const [times, sizes] = [0, 1].map((index) => rows.map((cells) => numbers.peek(cells[index])));
  const steps = stepsOf(times.sort((a, b) => a - b));
  const usual = middleOf(steps);
  const even = steps.filter((step) => Math.abs(step - usual) < 0.0011).length > 0.95 * steps.length;
  const rate = steps.length / sumOf(steps, (step) => step);
  return (
    rows.length > 8 &&
    even &&
    (isVideoRate(1 / usual) || isVideoRate(rate)) &&
    new Set(sizes).size > Math.min(20, rows.length / 2)
  );
}

/** What ffprobe writes with `-of csv` or `-of compact`, for packets or frames, whichever entries were asked for. */
export const ffprobe: TextFormat = {
  name: 'ffprobe-csv',
  recognizes(sample, reading) {
    const { filledRows, titles } = sample;
    const rows = filledRows.filter((cells) => !OTHER_SECTION.test(cells[0]));
    if (reading.peek('kind') ?? reading.peek('timeColumn')) return false;
    if (mostly(rows, ([first]) => /^(packet|frame)$/i.test(first))) return true;
    if (
      mostly(rows, (cells) => cells.some((cell) => FLAGS.test(valueOf(cell)))) ||
      /[pd]ts_time|pkt_size/i.test(titles.join())
    )
      return true;
    if (
      !mostly(
        rows,
        (cells) =>
          cells.length > 1 && cells.some((cell) => /^N\/A$/i.test(valueOf(cell)) || SECONDS.test(valueOf(cell))),
      )
    )
      return false;
    // Letters that include no I frame may be directions or flags.
    const lettered = mostly(rows, (cells) => cells.some((cell) => PICTURE.test(valueOf(cell))));
    if (lettered && rows.some((cells) => cells.some((cell) => /^i$/i.test(valueOf(cell))))) return true;
    const unnamed = headerOf(sample)?.headings.every(({ time, size }) => time + size === 0) ?? true;
    return (
      unnamed && (rows.some(([first]) => /^N\/A$/i.test(first)) || (sample.separator !== ' ' && ticksLikeVideo(sample)))
    );
  },
  open(sample, reading) {
    const all = columnsOf(sample);
    const stream = streamColumnOf(all);
    const usual = stream && usualStream(stream, all, reading.peek('series'));
    const series = new Series(reading, { usual: usual === undefined ? undefined : [usual] });
    const own = stream ? sample.rows.filter((cells) => valueOf(cells[stream.index]) === usual) : sample.rows;
    const columns = columnsOf({ ...sample, rows: own });
    const given = reading.given('sizeColumn');
    const size = given
      ? columns.find(({ key, index }) => key === given || String(index + 1) === given)
      : sizeColumnOf(columns);
    if (!size) throw new InputError("no column of video frame sizes was found; ask ffprobe for a packet's size");
    const time = columns
      .filter(({ timed, constant, key }) => timed && !constant && !key.includes('duration'))
      .sort((a, b) => b.known.length - a.known.length)
      .at(0);
    const duration = columns.find(({ timed, constant, known }) => timed && constant && known[0] > 0)?.known[0];
    const type = [PICTURE, FLAGS]
      .flatMap((pattern) => columns.filter(({ cells }) => mostly(cells, (cell) => pattern.test(cell))))
      .at(0);

    const list = new FrameList(reading);
    return {
      take(cells) {
        if (!isVideo(cells) || (stream && !series.takes([valueOf(cells[stream.index])]))) return;
        const when = time ? valueOf(cells[time.index]) : 'N/A';
        const kind = type && valueOf(cells[type.index]).toUpperCase();
        list.add(
          sample.numbers.whole(valueOf(cells[size.index]), 'a size'),
          kind && (FLAGS.test(kind) ? (kind.startsWith('K') ? 'Key' : 'Other') : PICTURE.test(kind) ? kind : undefined),
          /^N\/A$/i.test(when) ? NaN : sample.numbers.read(when, 'a time'),
        );
      },
      finish() {
        if (stream) series.finish('their stream index');
        const found = list.finish({ stated: duration && standardRate(1 / duration) });
        // Every packet of sound is a key frame, and adds to the frame rate.
        const { records, frameTypes = {}, frameRate = 0 } = found.figures;
        const keys = 'Key' in frameTypes ? frameTypes.Key.count : 0;
        if (keys > records / 4 && keys < records && frameRate > 20 && !isVideoRate(frameRate))
          reading.warn('Sound seems to be counted among the frames. Run ffprobe with -select_streams v:0.');
        return found;
      },
    };
  },
};
