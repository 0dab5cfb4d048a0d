/** What a start code means for the cutting of frames. */
interface Unit {
  /** It belongs to the next frame, if this one has its picture. */
  opens?: boolean;
  picture?: boolean;
  type?: string;
}

export interface Codec {
  /** Takes the bytes that follow 00 00 01. */
  unit(bytes: Uint8Array): Unit;
  frameRate?: number;
  /** The frame intervals by which repeated fields lengthen the stream. */
  repeated?: number;
  /** A zero before a start code is part of it. */
  longCodes?: boolean;
}

const MPEG_RATES = [undefined, 24000 / 1001, 24, 25, 30000 / 1001, 30, 50, 60000 / 1001, 60];

/** ISO/IEC 11172-2 and 13818-2. Two field pictures are one frame. */
function mpeg2(): Codec {
  let awaitsField = false;
  let isProgressive = false;
  let base: number | undefined;
  const codec: Codec = {
    unit([code, a, b, c, d, , f]) {
      if (code === 0xb3) codec.frameRate = base = MPEG_RATES.at(d & 15);
      if (code === 0xb5 && a >> 4 === 1 && base) codec.frameRate = (base * (((f >> 5) & 3) + 1)) / ((f & 31) + 1);
      if (code === 0xb5 && a >> 4 === 1) isProgressive = (b & 8) !== 0;
      if (code === 0xb5 && a >> 4 === 8) {
        awaitsField = (c & 3) !== 3 && !awaitsField;
        // repeat_first_field, and in a progressive sequence top_field_first too: 6.3.10.
        if (d & 2) codec.repeated = (codec.repeated ?? 0) + (isProgressive ? 1 + (d >> 7) : 0.5);
      }
      if (code === 0)
        return { opens: !awaitsField, picture: true, type: [undefined, 'I', 'P', 'B', 'D'].at((b >> 3) & 7) };
      return { opens: code === 0xb3 || code === 0xb8 };
    },
  };
  return codec;
}

/** ISO/IEC 14496-2. */
const mpeg4 = (): Codec => ({
  unit: ([code, a]) =>
    code === 0xb6 ? { opens: true, picture: true, type: 'IPBS'[a >> 6] } : { opens: code !== 0xb1 },
});

/** ITU-T H.264, 7.4.1.2.3. A frame's first slice starts at macroblock 0, written as one set bit. */
const h264 = (): Codec => ({
  longCodes: true,
  unit([header, slice]) {
    const kind = header & 31;
    if (kind !== 1 && kind !== 5) return { opens: kind >= 6 && kind <= 9 };
    // The slice type follows as an Exp-Golomb code.
    const zeros = Math.clz32((slice << 25) | (1 << 28));
    const type = 'PBIPI'[(((slice & 0x7f) >> (6 - 2 * zeros)) - 1) % 5];
    return { opens: slice >= 0x80, picture: true, type };
  },
});

/** ITU-T H.265, 7.4.2.4.4. */
const hevc = (): Codec => ({
  longCodes: true,
  unit([header, , slice]) {
    const kind = (header >> 1) & 63;
    if (kind >= 32) return { opens: kind <= 35 || kind === 39 };
    return { opens: slice >= 0x80, picture: true, type: kind >= 16 && kind <= 23 ? 'Key' : 'Other' };
  },
});

export const CODECS = { mpeg2, mpeg4, h264, hevc };
export type CodecName = keyof typeof CODECS;

/** Of a stream that begins at one of its headers. */
export function codecOf(bytes: Uint8Array): CodecName | undefined {
  const zeros = bytes.subarray(0, 16).findIndex((byte) => byte !== 0);
  if (zeros < 2 || bytes[zeros] !== 1) return undefined;
  const [code, next] = bytes.subarray(zeros + 1);
  if (code === 0xb3) return 'mpeg2';
  if (code === 0xb0) return 'mpeg4';
  if ((code === 0x40 || code === 0x46) && next === 1) return 'hevc';
  return code === 9 || (code & 0x9f) === 7 ? 'h264' : undefined;
}
