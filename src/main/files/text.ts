import { isUtf8 } from 'node:buffer';
import { analyse } from 'chardet';
import { InputError, quote } from '../../engine/base/input-error';
import { FaultAt } from '../../engine/formats/file-fault';
import { unreadFormatOf } from '../../engine/formats/unread-formats';
import { readBytes, readStart } from './bytes';
import { reading } from './faults';

const WESTERN = 'windows-1252';
const LONGEST_LINE = 10_000;

/** By byte-order mark, or for UTF-16 without one, by the zero half of each Latin letter. */
function unicodeOf(start: Uint8Array): string {
  if (start[0] === 0xff && start[1] === 0xfe) return 'utf-16le';
  if (start[0] === 0xfe && start[1] === 0xff) return 'utf-16be';
  const sample = start.subarray(0, 400);
  const zeros = (parity: number) =>
    sample.filter((byte, i) => byte === 0 && i % 2 === parity).length / (sample.length / 2);
  if (zeros(1) > 0.6 && zeros(0) < 0.1) return 'utf-16le';
  if (zeros(0) > 0.6 && zeros(1) < 0.1) return 'utf-16be';
  return 'utf-8';
}

/**
 * Western text has an accent here and there, while other scripts come in runs.
 * Only those are left to statistics, which are poor on a few short names.
 */
function codePageOf(bytes: Buffer): string {
  const words = bytes.toString('latin1').match(/[A-Za-z]*[\x80-\xff][A-Za-z\x80-\xff]*/g) ?? [];
  const runs = words.filter((word) => /[\x80-\xff]{4}|^[\x80-\xff]{3}$/.test(word));
  if (2 * runs.length <= words.length) return WESTERN;
  const names = analyse(Buffer.from(words.slice(0, 2000).join(' '), 'latin1')).map(({ name }) => name.toLowerCase());
  return names.find((name) => /^(windows-125[1356]|koi8-r|shift_jis|euc-|gb18030|big5)/.test(name)) ?? WESTERN;
}

function decoderFor(encoding: string): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(encoding);
  } catch {
    throw new InputError(`the encoding ${quote(encoding)} is not known. Name one such as utf-8 or windows-1250`);
  }
}

function refuseBinary(text: string): string {
  if (text.includes('\0')) throw new InputError('this is not a text file, nor any other kind that Tailplan reads');
  return text;
}

/** With `guessed` set to the code page, if the bytes are not Unicode and no encoding is given. */
export function decodeText(bytes: Buffer, given?: string): { text: string; guessed?: string } {
  const unread = bytes.subarray(0, 4096).includes(0) && unreadFormatOf(bytes);
  if (unread) throw new InputError(unread);
  const unicode = unicodeOf(bytes);
  const guessed = (given ?? (unicode !== 'utf-8' || isUtf8(bytes))) ? undefined : codePageOf(bytes);
  // Some versions of Node take Windows-1252 for Latin-1 unless it is streamed.
  const text = decoderFor(given ?? guessed ?? unicode).decode(bytes, { stream: true });
  // Telnet and some routers' pagers pad a line with zeros.
  return { text: refuseBinary(text.replace(/(?<=\r|to quit\))\0+/g, '')).replace(/\cZ$/, ''), guessed };
}

export async function readWhole(file: string, limit: number): Promise<Buffer> {
  const { bytes, more } = await readStart(file, limit);
  if (more) throw new InputError(`the file is larger than the limit of ${limit / 1e6} MB`);
  return bytes;
}

/** A whole file of at most `limit` bytes. */
export const readText = (file: string, limit: number): Promise<{ text: string; warnings: string[] }> =>
  reading(file, async () => {
    const { text, guessed } = decodeText(await readWhole(file, limit));
    return {
      text,
      warnings: guessed ? [`${file} is not Unicode, and was read as ${guessed}. Check names with accents.`] : [],
    };
  });

/** JSON and XML may be all on one line, which can be broken between their parts. */
const broken = (line: string) => (line.length > LONGEST_LINE ? line.split(/(?<=[}\]],)|(?<=>)(?=<)/) : line);

/** A file's lines, many at a time. */
export async function* readLines(file: string, onProgress?: (fraction: number) => void): AsyncGenerator<string[]> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let rest = '';
  let count = 0;
  let isMarkedUp: boolean | undefined;
  for await (const chunk of readBytes(file, onProgress)) {
    if (!decoder) {
      const unicode = unicodeOf(chunk);
      const wholeLines = chunk.subarray(0, chunk.lastIndexOf('\n') + 1);
      decoder = new TextDecoder(unicode !== 'utf-8' || isUtf8(wholeLines) ? unicode : WESTERN);
    }
    // A carriage return at the very end may be half of a pair.
    const text = rest + refuseBinary(decoder.decode(chunk, { stream: true }));
    const written = text.split(/\r{0,2}\n|\r(?!\r?$)/);
    isMarkedUp ??= /^\s*[{<]/.test(text);
    const lines = isMarkedUp ? written.flatMap(broken) : written;
    const long = lines.findIndex((line) => line.length > LONGEST_LINE);
    if (long >= 0) throw new FaultAt(`line ${count + long + 1}`, `the line is longer than ${LONGEST_LINE} characters`);
    rest = lines.pop() ?? '';
    count += lines.length;
    yield lines;
  }
  yield [rest.replace(/\cZ$/, '')];
}
