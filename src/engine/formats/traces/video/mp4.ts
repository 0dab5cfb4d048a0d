import { plural, showSize } from '../../../base/display';
import { InputError } from '../../../base/input-error';
import { asciiAt, type ByteWindow } from '../../byte-window';
import { MOST_LISTED } from '../records/counts';
import { tooManyRecords } from '../records/packet-list';
import type { Reading } from '../records/reading';
import type { BinaryFormat } from '../records/trace-format';
import { FrameList } from './frame-list';
import { chooseTrack } from './tracks';

const LARGEST_INDEX = 256e6;
/** Frames that an index may list beyond the bytes read so far, since one of equal frames takes no room for each. */
const TRUSTED_FRAMES = 1e6;
const NOT_KEY = 0x10000;

/** The content of a box of ISO/IEC 14496-12. */
class Box {
  constructor(
    readonly type: string,
    private readonly bytes: Uint8Array,
    private readonly view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length),
  ) {}

  /** The nth 32-bit field. In most boxes the first holds a version and flags. */
  word(n: number): number {
    if (4 * n + 4 > this.bytes.length) throw new InputError(`the MP4 file's ${this.type} box is damaged`);
    return this.view.getUint32(4 * n);
  }

  /** The field after the times of creation and change, which are twice as long in version 1. */
  afterDates = () => this.word(this.word(0) >>> 24 === 1 ? 5 : 3);
  text = (n: number) => asciiAt(this.bytes, 4 * n, 4);

  all(type: string): Box[] {
    const boxes: Box[] = [];
    for (let at = 0, size; at + 8 <= this.bytes.length; at += size) {
      size = this.view.getUint32(at);
      if (size < 8) break;
      if (asciiAt(this.bytes, at + 4, 4) === type) boxes.push(new Box(type, this.bytes.subarray(at + 8, at + size)));
    }
    return boxes;
  }

  find = (...path: string[]) => path.reduce<Box | undefined>((box, type) => box?.all(type).at(0), this);

  need(...path: string[]): Box {
    const box = this.find(...path);
    if (!box) throw new InputError(`the MP4 file has no ${path.join('/')} box`);
    return box;
  }
}

/** One video track. Its frames are listed in the index, in fragments, or in both. */
class Track {
  readonly frames: FrameList;
  private readonly id: number;
  private readonly ticksPerSecond: number;
  private readonly defaults: { ticks: number; size: number; flags: number };
  private ticks = 0;

  constructor(
    movie: Box,
    reading: Reading,
    /** The bytes of the file that have been read. */
    private readonly seen: () => number,
  ) {
    const tracks = movie.all('trak').filter((track) => track.find('mdia', 'hdlr')?.text(2) === 'vide');
    if (tracks.length === 0) throw new InputError('there is no video track in this MP4 file');
    const track = chooseTrack(tracks, reading);
    this.frames = new FrameList(reading);
    this.id = track.need('tkhd').afterDates();
    this.ticksPerSecond = track.need('mdia', 'mdhd').afterDates();
    const usual = movie
      .find('mvex')
      ?.all('trex')
      .find((box) => box.word(1) === this.id);
    this.defaults = { ticks: usual?.word(3) ?? 0, size: usual?.word(4) ?? 0, flags: usual?.word(5) ?? 0 };
    this.readIndex(track.need('mdia', 'minf', 'stbl'));
  }

  readFragment(fragment: Box): void {
    for (const part of fragment.all('traf')) {
      const header = part.need('tfhd');
      if (header.word(1) !== this.id) continue;
      const next = optionalFields(header, 2 + 2 * (header.word(0) & 1) + ((header.word(0) >> 1) & 1));
      const { defaults } = this;
      const usual = {
        ticks: next(8) ?? defaults.ticks,
        size: next(0x10) ?? defaults.size,
        flags: next(0x20) ?? defaults.flags,
      };
      for (const run of part.all('trun')) {
        const next = optionalFields(run, 2 + (run.word(0) & 1));
        const firstFlags = next(4);
        for (let i = 0, count = this.counted(run.word(1)); i < count; i++) {
          const [ticks, size, flags] = [next(0x100), next(0x200), next(0x400), next(0x800)];
          const isKey = (((i === 0 ? firstFlags : undefined) ?? flags ?? usual.flags) & NOT_KEY) === 0;
          this.add(size ?? usual.size, isKey, ticks ?? usual.ticks);
        }
      }
    }
  }

