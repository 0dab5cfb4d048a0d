import { mkdtemp, readdir, rm } from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { aboutFile, codeOf } from './faults';

/** A folder's name holds its maker's process id, so that a later Tailplan can tell when it is abandoned. */
const SCRATCH = /^tailplan-scratch-(\d+)-\w{6}$/;

export const aboutScratch = (error: unknown, file: string) =>
  aboutFile(error, `${file} cannot be copied to the temporary folder ${os.tmpdir()}`);

export const makeScratch = () => mkdtemp(path.join(os.tmpdir(), `tailplan-scratch-${process.pid}-`));

export const removeScratch = (folder: string) => rm(folder, { recursive: true, force: true });

function hasEnded(pid: number): boolean {
  try {
    return !process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

/** Removes the folders of Tailplans that were killed. Another user's cannot be removed, and are passed over. */
export async function clearAbandonedScratch(): Promise<void> {
  for (const name of await readdir(os.tmpdir()).catch(() => [])) {
    const pid = SCRATCH.exec(name)?.[1];
    if (pid && hasEnded(Number(pid))) await removeScratch(path.join(os.tmpdir(), name)).catch(() => undefined);
  }
}
