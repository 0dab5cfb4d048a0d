import { InputError } from '../../../base/input-error';
import type { Seconds } from '../../../base/units';
import type { ByteWindow } from '../../byte-window';
import type { BinaryFormat } from '../records/trace-format';
import { codecOf } from './codecs';
import { rateInHeaders } from './stream-timing';
import { VideoChoice } from './tracks';
import { VideoStream } from './video-stream';

export const CUT_VIDEO = 'The file is cut off, so its last frame may be too small.';

/** How far into a bare stream its timing is looked for. */
const HEADERS = 2 ** 16;

export const startsUnit = (bytes: Uint8Array, at = 0) => bytes[at] === 0 && bytes[at + 1] === 0 && bytes[at + 2] === 1;

/** Thirty-three bits of a 90 kHz clock, with marker bits between. */
function timeAt(bytes: Uint8Array, at: number): Seconds {
  const [a, b, c, d, e] = bytes.subarray(at);
  return (((a >> 1) & 7) * 2 ** 30 + (b << 22) + ((c >> 1) << 15) + (d << 7) + (e >> 1)) / 90_000;
}

/** The header of a packet of an elementary stream, in the form of MPEG-2 or of MPEG-1. The time is that of decoding. */
export function pesHeader(bytes: Uint8Array): { length: number; time?: Seconds } {
  const timed = (flags: number, at: number) => (flags < 2 ? undefined : timeAt(bytes, flags === 3 ? at + 5 : at));
  if (bytes[6] >> 6 === 2) return { length: 9 + bytes[8], time: timed(bytes[7] >> 6, 9) };
  let at = 6;
  while (bytes[at] === 0xff) at++;
  if (bytes[at] >> 6 === 1) at += 2;
  const flags = (bytes[at] >> 4) & 3;
  return { length: at + [1, 1, 5, 10][flags], time: timed(flags, at) };
}

/** Video with no container. */
export const elementaryStream: BinaryFormat = {
  name: 'video-stream',
  recognizes: (head) => codecOf(head) !== undefined,
  async read(window, reading) {
    await window.fill(HEADERS);
    const codec = codecOf(window.peek()) ?? 'mpeg2';
    const stated = rateInHeaders(codec, window.peek(HEADERS));
    const video = new VideoStream(codec, reading);
    for (; await window.fill(1); window.at += window.held) video.write(window.peek());
    if (window.cutOff) reading.warn(CUT_VIDEO);
    return video.finish(stated);
  },
};

/** The length of what starts here in a program stream, or 0 if nothing does. */
function lengthOfUnit({ bytes, at, view }: ByteWindow): number {
  if (!startsUnit(bytes, at) || bytes[at + 3] < 0xb9) return 0;
  if (bytes[at + 3] === 0xb9) return 4;
  return bytes[at + 3] === 0xba ? 12 : 6 + view.getUint16(at + 4);
}

/** The .mpg and .vob of MPEG-1 and MPEG-2: ISO/IEC 13818-1, 2.5. */
export const programStream: BinaryFormat = {
  name: 'mpeg-ps',
  recognizes: (head) => startsUnit(head) && head[3] === 0xba,
  async read(window, reading) {
    const choice = new VideoChoice(reading);
    let video: VideoStream | undefined;
    let lastUnit = 0;
    while (window.held >= 6 || (await window.fill(6))) {
      const length = lengthOfUnit(window);
      if (length === 0) {
        // Padding, or the rest of a pack's header.
        window.at++;
        if (window.position - lastUnit > 2 ** 20) throw new InputError(`the stream is damaged after byte ${lastUnit}`);
        continue;
      }
      if (window.held < length && !(await window.fill(length))) reading.warn(CUT_VIDEO);
      const unit = window.peek(length);
      window.at += unit.length;
      lastUnit = window.position;
      if (unit[3] >> 4 !== 0xe || !choice.takes(unit[3])) continue;
      const header = pesHeader(unit);
      const payload = unit.subarray(header.length);
      video ??= new VideoStream(codecOf(payload) ?? 'mpeg2', reading);
      if (header.time !== undefined) video.stamp(header.time);
      video.write(payload);
    }
    choice.finish();
    if (!video) throw new InputError('there is no video in this MPEG stream');
    if (window.cutOff) reading.warn(CUT_VIDEO);
    return video.finish();
  },
};
