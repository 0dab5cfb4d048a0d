import path from 'node:path';
import { app, BrowserWindow } from 'electron';
import { Application } from '../commands/application';
import { dataFolder, installedSetup, paths } from '../paths';
import { connect } from './ipc';

app.setPath('userData', path.join(dataFolder(), 'window'));

void app.whenReady().then(async () => {
  const application = new Application(installedSetup());
  app.on('window-all-closed', () => app.quit());
  // Idle worker threads would keep the process alive.
  app.once('will-quit', (event) => {
    event.preventDefault();
    void application.close().finally(() => app.exit());
  });

  const window = new BrowserWindow({
    width: 1440,
    height: 900,
    webPreferences: { preload: paths.preload, sandbox: true, contextIsolation: true },
  });
  window.webContents
    .on('will-navigate', (event) => event.preventDefault())
    .setWindowOpenHandler(() => ({ action: 'deny' }));
  connect(window.webContents, application);
  const developmentServer = app.isPackaged ? undefined : process.env.ELECTRON_RENDERER_URL;
  await (developmentServer
    ? window.loadURL(developmentServer)
    : window.loadFile(path.join(paths.renderer, 'index.html')));
});
