import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Report } from '../main/commands/table';
import { CHANNELS, type Bridge } from '../main/desktop/channels';

/** Electron before 29 has no webUtils, and puts the path on the file itself. */
const files = webUtils as typeof webUtils | undefined;

const bridge: Bridge = {
  call: (id, name, input) => ipcRenderer.invoke(CHANNELS.call, id, name, input),
  cancel: (id) => ipcRenderer.send(CHANNELS.cancel, id),
  onReport: (listener) => void ipcRenderer.on(CHANNELS.report, (_, id: number, report: Report) => listener(id, report)),
  pathOf: (file) => files?.getPathForFile(file) ?? ('path' in file ? String(file.path) : ''),
  setMenus: (actions) => ipcRenderer.send(CHANNELS.menus, actions),
  onAction: (listener) => void ipcRenderer.on(CHANNELS.action, (_, id: string) => listener(id)),
  onOpen: (listener) => ipcRenderer.on(CHANNELS.open, (_, paths: string[]) => listener(paths)).send(CHANNELS.open),
  onMishap: (listener) =>
    ipcRenderer.on(CHANNELS.mishap, (_, messages: string[]) => listener(messages)).send(CHANNELS.mishap),
  onClosing: (save) =>
    void ipcRenderer.on(
      CHANNELS.closing,
      () => void save().then((losses) => ipcRenderer.send(CHANNELS.closing, losses)),
    ),
};

contextBridge.exposeInMainWorld('tailplan', bridge);
