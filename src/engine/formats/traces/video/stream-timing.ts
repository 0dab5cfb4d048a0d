import type { CodecName } from './codecs';

/** The bits of one header. Past its end they read as 0, and `isSpent` is set. */
class Bits {
  private at = 0;
  private readonly bytes: Uint8Array;

  /** Drops the 3 that an encoder puts after two zeros. */
  constructor(escaped: Uint8Array) {
    this.bytes = escaped.filter((byte, i) => !(byte === 3 && escaped[i - 1] === 0 && escaped[i - 2] === 0));
  }

  get isSpent(): boolean {
    return this.at > 8 * this.bytes.length;
  }

  read(count: number): number {
    let value = 0;
    for (let i = 0; i < count; i++, this.at++)
      value = 2 * value + ((this.bytes[this.at >> 3] >> (7 - (this.at & 7))) & 1);
    return value;
  }

  flag = () => this.read(1) === 1;

  /** An Exp-Golomb code. A signed one takes as many bits. */
  code(): number {
    let zeros = 0;
    while (zeros < 32 && !this.flag()) zeros++;
    return 2 ** zeros - 1 + this.read(zeros);
  }

  times(count: number, read: (i: number) => unknown): void {
    for (let i = 0; i < count && !this.isSpent; i++) read(i);
  }

  skipCodes = (count: number) => this.times(count, () => this.code());

  /** A time scale over the units in its tick, which come in the other order. */
  rate(): number | undefined {
    const [tick, scale] = [this.read(32), this.read(32)];
    return this.isSpent ? undefined : scale / tick;
  }
}

/** What the video usability information of both standards begins with. */
function skipDisplay(bits: Bits): void {
  if (bits.flag() && bits.read(8) === 255) bits.read(32);
  if (bits.flag()) bits.read(1);
  if (bits.flag()) bits.read(bits.read(5) & 1 ? 24 : 0);
  if (bits.flag()) bits.skipCodes(2);
}

function skipScalingList(bits: Bits, size: number): void {
  for (let i = 0, scale = 8; i < size && scale !== 0; i++) {
    const code = bits.code();
    scale = (scale + (code % 2 ? (code + 1) / 2 : -code / 2) + 256) % 256;
  }
}

/** ITU-T H.264, 7.3.2.1.1 and E.1.1. Its clock ticks for each field. */
function ofH264(bits: Bits): number | undefined {
  const profile = bits.read(24) >> 16;
  bits.code();
  if (![66, 77, 88].includes(profile)) {
    const isFullChroma = bits.code() === 3;
    bits.read(isFullChroma ? 1 : 0);
    bits.skipCodes(2);
    bits.read(1);
    if (bits.flag()) bits.times(isFullChroma ? 12 : 8, (i) => bits.flag() && skipScalingList(bits, i < 6 ? 16 : 64));
  }
  bits.code();
  const orderType = bits.code();
  if (orderType === 0) bits.code();
  if (orderType === 1) {
    bits.read(1);
    bits.skipCodes(2);
    bits.skipCodes(bits.code());
  }
  bits.code();
  bits.read(1);
  bits.skipCodes(2);
  bits.read(bits.flag() ? 1 : 2);
  if (bits.flag()) bits.skipCodes(4);
  if (!bits.flag()) return undefined;
  skipDisplay(bits);
  return bits.flag() ? (bits.rate() ?? NaN) / 2 : undefined;
}

/** ITU-T H.265, 7.3.3. */
function skipProfile(bits: Bits, subLayers: number): void {
  bits.read(96);
  const present = Array.from({ length: subLayers > 0 ? 8 : 0 }, () => bits.read(2)).slice(0, subLayers);
  for (const flags of present) bits.read((flags & 2 ? 88 : 0) + (flags & 1 ? 8 : 0));
}

/** ITU-T H.265, 7.3.7. */
function skipReferenceSets(bits: Bits): void {
  let pictures = 0;
  bits.times(bits.code(), (set) => {
    if (set > 0 && bits.flag()) {
      bits.read(1);
      bits.code();
      const before = pictures;
      pictures = 0;
      bits.times(before + 1, () => (pictures += Number(bits.flag() || bits.flag())));
    } else {
      pictures = bits.code() + bits.code();
      bits.times(pictures, () => [bits.code(), bits.read(1)]);
    }
  });
}

/** ITU-T H.265, 7.3.2.2 and E.2.1. */
function ofHevcSequence(bits: Bits): number | undefined {
  const subLayers = (bits.read(8) >> 1) & 7;
  skipProfile(bits, subLayers);
  bits.code();
  bits.read(bits.code() === 3 ? 1 : 0);
  bits.skipCodes(2);
  if (bits.flag()) bits.skipCodes(4);
  bits.skipCodes(2);
  const orderBits = Math.min(16, bits.code() + 4);
  bits.skipCodes(3 * (bits.flag() ? subLayers + 1 : 1) + 6);
  if (bits.flag() && bits.flag())
    for (const [lists, codes] of [
      [6, 16],
      [6, 64],
      [6, 65],
      [2, 65],
    ])
      bits.times(lists, () => bits.skipCodes(bits.flag() ? codes : 1));
  if (bits.read(3) & 1) {
    bits.read(8);
    bits.skipCodes(2);
    bits.read(1);
  }
  skipReferenceSets(bits);
  if (bits.flag()) bits.times(bits.code(), () => bits.read(orderBits + 1));
  if ((bits.read(3) & 1) === 0) return undefined;
  skipDisplay(bits);
  if (bits.read(4) & 1) bits.skipCodes(4);
  return bits.flag() ? bits.rate() : undefined;
}

/** ITU-T H.265, 7.3.2.1. */
function ofHevcVideo(bits: Bits): number | undefined {
  const subLayers = (bits.read(16) >> 1) & 7;
  bits.read(16);
  skipProfile(bits, subLayers);
  bits.skipCodes(3 * (bits.flag() ? subLayers + 1 : 1));
  const layers = bits.read(6) + 1;
  bits.times(bits.code(), () => bits.read(layers));
  return bits.flag() ? bits.rate() : undefined;
}

/** The frame rate that the headers at the start of a bare H.264 or H.265 stream give, if they do. */
export function rateInHeaders(codec: CodecName, start: Uint8Array): number | undefined {
  for (let at = 3, tries = 0; at < start.length && tries < 8; at++) {
    if (start[at - 1] !== 1 || start[at - 2] !== 0 || start[at - 3] !== 0) continue;
    const [isH264, kind] = [codec === 'h264' && (start[at] & 31) === 7, codec === 'hevc' ? start[at] >> 1 : 0];
    const read = isH264 ? ofH264 : kind === 32 ? ofHevcVideo : kind === 33 ? ofHevcSequence : undefined;
    if (!read) continue;
    tries++;
    const rate = read(new Bits(start.subarray(at + (isH264 ? 1 : 2), at + 2048)));
    // An encoder with no fixed rate gives its clock here, of a thousand ticks a second or more.
    if (rate && rate < 500) return rate;
  }
  return undefined;
}
