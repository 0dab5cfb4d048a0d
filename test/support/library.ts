import { copyFileSync, mkdirSync } from 'node:fs';
import path from 'node:path';
import { Application } from '../../src/main/commands/application';
import { libraryFile } from '../../src/main/store/store';
import { root, workerFile } from './jobs';

/** It has no checksums yet. */
export const OLD_LIBRARY = path.join(root, 'test/stored/0.1.0/library.sqlite');

export function applicationIn(dataFolder: string) {
  const examplesFolder = path.join(root, 'resources/examples');
  return new Application({ version: 'test', workerFile, examplesFolder, dataFolder, threads: 1 });
}

/** Copies the library that 0.1.0 stored into a folder, and gives its path there. */
export function placeOldLibrary(folder: string) {
  mkdirSync(folder, { recursive: true });
  copyFileSync(OLD_LIBRARY, libraryFile(folder));
  return libraryFile(folder);
}

export async function withApplication(folder: string, work) {
  const application = applicationIn(folder);
  try {
    return await work(application);
  } finally {
    await application.close();
  }
}
