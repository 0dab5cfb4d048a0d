import path from 'node:path';
import { app, BrowserWindow, nativeTheme, session } from 'electron';
import { Application } from '../commands/application';
import { clearAbandonedScratch } from '../files/scratch';
import { dataFolder, installedSetup, paths } from '../paths';
import { saveBeforeClosing } from './closing';
import { confinePage, confineSession } from './confinement';
import { connect } from './ipc';
import type { Mailbox } from './mailbox';
import { connectMenus } from './menus';
import { watchForMishaps } from './mishaps';
import { collectOpenings } from './opening';
import { PAGE, registerScheme, servePage } from './page';
import { lastPlacement, rememberPlacement } from './placement';

async function openWindow(openings: Mailbox): Promise<void> {
  const application = new Application(installedSetup());
  application.warmUp();
  void clearAbandonedScratch();
  app.on('window-all-closed', () => app.quit());
  // Idle worker threads would keep the process alive.
  app.once('will-quit', (event) => {
    event.preventDefault();
    void application.close().finally(() => app.exit());
  });

  const page = (app.isPackaged ? undefined : process.env.ELECTRON_RENDERER_URL) ?? PAGE;
  servePage(session.defaultSession, paths.renderer);
  confineSession(session.defaultSession, page);
  const { maximized, ...bounds } = lastPlacement();
  const window = new BrowserWindow({
    ...bounds,
    icon: paths.icon,
    minWidth: 960,
    minHeight: 600,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#111318' : '#f6f7f9',
    webPreferences: { preload: paths.preload, sandbox: true, contextIsolation: true, spellcheck: false },
  });
  if (maximized) window.maximize();
  app.on('second-instance', () => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.show();
  });
  rememberPlacement(window);
  saveBeforeClosing(window, application);
  watchForMishaps(window, application);
  confinePage(window.webContents);
  connect(window.webContents, application);
  connectMenus(window.webContents);
  openings.connect(window.webContents);
  await window.loadURL(page);
}

// The lock belongs to this folder, so there is one window for each library.
app.setPath('userData', path.join(dataFolder(), 'window'));
if (app.requestSingleInstanceLock()) {
  registerScheme();
  const openings = collectOpenings();
  void app.whenReady().then(() => openWindow(openings));
} else app.exit();
