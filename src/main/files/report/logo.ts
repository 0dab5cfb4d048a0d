import { inflateSync } from 'node:zlib';
import { sumOf } from '../../../engine/base/arrays';
import { InputError } from '../../../engine/base/input-error';
import { LARGEST_LOGO, LOGO_TOO_LARGE } from '../../../engine/document/choices';
import type { Logo } from '../../../engine/document/pages';

const MOST_PIXELS = 4000;
const PNG = Buffer.from('89504e470d0a1a0a', 'hex');
/** By a PNG's colour type. */
const CHANNELS: Record<number, number | undefined> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
/** The first column and row of each pass of an interlaced PNG, and the steps between them. */
// prettier-ignore
const PASSES = [[0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [0, 1, 1, 2]];

type Size = Pick<Logo, 'width' | 'height'>;

function checked({ width, height }: Size): Size {
  if (width === 0 || height === 0) throw new RangeError('no pixels');
  if (Math.max(width, height) <= MOST_PIXELS) return { width, height };
  throw new InputError(`it is ${width} × ${height} pixels, and a logo may be at most ${MOST_PIXELS} each way`);
}

function chunksOf(bytes: Buffer) {
  const chunks: { type: string; data: Buffer }[] = [];
  for (let at = PNG.length; chunks.at(-1)?.type !== 'IEND';) {
    const end = at + 8 + bytes.readUInt32BE(at);
    if (end + 4 > bytes.length) throw new RangeError('cut short');
    chunks.push({ type: bytes.toString('latin1', at + 4, at + 8), data: bytes.subarray(at + 8, end) });
    at = end + 4;
  }
  return chunks;
}

/** Goes through all the pixels, since the PDF writer meets damage where it cannot report it. */
function pngSize(bytes: Buffer): Size {
  const size = checked({ width: bytes.readUInt32BE(16), height: bytes.readUInt32BE(20) });
  const chunks = chunksOf(bytes);
  const bits = bytes[24] * (CHANNELS[bytes[25]] ?? 0);
  const rows = (bytes[28] ? PASSES : [[0, 0, 1, 1]]).flatMap(([left, top, across, down]) => {
    const [columns, count] = [Math.ceil((size.width - left) / across), Math.ceil((size.height - top) / down)];
    return columns > 0 && count > 0 ? Array<number>(count).fill(1 + Math.ceil((columns * bits) / 8)) : [];
  });
  const length = sumOf(rows, Number);
  const packed = Buffer.concat(chunks.flatMap(({ type, data }) => (type === 'IDAT' ? [data] : [])));
  const pixels = inflateSync(packed, { maxOutputLength: length });
  let start = 0;
  const filtered = rows.every((row) => pixels[(start += row) - row] <= 4);
  const hasPalette = bytes[25] !== 3 || chunks.some(({ type }) => type === 'PLTE');
  if (chunks[0].type !== 'IHDR' || pixels.length < length || !filtered || !hasPalette)
    throw new RangeError('bad pixels');
  return size;
}

function jpegSize(bytes: Buffer): Size {
  let at = 2;
  // A PDF can hold baseline, extended and progressive frames.
  while (![0xffc0, 0xffc1, 0xffc2].includes(bytes.readUInt16BE(at))) {
    if (bytes[at] !== 0xff) throw new RangeError('no marker');
    at += 2 + bytes.readUInt16BE(at + 2);
  }
  if (!bytes.includes(Buffer.from([0xff, 0xd9]), at)) throw new RangeError('no end');
  return checked({ width: bytes.readUInt16BE(at + 7), height: bytes.readUInt16BE(at + 5) });
}

/** A PNG or JPEG, told by its content. An error starts with the file's `name`. */
export function readLogo(bytes: Buffer, name: string): Logo {
  const type = bytes.subarray(0, 8).equals(PNG) ? 'png' : bytes[0] === 0xff && bytes[1] === 0xd8 ? 'jpeg' : undefined;
  if (bytes.length > LARGEST_LOGO) throw new InputError(`${name}: ${LOGO_TOO_LARGE}`);
  if (!type) throw new InputError(`${name}: a logo must be a PNG or JPEG image. Save it as one of these first.`);
  try {
    const size = type === 'png' ? pngSize(bytes) : jpegSize(bytes);
    return { ...size, url: `data:image/${type};base64,${bytes.toString('base64')}` };
  } catch (error) {
    const cause =
      error instanceof InputError ? error.message : `this ${type.toUpperCase()} image is damaged or cut short`;
    throw new InputError(`${name}: ${cause}.`);
  }
}
