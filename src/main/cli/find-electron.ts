import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const DOWNLOAD_MS = 300_000;

export const hasDisplay = () =>
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** The path of Electron's executable. Its package downloads it on first use; a process of its own keeps a failure quiet. */
export function findElectron(root: string): string | undefined {
  const { status, stdout } = spawnSync(process.execPath, ['-p', "require('electron')"], {
    cwd: root,
    encoding: 'utf8',
    timeout: DOWNLOAD_MS,
  });
  const executable = status === 0 ? stdout.trim().split('\n').at(-1) : undefined;
  return executable && existsSync(executable) ? executable : undefined;
}
