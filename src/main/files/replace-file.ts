import { randomUUID } from 'node:crypto';
import type { Stats } from 'node:fs';
import { open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { aboutFile } from './faults';

type Content = string | Uint8Array;

/** A failed write leaves any earlier file whole. A link is followed, and a pipe or a device is written to as it is. */
export async function replaceFile(file: string, content: Content): Promise<void> {
  const earlier = await stat(file).catch(() => undefined);
  try {
    if (earlier && !earlier.isFile()) await writeFile(file, content);
    else await throughDraft(await realpath(file).catch(() => file), content, earlier);
  } catch (error) {
    throw aboutFile(error, file);
  }
}

/** Renaming is atomic. */
async function throughDraft(target: string, content: Content, earlier: Stats | undefined): Promise<void> {
  const draft = path.join(path.dirname(target), `.tailplan-${randomUUID()}.tmp`);
  try {
    const handle = await open(draft, 'wx', earlier?.mode);
    try {
      // Not every user may set an owner, nor does every disk have modes.
      if (earlier) await handle.chown(earlier.uid, earlier.gid).catch(() => undefined);
      if (earlier) await handle.chmod(earlier.mode).catch(() => undefined);
      await handle.writeFile(content);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw error;
  }
}
