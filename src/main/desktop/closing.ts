import { dialog, type BrowserWindow } from 'electron';
import { CHANNELS } from './channels';

const PATIENCE_MS = 10_000;

/** Holds the window open until its page has saved everything, or the user gives that up. */
export function saveBeforeClosing(window: BrowserWindow): void {
  const page = window.webContents;
  let state: 'open' | 'saving' | 'free' = 'open';

  const pageHasSaved = () =>
    new Promise<boolean>((resolve) => {
      page.ipc.once(CHANNELS.closing, (_, saved: unknown) => resolve(saved === true));
      setTimeout(() => resolve(false), PATIENCE_MS);
      page.send(CHANNELS.closing);
    });

  async function userGivesUp(): Promise<boolean> {
    const { response } = await dialog.showMessageBox(window, {
      type: 'warning',
      message: 'Your latest edits are not saved.',
      detail: 'If you close the window now, they are lost.',
      buttons: ['Keep the window open', 'Close anyway'],
      defaultId: 0,
      cancelId: 0,
    });
    return response === 1;
  }

  async function closeWhenSafe(): Promise<void> {
    state = 'saving';
    state = (await pageHasSaved()) || (await userGivesUp()) ? 'free' : 'open';
    if (state === 'free') window.close();
  }

  window.on('close', (event) => {
    if (state === 'free' || page.isCrashed() || page.isLoading()) return;
    event.preventDefault();
    if (state === 'open') void closeWhenSafe();
  });
}
