import { open, stat } from 'node:fs/promises';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { InputError } from '../../engine/input-error';

const REASONS: Record<string, string | undefined> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  ENAMETOOLONG: 'the name is too long',
  ERR_INVALID_ARG_VALUE: 'this is not a valid file name',
  Z_BUF_ERROR: 'the gzip data is cut off',
  Z_DATA_ERROR: 'the gzip data is damaged',
};

export const codeOf = (error: unknown) => (error instanceof Error && 'code' in error ? String(error.code) : '');

/** Turns what the system says about a file into something that the user can act on. Other errors pass unchanged. */
export function aboutFile(error: unknown, file: string): unknown {
  const reason = REASONS[codeOf(error)];
  return reason ? new InputError(`${file}: ${reason}`) : error;
}

/** A file's bytes, unpacked if they are gzipped. */
export async function* readBytes(file: string): AsyncGenerator<Buffer> {
  try {
    const kind = await stat(file);
    if (!kind.isFile() && !kind.isDirectory()) throw new InputError(`${file}: this is not an ordinary file`);
    const handle = await open(file);
    const stream = handle.createReadStream({ start: 0, highWaterMark: 2 ** 18 });
    try {
      const { buffer: magic } = await handle.read(Buffer.alloc(2), 0, 2, 0);
      const bytes: Readable =
        magic[0] === 0x1f && magic[1] === 0x8b ? pipeline(stream, createGunzip(), () => undefined) : stream;
      yield* bytes as AsyncIterable<Buffer>;
    } finally {
      stream.destroy();
    }
  } catch (error) {
    throw aboutFile(error, file);
  }
}

/** By byte-order mark, or for UTF-16 without one, by the zero half of each Latin letter. */
function encodingOf(start: Uint8Array): string {
  if (start[0] === 0xff && start[1] === 0xfe) return 'utf-16le';
  if (start[0] === 0xfe && start[1] === 0xff) return 'utf-16be';
  const sample = start.subarray(0, 400);
  const zeros = (parity: number) =>
    sample.filter((byte, i) => byte === 0 && i % 2 === parity).length / (sample.length / 2);
  if (zeros(1) > 0.6 && zeros(0) < 0.1) return 'utf-16le';
  if (zeros(0) > 0.6 && zeros(1) < 0.1) return 'utf-16be';
  return 'utf-8';
}

function refuseBinary(text: string, file: string): string {
  if (text.includes('\0')) throw new InputError(`${file}: this is not a text file`);
  return text;
}

/** A whole file of at most `limit` bytes. One that is not Unicode is read as Windows-1252, with a warning. */
export async function readText(file: string, limit: number): Promise<{ text: string; warnings: string[] }> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of readBytes(file)) {
    if ((size += chunk.length) > limit)
      throw new InputError(`${file}: the file is larger than the limit of ${limit / 1e6} MB`);
    chunks.push(chunk);
  }
  const bytes = Buffer.concat(chunks);
  const decode = (encoding: string, fatal: boolean) =>
    refuseBinary(new TextDecoder(encoding, { fatal }).decode(bytes), file).replace(/\cZ$/, '');
  try {
    return { text: decode(encodingOf(bytes), true), warnings: [] };
  } catch (error) {
    if (error instanceof InputError) throw error;
    return {
      text: decode('windows-1252', false),
      warnings: [`${file} is not Unicode, and was read as Windows-1252. Check names with accents.`],
    };
  }
}

const LONGEST_LINE = 10_000;

/** Streams a file's lines to `take`, and puts the file and line in front of any InputError that it throws. */
export async function readLines(file: string, take: (line: string) => void): Promise<void> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let rest = '';
  let number = 0;
  const give = (line: string) => {
    number++;
    try {
      if (line.length > LONGEST_LINE) throw new InputError(`the line is longer than ${LONGEST_LINE} characters`);
      take(line);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${file}, line ${number}: ${error.message}`) : error;
    }
  };
  for await (const chunk of readBytes(file)) {
    decoder ??= new TextDecoder(encodingOf(chunk));
    // A carriage return at the very end may be half of a pair.
    const lines = (rest + refuseBinary(decoder.decode(chunk, { stream: true }), file)).split(/\r*\n|\r(?!\r*$)/);
    rest = lines.pop() ?? '';
    lines.forEach(give);
    if (rest.length > LONGEST_LINE) give(rest);
  }
  give(rest.replace(/\cZ$/, ''));
}
