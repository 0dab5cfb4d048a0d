import { dialog, type BrowserWindow } from 'electron';
import { plural } from '../../engine/base/display';
import type { Application } from '../commands/application';
import { CHANNELS } from './channels';

const PATIENCE_MS = 10_000;

/** Holds the window open until all is saved and no job is going, or the user gives that up. */
export function saveBeforeClosing(window: BrowserWindow, application: Application): void {
  const page = window.webContents;
  let state: 'open' | 'saving' | 'free' = 'open';

  const lossesOfPage = () =>
    new Promise<string[]>((resolve) => {
      if (page.isCrashed() || page.isLoading()) return resolve([]);
      page.ipc.once(CHANNELS.closing, (_, losses: unknown) => resolve([losses].flat().map(String)));
      setTimeout(() => resolve(['Your latest edits may not be saved.']), PATIENCE_MS);
      page.send(CHANNELS.closing);
    });

  async function userGivesUp(losses: string[]): Promise<boolean> {
    const { response } = await dialog.showMessageBox(window, {
      type: 'warning',
      message: losses.join(' '),
      detail: 'If you close the window now, that work is lost.',
      buttons: ['Keep the window open', 'Close anyway'],
      defaultId: 0,
      cancelId: 0,
    });
    return response === 1;
  }

  async function closeWhenSafe(): Promise<void> {
    state = 'saving';
    const losses = await lossesOfPage();
    const runs = await application.unsavedRuns();
    if (runs > 0) losses.push(`The library has not taken ${plural(runs, 'finished run')} yet.`);
    state = losses.length === 0 || (await userGivesUp(losses)) ? 'free' : 'open';
    if (state === 'free') window.close();
  }

  window.on('close', (event) => {
    if (state === 'free') return;
    event.preventDefault();
    if (state === 'open') void closeWhenSafe();
  });
}
