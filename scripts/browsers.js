// Finds what the interface tests can run on.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { chromium } from '@playwright/test';

export function onPath(name) {
  return (process.env.PATH ?? '')
    .split(path.delimiter)
    .map((folder) => path.join(folder, name))
    .find(existsSync);
}

/** CHROMIUM_PATH, an installed Chromium or Chrome, or Playwright's own, downloaded if need be. */
export function findChromium() {
  const installed = [
    process.env.CHROMIUM_PATH,
    ...['chromium', 'chromium-browser', 'google-chrome'].map(onPath),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  ];
  const find = () => [...installed, chromium.executablePath()].find((file) => file && existsSync(file));
  if (!find()) spawnSync('playwright install --no-shell chromium', { shell: true, stdio: 'ignore', timeout: 300_000 });
  return find();
}
