import { open, stat, type FileHandle } from 'node:fs/promises';
import { constants, createGunzip } from 'node:zlib';
import { InputError } from '../../engine/base/input-error';
import { CutOff } from '../../engine/formats/file-fault';
import { codeOf } from './faults';

const CHUNK = 2 ** 18;
/** Real traces pack to a hundredth at best. Small files may pack as they like. */
const MOST_UNPACKING = 200;
const ALWAYS_UNPACKED = 50e6;

type OnProgress = (fraction: number) => void;

/** A file's bytes, unpacked if they are gzipped. A chunk lasts only until the next is asked for. */
export async function* readBytes(file: string, onProgress?: OnProgress): AsyncGenerator<Buffer> {
  const kind = await stat(file);
  if (!kind.isFile() && !kind.isDirectory()) throw new InputError('this is not an ordinary file');
  const handle = await open(file);
  try {
    const { buffer: magic } = await handle.read(Buffer.alloc(2), 0, 2, 0);
    const advance = (position: number) => onProgress?.(Math.min(1, position / kind.size));
    yield* magic[0] === 0x1f && magic[1] === 0x8b ? unpacked(handle, advance) : plain(handle, advance);
  } finally {
    await handle.close();
  }
}

/** Two buffers take turns, so that the disk works while the reader does, and nothing is left to collect. */
async function* plain(handle: FileHandle, advance: (position: number) => void): AsyncGenerator<Buffer> {
  const buffers = [Buffer.allocUnsafe(CHUNK), Buffer.allocUnsafe(CHUNK)];
  let position = 0;
  let next = handle.read(buffers[0], 0, CHUNK, 0);
  try {
    for (let turn = 1; ; turn++) {
      const { buffer, bytesRead } = await next;
      if (bytesRead === 0) return;
      advance((position += bytesRead));
      next = handle.read(buffers[turn % 2], 0, CHUNK, position);
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await next.catch(() => undefined);
  }
}

async function* unpacked(handle: FileHandle, advance: (position: number) => void): AsyncGenerator<Buffer> {
  let given = 0;
  let isVetted = false;
  async function* pass(finishFlush: number, isTrial = false): AsyncGenerator<Buffer> {
    const gunzip = createGunzip({ finishFlush, chunkSize: CHUNK });
    const feeding = (async () => {
      for await (const chunk of plain(handle, () => undefined)) {
        if (gunzip.destroyed) return;
        await new Promise((resolve) =>
          gunzip.once('close', resolve).write(chunk, () => resolve(gunzip.off('close', resolve))),
        );
      }
      gunzip.end();
    })().catch((error: Error) => gunzip.destroy(error));
    try {
      let size = 0;
      for await (const chunk of gunzip as AsyncIterable<Buffer>) {
        const isDense = (size += chunk.length) > MOST_UNPACKING * gunzip.bytesWritten;
        if (isDense && size > ALWAYS_UNPACKED)
          throw new InputError(
            `it unpacks to over ${MOST_UNPACKING} times its size. If that is right, unpack it first`,
          );
        if (isTrial) continue;
        advance(gunzip.bytesWritten);
        // Unpacking is far quicker than reading, so a file that looks endless is first tried without being read.
        if (isDense && !isVetted && size > 2 * CHUNK) {
          isVetted = true;
          await pass(constants.Z_SYNC_FLUSH, true).next();
        }
        const fresh = size - given;
        given = Math.max(given, size);
        if (fresh > 0) yield chunk.subarray(chunk.length - fresh);
      }
    } finally {
      gunzip.destroy();
      await feeding;
    }
  }
  try {
    yield* pass(constants.Z_FINISH);
  } catch (error) {
    if (codeOf(error) !== 'Z_BUF_ERROR') throw error;
    // The failure threw away what was unpacked but not yet read. A lenient pass brings that back.
    yield* pass(constants.Z_SYNC_FLUSH);
    throw new CutOff('the gzip data is cut off');
  }
}

/** Up to `most` bytes from the start, and whether there were more. */
export async function readStart(file: string, most: number): Promise<{ bytes: Buffer; more: boolean }> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of readBytes(file)) {
    chunks.push(Buffer.from(chunk));
    if ((size += chunk.length) > most) break;
  }
  return { bytes: Buffer.concat(chunks).subarray(0, most), more: size > most };
}

/** Enough to tell a format by. What is wrong further on is for its reader to say. */
export async function readHead(file: string, most: number): Promise<Buffer> {
  for await (const chunk of readBytes(file)) return Buffer.from(chunk.subarray(0, most));
  return Buffer.alloc(0);
}
