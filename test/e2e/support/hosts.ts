import path from 'node:path';
import { _electron, chromium, type ElectronApplication, type Page } from '@playwright/test';
import { startServer } from '../../support/server';

export const root = path.join(import.meta.dirname, '../../..');
export const VIEWPORT = { width: 1280, height: 720 };
/** Chromium refuses to start its sandbox as root. */
export const electronArguments = [...(process.getuid?.() === 0 ? ['--no-sandbox'] : []), root];

export interface Host {
  page: Page;
  electron?: ElectronApplication;
  server?: ReturnType<typeof startServer>;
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
  async function close() {
    // A job that a test leaves running would have the window ask, and wait for ever.
    await electron
      .evaluate(({ dialog }) => void (dialog.showMessageBox = async () => ({ response: 1 })))
      .catch(() => undefined);
    await electron.close();
  }
  return { page, electron, close };
}

export async function startChromium(home: string): Promise<Host> {
  const server = startServer(home);
  const url = await server.url;
  try {
    const browser = await chromium.launch({ executablePath: process.env.CHROMIUM_PATH || undefined });
    const page = await (await browser.newContext({ viewport: VIEWPORT })).newPage();
    await page.goto(url);
    return {
      page,
      server,
      async close() {
        await browser.close();
        await server.stop();
      },
    };
  } catch (error) {
    await server.stop();
    throw error;
  }
}
