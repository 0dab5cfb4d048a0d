import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { _electron, chromium, type ElectronApplication, type Page } from '@playwright/test';

export const root = path.join(import.meta.dirname, '../../..');
export const VIEWPORT = { width: 1280, height: 720 };
/** Chromium refuses to start its sandbox as root. */
export const electronArguments = [...(process.getuid?.() === 0 ? ['--no-sandbox'] : []), root];

export interface Host {
  page: Page;
  electron?: ElectronApplication;
  close(): Promise<void>;
}

export const environment = (home: string) => ({ ...(process.env as Record<string, string>), TAILPLAN_HOME: home });

export async function startElectron(home: string): Promise<Host> {
  const electron = await _electron.launch({
    args: ['-r', path.join(import.meta.dirname, 'builtin-modules.cjs'), ...electronArguments],
    env: environment(home),
    colorScheme: 'light',
  });
  const page = await electron.firstWindow();
  await page.setViewportSize(VIEWPORT);
  return { page, electron, close: () => electron.close() };
}

export async function startChromium(home: string): Promise<Host> {
  const server = spawn(process.execPath, [path.join(root, 'bin/tailplan.js'), 'serve'], { env: environment(home) });
  const exited = once(server, 'exit');
  let complaint = '';
  server.stderr.on('data', (text) => (complaint += text));
  const [line] = await Promise.race([once(createInterface(server.stdout), 'line'), exited]);
  const url = /http\S+/.exec(String(line))?.[0];
  if (!url) throw new Error(`tailplan serve did not start: ${complaint}`);
  try {
    const browser = await chromium.launch({ executablePath: process.env.CHROMIUM_PATH || undefined });
    const page = await (await browser.newContext({ viewport: VIEWPORT })).newPage();
    await page.goto(url);
    return {
      page,
      async close() {
        await browser.close();
        server.kill();
        await exited;
      },
    };
  } catch (error) {
    server.kill();
    throw error;
  }
}
