import { mkdtemp, writeFile } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import os from 'node:os';
import path from 'node:path';
import { finished } from 'node:stream/promises';
import { isRecord } from '../../engine/base/fields';
import type { Outcome, Report } from '../commands/table';
import { aboutScratch, makeScratch, removeScratch } from '../files/scratch';

/** A browser cannot name a path, so it sends a copy of the file. Copies last until the server stops. */
export class Uploads {
  private folder?: Promise<string>;

  /** Each copy has a folder of its own, and keeps its name so that messages can use it. */
  async receive(request: IncomingMessage, name: string): Promise<string> {
    let folder: string | undefined;
    try {
      folder = await mkdtemp(path.join(await (this.folder ??= makeScratch()), 'file-'));
      const file = path.join(folder, name.replace(/[\\/:*?"<>|\p{Cc}]|^\.+$/gu, '_').slice(-60) || 'file');
      await writeFile(file, request.iterator({ destroyOnReturn: false }));
      return file;
    } catch (error) {
      if (folder) await removeScratch(folder);
      else this.folder = undefined;
      // A browser reads no answer until it has sent everything.
      await finished(request.resume());
      throw aboutScratch(error, name);
    }
  }

  async clear(): Promise<void> {
    await this.folder?.then(removeScratch, () => undefined);
  }
}

const TEMPORARY = path.join(os.tmpdir(), 'tailplan-').replace(/[^\w/]/g, '\\$&');
/** Of this server's copies, or of an earlier one's that a stored trace still names. */
const COPY_FOLDER = `${TEMPORARY}[\\w-]+[\\\\/]file-\\w{6}[\\\\/]`;

const byName = (text: string) => text.replace(new RegExp(COPY_FOLDER, 'g'), '');

/** Messages name the user's file, and not the place of its copy. */
export function withoutCopyPaths(message: Report | Outcome): Report | Outcome {
  if ('warning' in message) return { warning: byName(message.warning) };
  if ('failure' in message) {
    const text = message.failure.message.replace(
      new RegExp(`^(${COPY_FOLDER}[^:]+): no such file or folder$`),
      '$1: the copy that the browser sent was removed when Tailplan stopped. Open the file again',
    );
    return { failure: { ...message.failure, message: byName(text) } };
  }
  if (!('output' in message) || !isRecord(message.output) || !Array.isArray(message.output.warnings)) return message;
  const warnings = message.output.warnings.map((each: unknown) => (typeof each === 'string' ? byName(each) : each));
  return { output: { ...message.output, warnings } };
}
