import { createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import os from 'node:os';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';

/** A browser cannot name a path, so it sends a copy of the file. Copies last until the server stops. */
export class Uploads {
  private folder?: Promise<string>;

  /** Each copy has a folder of its own, and keeps its name so that messages can use it. */
  async receive(request: IncomingMessage, name: string): Promise<string> {
    const folder = await mkdtemp(
      path.join(await (this.folder ??= mkdtemp(path.join(os.tmpdir(), 'tailplan-'))), 'file-'),
    );
    const file = path.join(folder, name.replace(/[\\/:*?"<>|\p{Cc}]|^\.+$/gu, '_').slice(-60) || 'file');
    try {
      await pipeline(request, createWriteStream(file));
    } catch (error) {
      await rm(folder, { recursive: true, force: true });
      throw error;
    }
    return file;
  }

  async clear(): Promise<void> {
    if (this.folder) await rm(await this.folder, { recursive: true, force: true });
  }
}
