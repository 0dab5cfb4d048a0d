import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { version } from '../../package.json';

/** Set by the build. */
declare const ENGINE_HASH: string;

/** Every bundle is built into out/main. */
const built = __dirname;

export const paths = {
  root: path.join(built, '../..'),
  worker: path.join(built, 'worker.cjs'),
  preload: path.join(built, '../preload/index.cjs'),
  renderer: path.join(built, '../renderer'),
  examples: path.join(built, '../../resources/examples'),
  icon: path.join(built, '../../resources/icon.png'),
  fonts: path.join(built, '../../resources/fonts'),
};

/** A launcher may name a file by its URL. */
export function pathOfArgument(word: string, folder = '.'): string {
  try {
    return fileURLToPath(word);
  } catch {
    return path.resolve(folder, word);
  }
}

/** Where the library lives. The window and the browser share it. */
export function dataFolder(): string {
  const { TAILPLAN_HOME, APPDATA, XDG_DATA_HOME } = process.env;
  if (TAILPLAN_HOME) return path.resolve(TAILPLAN_HOME);
  if (process.platform === 'win32') return path.join(APPDATA || os.homedir(), 'Tailplan');
  if (process.platform === 'darwin') return path.join(os.homedir(), 'Library/Application Support/Tailplan');
  return path.join(XDG_DATA_HOME || path.join(os.homedir(), '.local/share'), 'tailplan');
}

export const installedSetup = () => ({
  workerFile: paths.worker,
  examplesFolder: paths.examples,
  dataFolder: dataFolder(),
  threads: Math.min(256, Math.max(0, Math.floor(Number(process.env.TAILPLAN_THREADS)))) || undefined,
  version: `${version}+${ENGINE_HASH}`,
});