  private readIndex(tables: Box): void {
    const [sizes, steps, keys] = [tables.need('stsz'), tables.need('stts'), tables.find('stss')];
    let [step, stepsLeft, key] = [-1, 0, 0];
    for (let i = 0, count = this.counted(sizes.word(2)); i < count; i++, stepsLeft--) {
      while (stepsLeft === 0) stepsLeft = steps.word(2 + 2 * ++step);
      const isKey = !keys || (key < keys.word(1) && keys.word(2 + key) === i + 1);
      if (isKey) key++;
      this.add(sizes.word(1) || sizes.word(3 + i), isKey, steps.word(3 + 2 * step));
    }
  }

  private counted(frames: number): number {
    const all = this.frames.count + frames;
    if (all > MOST_LISTED) throw tooManyRecords(MOST_LISTED);
    if (all > TRUSTED_FRAMES + this.seen()) throw beyondFile(plural(all, 'frame'));
    return frames;
  }

  private add(size: number, isKey: boolean, ticks: number): void {
    this.frames.add(size, isKey ? 'Key' : 'Other', this.ticks / this.ticksPerSecond);
    this.ticks += ticks;
  }
}

const beyondFile = (listed: string) =>
  new InputError(`the MP4 file is damaged: its index lists ${listed}, far more than it can hold`);

/** Reads on from word `first`, taking one for each flag that the box has set. */
function optionalFields(box: Box, first: number): (flag: number) => number | undefined {
  let next = first;
  return (flag) => (box.word(0) & flag ? box.word(next++) : undefined);
}

/** Leaves the window at the box's content. A length of 0 in the file means all that is left. */
async function nextBox(window: ByteWindow): Promise<{ type: string; length: number } | undefined> {
  if (!(await window.fill(16)) && window.held < 8) return undefined;
  const { view, at, bytes } = window;
  const size = view.getUint32(at);
  const header = size === 1 && window.held >= 16 ? 16 : 8;
  const length = size === 0 ? Infinity : (header === 16 ? Number(view.getBigUint64(at + 8)) : size) - header;
  if (length < 0) throw new InputError(`the MP4 file is damaged at byte ${window.position}`);
  window.at += header;
  return { type: asciiAt(bytes, at + 4, 4), length };
}

/** MP4 and QuickTime, read front to back so that a gzipped file needs no copy. */
export const mp4: BinaryFormat = {
  name: 'mp4',
  recognizes: (head) => head[0] < 9 && /^(ftyp|moov|mdat|wide|free)$/.test(asciiAt(head, 4, 4)),
  async read(window, reading) {
    let track: Track | undefined;
    let whole = true;
    for (let box; whole && (box = await nextBox(window));) {
      const { type, length } = box;
      if (type === 'moov' || type === 'moof') {
        if (length > LARGEST_INDEX) throw new InputError("the MP4 file's index is larger than the limit of 256 MB");
        if (await window.fill(length)) {
          const content = new Box(type, window.peek(length));
          if (type === 'moof') track?.readFragment(content);
          else track ??= new Track(content, reading, () => window.position + window.held);
        }
      }
      whole = (await window.skip(length)) || length === Infinity;
    }
    if (!track) throw new InputError(`the MP4 file has no index of its frames${whole ? '' : '; it is cut off'}`);
    if (!whole || window.cutOff) reading.warn('The file is cut off. Its frames are those that its index lists.');
    const found = track.frames.finish();
    if (whole && !window.cutOff && found.figures.bytes > 2 * window.position)
      throw beyondFile(showSize(found.figures.bytes));
    return found;
  },
};
