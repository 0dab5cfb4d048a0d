import { plural } from '../../../base/display';
import { InputError } from '../../../base/input-error';
import type { Reading } from '../records/reading';
import type { BinaryFormat } from '../records/trace-format';
import type { CodecName } from './codecs';
import { CUT_VIDEO, pesHeader, startsUnit } from './mpeg-streams';
import { VideoChoice } from './tracks';
import { VideoStream } from './video-stream';

const SYNC = 0x47;
const PACKET = 188;
/** Plain, with a time code in front as on Blu-ray, and with error correction behind. */
const STRIDES = [188, 192, 204];
const STREAM_TYPES = new Map<number, CodecName>([
  [0x01, 'mpeg2'],
  [0x02, 'mpeg2'],
  [0x10, 'mpeg4'],
  [0x1b, 'h264'],
  [0x24, 'hevc'],
]);

/** A recording may begin in the middle of a packet. Text is told apart by the zeros that it lacks. */
function framingOf(head: Uint8Array): { start: number; stride: number } | undefined {
  for (const stride of head.includes(0) ? STRIDES : []) {
    const packets = Math.min(10, Math.floor(head.length / stride) - 1);
    for (let start = 0; start < stride && packets >= 2; start++) {
      let found = 0;
      while (found <= packets && head[start + found * stride] === SYNC) found++;
      if (found > packets) return { start, stride };
    }
  }
  return undefined;
}

/** Follows the tables to one video stream, and passes its payload on. */
class Demultiplexer {
  readonly choice: VideoChoice;
  /** With the stream that carries its program's clock. */
  video?: { pid: number; clock: number; stream: VideoStream };
  lost = 0;
  private readonly programs = new Set<number>();
  private readonly sections = new Map<number, number[]>();
  private counter?: number;

  private restarts = false;

  constructor(private readonly reading: Reading) {
    this.choice = new VideoChoice(reading);
  }

  take(packet: Uint8Array): void {
    const pid = ((packet[1] & 31) << 8) | packet[2];
    // discontinuity_indicator: the counter may skip, and on the clock's stream a new time base begins (2.4.3.5).
    if (packet[3] & 0x20 && packet[4] > 0 && packet[5] & 0x80) {
      this.restarts ||= pid === this.video?.clock;
      if (pid === this.video?.pid && this.counter !== undefined)
        this.counter = (packet[3] - ((packet[3] >> 4) & 1)) & 15;
    }
    if ((packet[3] & 0x10) === 0) return;
    const begins = (packet[1] & 0x40) !== 0;
    const payload = packet.subarray(packet[3] & 0x20 ? 5 + packet[4] : 4);
    if (pid === this.video?.pid) this.takeVideo(this.video.stream, packet, begins, payload);
    else if (pid === 0 || this.programs.has(pid)) this.takeTable(pid, begins, payload);
  }

  private takeVideo(stream: VideoStream, packet: Uint8Array, begins: boolean, payload: Uint8Array): void {
    if (packet[3] >> 6 !== 0) throw new InputError('the video is scrambled');
    if (this.counter === undefined && !begins) return;
    const counter = packet[3] & 15;
    if (this.counter !== undefined && counter !== ((this.counter + 1) & 15)) this.lost++;
    this.counter = counter;
    const header = begins && startsUnit(payload) ? pesHeader(payload) : { length: 0 };
    if (header.time !== undefined) {
      stream.stamp(header.time, this.restarts);
      this.restarts = false;
    }
    stream.write(payload.subarray(header.length));
  }

  private takeTable(pid: number, begins: boolean, payload: Uint8Array): void {
    const earlier = begins ? [] : this.sections.get(pid);
    if (!earlier) return;
    const section = [...earlier, ...payload.subarray(begins ? 1 + payload[0] : 0)];
    const bits = (at: number, mask: number) => ((section[at] << 8) | section[at + 1]) & mask;
    const end = bits(1, 0xfff) - 1;
    if (section.length < end) return void this.sections.set(pid, section);
    this.sections.delete(pid);

    if (section[0] === 0) for (let at = 8; at + 4 <= end; at += 4) this.programs.add(bits(at + 2, 0x1fff));
    if (section[0] !== 2) return;
    for (let at = 12 + bits(10, 0xfff); at + 5 <= end; at += 5 + bits(at + 3, 0xfff)) {
      const [codec, stream] = [STREAM_TYPES.get(section[at]), bits(at + 1, 0x1fff)];
      if (codec && this.choice.takes(stream))
        this.video ??= { pid: stream, clock: bits(8, 0x1fff), stream: new VideoStream(codec, this.reading) };
    }
  }
}

/** ISO/IEC 13818-1, 2.4. */
export const transportStream: BinaryFormat = {
  name: 'mpeg-ts',
  recognizes: (head) => framingOf(head) !== undefined,
  async read(window, reading) {
    await window.fill(4096);
    const { start = 0, stride = PACKET } = framingOf(window.peek(4096)) ?? {};
    const streams = new Demultiplexer(reading);
    let lastPacket = 0;
    window.at += start;
    while (window.held >= stride || (await window.fill(stride)) || window.held >= PACKET) {
      if (window.bytes[window.at] === SYNC) {
        streams.take(window.peek(PACKET));
        window.at += Math.min(stride, window.held);
        lastPacket = window.position;
        continue;
      }
      window.at++;
      reading.warn('Part of the stream is damaged, and was skipped.');
      if (window.position - lastPacket > 2 ** 20)
        throw new InputError(`the stream is damaged after byte ${lastPacket}`);
    }
    streams.choice.finish();
    if (!streams.video) throw new InputError('there is no MPEG-1, MPEG-2, MPEG-4, H.264 or H.265 video in this stream');
    if (window.held > 0 || window.cutOff) reading.warn(CUT_VIDEO);
    if (streams.lost > 0)
      reading.warn(`The video breaks off in ${plural(streams.lost, 'place')}; frames there may be too small.`);
    return streams.video.stream.finish();
  },
};
