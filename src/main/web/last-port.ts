import { readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../../engine/base/input-error';
import type { WebHost } from './server';

/** Serves on the port of last time if that is free, since only there can a page that is still open carry on. */
export async function onLastPort(dataFolder: string, serveOn: (port: number) => Promise<WebHost>): Promise<WebHost> {
  const file = path.join(dataFolder, 'last-port');
  const last = Number(await readFile(file, 'utf8').catch(() => 0)) & 0xffff;
  const host = await serveOn(last).catch((error: unknown) => {
    if (error instanceof InputError) return serveOn(0);
    throw error;
  });
  const { port } = new URL(host.url);
  if (Number(port) !== last) await writeFile(file, port).catch(() => undefined);
  return host;
}
