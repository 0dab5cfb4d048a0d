import type { Seconds } from '../../../base/units';
import type { Found, Reading } from '../records/reading';
import { CODECS, type Codec, type CodecName } from './codecs';
import { FrameList } from './frame-list';
import { standardRate } from './frame-rate';

/** A start code is three bytes, and a codec looks at this many after it. */
const AHEAD = 9;
/** MPEG streams must give a time at least every 0.7 s, so a step as long as this is no pause. */
const LONGEST_PAUSE: Seconds = 10;

interface Stamp {
  position: number;
  time: Seconds;
  restarts: boolean;
}

/** Cuts an elementary video stream into frames at its start codes, without decoding it. */
export class VideoStream {
  private readonly frames: FrameList;
  private readonly codec: Codec;
  /** The bytes whose start codes could not yet be judged, and one before them. */
  private pending = new Uint8Array(2 ** 12).fill(0xff);
  private kept = 1;
  /** Where `pending` begins in the stream. */
  private offset = -1;
  private frame: { start: number; type?: string; stamp?: Stamp; hasPicture: boolean } = {
    start: 0,
    hasPicture: false,
  };
  private stamps: Stamp[] = [];

  constructor(codec: CodecName, reading: Reading) {
    this.frames = new FrameList(reading, LONGEST_PAUSE);
    this.codec = CODECS[codec]();
  }

  /** The time of the next frame to begin, and whether the clock starts anew there. */
  stamp(time: Seconds, restarts = false): void {
    this.stamps = [...this.stamps.slice(-1), { position: this.offset + this.kept, time, restarts }];
  }

  write(bytes: Uint8Array): void {
    const length = this.kept + bytes.length;
    if (length > this.pending.length) {
      const larger = new Uint8Array(2 * length);
      larger.set(this.pending.subarray(0, this.kept));
      this.pending = larger;
    }
    const { pending } = this;
    pending.set(bytes, this.kept);
    const end = Math.max(1, length - 3 - AHEAD);
    for (let i = 1; i < end; i++) {
      if (pending[i + 2] > 1) i += 2;
      else if (pending[i + 2] === 1 && pending[i + 1] === 0 && pending[i] === 0) this.unitAt(i);
    }
    pending.copyWithin(0, end - 1, length);
    this.offset += end - 1;
    this.kept = length - end + 1;
  }

  /** `stated` is a frame rate from headers that the codec does not read. */
  finish(stated = this.codec.frameRate): Found {
    const length = this.offset + this.kept;
    this.write(new Uint8Array(3 + AHEAD).fill(0xff));
    if (this.frame.hasPicture) this.endFrame(length);
    const { count } = this.frames;
    const { repeated = 0 } = this.codec;
    // The clip may end part of the way through a cycle of repeats.
    const shown = stated && standardRate((stated * count) / (count + repeated), repeated ? 0.5 / count : 0);
    return this.frames.finish({ stated: shown });
  }

  private unitAt(index: number): void {
    const unit = this.codec.unit(this.pending.subarray(index + 3, index + 3 + AHEAD));
    const position = this.offset + index;
    if (unit.opens && this.frame.hasPicture)
      this.endFrame(position - (this.codec.longCodes && this.pending[index - 1] === 0 ? 1 : 0));
    if (!unit.picture || this.frame.hasPicture) return;
    const stamp = this.stamps.findLast((earlier) => earlier.position <= position);
    this.stamps = this.stamps.filter((later) => later.position > position);
    this.frame = { ...this.frame, type: unit.type, stamp, hasPicture: true };
  }

  private endFrame(position: number): void {
    const { start, type, stamp } = this.frame;
    this.frames.add(position - start, type, stamp?.time, stamp?.restarts);
    this.frame = { start: position, hasPicture: false };
  }
}
