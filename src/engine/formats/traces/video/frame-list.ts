import { obtain, sumOf } from '../../../base/arrays';
import { plural, showSpan } from '../../../base/display';
import { InputError } from '../../../base/input-error';
import type { Seconds } from '../../../base/units';
import { allocateTrace } from '../../../traffic/traces/trace-data';
import { MOST_LISTED } from '../records/counts';
import { LARGEST_RECORD, tooManyRecords } from '../records/packet-list';
import { rateOver, type Default, type Found, type Reading, type TraceFigures } from '../records/reading';
import { middleOf, stepsOf } from '../records/steps';
import { frameRateOf, type RateFacts } from './frame-rate';

const KEY_FRAME = /^(I|IDR|H|Key)$/;
/** Coding order moves a frame by fewer places than this. */
const MOST_REORDER = 32;
const FIRST_ROOM = 1024;

/** Collects video frames in the order of the file, which is the order in which they are sent. */
export class FrameList {
  count = 0;
  private sizes = new Float64Array(FIRST_ROOM);
  /** NaN where the file gives none. */
  private times = new Float64Array(FIRST_ROOM);
  /** Each frame's place in `names`, counted from 1. */
  private types = new Uint8Array(FIRST_ROOM);
  private readonly names = new Map<string, number>();
  private shift: Seconds = 0;
  private jumps = 0;
  private first?: { index: number; time: Seconds };
  private latest = { index: 0, time: -Infinity };

  /** A step forward of over `longestPause` is taken for a jump of the clock. */
  constructor(
    private readonly reading: Reading,
    private readonly longestPause: Seconds = Infinity,
  ) {}

  /** With `restarts`, the stream says that its clock starts anew at this frame. */
  add(size: number, type?: string, time: Seconds = NaN, restarts = false): void {
    if (this.count === this.sizes.length) this.grow();
    this.times[this.count] = Number.isFinite(time) ? this.spliced(time, restarts) : NaN;
    this.sizes[this.count] = size;
    this.types[this.count++] = type === undefined ? 0 : obtain(this.names, type, () => this.names.size + 1);
  }

  /** Without a `unit`, sizes are bytes beyond doubt. */
  finish({ unit, ...facts }: RateFacts & { unit?: Default<'unit'> } = {}): Found {
    const { reading, count: records } = this;
    if (records === 0) throw new InputError('there are no video frames in it');
    const [written, stamps] = [this.sizes.subarray(0, records), this.times.subarray(0, records)];
    const perUnit = unit ? reading.bytesPerUnit(unit) : 1;
    const sorted = stamps.some(Number.isNaN) ? undefined : stamps.toSorted();
    const frameRate = reading.choose('fps', frameRateOf(stamps, sorted, facts));
    const own = sorted && !facts.roughTimes && !reading.peek('fps') && isUneven(sorted, frameRate) ? sorted : undefined;
    if (own) this.tellOfUneven(own);
    if (this.jumps > 0)
      reading.warn(
        `The clock jumps ahead in ${plural(this.jumps, 'place')}, as where clips are joined. It was made to run on.`,
      );

    const { times, sizes } = allocateTrace(sumOf(written, Math.sign));
    let at = 0;
    written.forEach((size, i) => {
      if (size * perUnit > LARGEST_RECORD) throw new InputError(`frame ${i + 1} is larger than the limit of 4 GB`);
      if (size === 0) return;
      times[at] = own ? own[i] - own[0] : i / frameRate;
      sizes[at++] = Math.ceil(size * perUnit);
    });
    const bytes = perUnit * sumOf(written, (size) => size);
    const duration = records / frameRate;
    const timing = own ? {} : { interval: 1 / frameRate, group: this.group(), period: duration };
    return {
      packets: { times, sizes, shape: { kind: 'frames', ...timing } },
      figures: { records, bytes, duration, meanRate: rateOver(bytes, duration), frameRate, ...this.tally(perUnit) },
    };
  }

  private grow(): void {
    if (this.count >= MOST_LISTED) throw tooManyRecords(MOST_LISTED);
    const room = Math.min(MOST_LISTED, 2 * this.count);
    const [sizes, times, types] = [new Float64Array(room), new Float64Array(room), new Uint8Array(room)];
    sizes.set(this.sizes);
    times.set(this.times);
    types.set(this.types);
    [this.sizes, this.times, this.types] = [sizes, times, types];
  }

  /** Where clips were joined or a clock wrapped, time starts again. It is made to run on. */
  private spliced(written: Seconds, restarts: boolean): Seconds {
    const { count: index, latest } = this;
    const first = (this.first ??= { index, time: written });
    const step = (latest.time - first.time) / (latest.index - first.index);
    const ahead = written + this.shift - latest.time;
    const jumps = step > 0 && ahead > Math.max(this.longestPause, MOST_REORDER * step);
    if (jumps && !restarts) this.jumps++;
    if (jumps || ahead < -MOST_REORDER * step || (restarts && step > 0))
      this.shift = latest.time + step * (jumps || restarts ? index - latest.index : 1) - written;
    const time = written + this.shift;
    if (time > latest.time) this.latest = { index, time };
    return time;
  }

  private tellOfUneven(times: Float64Array): void {
    const { reading } = this;
    reading.warn('The frame rate varies, so frames are sent at their own times. The rate given is the mean.');
    const pause = times.reduce((most, time, i) => Math.max(most, i && time - times[i - 1]), 0);
    if (pause > Math.max(10, (times[times.length - 1] - times[0]) / 2))
      reading.warn(
        `One pause of ${showSpan(pause)} is most of the video. If a clock jumped there, give the frame rate.`,
      );
  }

  private group(): number | undefined {
    const isKey = [false, ...[...this.names.keys()].map((name) => KEY_FRAME.test(name))];
    const keys: number[] = [];
    for (let i = 0; i < this.count && keys.length < 1e6; i++) if (isKey[this.types[i]]) keys.push(i);
    const gaps = stepsOf(keys);
    const usual = middleOf(gaps);
    return gaps.length > 3 && gaps.filter((gap) => gap === usual).length > 0.8 * gaps.length ? usual : undefined;
  }

  private tally(perUnit: number): Pick<TraceFigures, 'frameTypes'> {
    const tallies = [...this.names.keys()].map(
      (name) => [name, { count: 0, bytes: 0 }] as [string, { count: number; bytes: number }],
    );
    for (let i = 0; i < this.count; i++) {
      if (this.types[i] === 0) continue;
      const tally = tallies[this.types[i] - 1][1];
      tally.count++;
      tally.bytes += perUnit * this.sizes[i];
    }
    return tallies.length > 0 ? { frameTypes: Object.fromEntries(tallies) } : {};
  }
}

const isUneven = (sorted: Float64Array, frameRate: number) =>
  sorted.reduce((astray, time, i) => astray + Number(Math.abs((time - sorted[0]) * frameRate - i) > 2 + 2e-4 * i), 0) >
  MOST_REORDER;
