import { setTimeout } from 'node:timers/promises';
import { dialog, type BrowserWindow } from 'electron';
import type { Application } from '../commands/application';
import { CHANNELS } from './channels';
import { Mailbox } from './mailbox';

/** Deaths closer together than this are taken to share a cause. */
const SOON_MS = 60_000;
const CAUSES: Record<string, string | undefined> = { oom: 'ran out of memory', killed: 'was ended by the system' };

/** Brings back a page that has died, and tells the user of that and of a file that could not be saved. */
export function watchForMishaps(window: BrowserWindow, application: Application): void {
  const page = window.webContents;
  const news = new Mailbox(CHANNELS.mishap);
  news.connect(page);
  let deaths: number[] = [];

  async function userGivesUp(message: string): Promise<boolean> {
    const buttons = ['Try again', 'Close'];
    const detail = 'All that was shown as saved is in your library.';
    return (await dialog.showMessageBox(window, { type: 'error', message, detail, buttons })).response === 1;
  }

  async function revive(cause: string): Promise<void> {
    deaths = [...deaths.filter((time) => Date.now() - time < SOON_MS), Date.now()];
    if (deaths.length > 2 && (await userGivesUp(`The page ${cause} again.`))) return window.destroy();
    // What was open may be what kills it.
    for (const key of deaths.length > 1 ? ['lastScenario', 'lastStudy'] : [])
      await application.answer('settings.set', { key, value: null }, {});
    // Electron cannot reload from within the event.
    await setTimeout();
    if (window.isDestroyed()) return;
    news.post(`The page ${cause}, and was reloaded. All that was saved is here; any run under way was stopped.`);
    page.reload();
  }
  page.on('render-process-gone', (_, { reason }) => void revive(CAUSES[reason] ?? 'crashed'));

  page.session.on('will-download', (_, item) => {
    item.once('done', (_event, state) => {
      const file = item.getSavePath() || item.getFilename();
      if (state === 'interrupted')
        news.post(`${file} could not be saved. Check the free space there, and that you may write to it.`);
    });
  });
}
