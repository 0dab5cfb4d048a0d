import { Menu, type MenuItemConstructorOptions, type WebContents } from 'electron';
import { z } from 'zod';
import { CHANNELS, type MenuAction } from './channels';

const actionsSchema = z
  .array(
    z.strictObject({
      id: z.string(),
      menu: z.enum(['File', 'Open recent', 'Edit', 'Design', 'View', 'Help']),
      label: z.string(),
      shortcut: z
        .string()
        .regex(/^(CmdOrCtrl\+)?(Shift\+)?([A-Z0-9]|F[12]|Delete)$/)
        .optional(),
      enabled: z.boolean(),
      checked: z.boolean().optional(),
    }),
  )
  .max(200);

const onMac = process.platform === 'darwin';
const separator = { type: 'separator' } as const;

function showMenus(page: WebContents, actions: MenuAction[]): void {
  const itemOf = ({ id, label, shortcut, enabled, checked }: MenuAction): MenuItemConstructorOptions => ({
    id,
    label: label.replaceAll('&', '&&'),
    enabled,
    ...(checked === undefined ? {} : { type: 'checkbox', checked }),
    // The page handles the keys. macOS always registers them, and would take plain letters from text fields.
    accelerator: onMac && !shortcut?.startsWith('CmdOrCtrl') ? undefined : shortcut,
    registerAccelerator: false,
    // A page may show a file dialog only after a gesture, which the empty script counts as.
    click: () => void page.executeJavaScript('0', true).then(() => page.send(CHANNELS.action, id)),
  });
  const items = (menu: MenuAction['menu']) => actions.filter((action) => action.menu === menu).map(itemOf);
  const recent = items('Open recent');
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(onMac ? [{ role: 'appMenu' } as const] : []),
      {
        label: '&File',
        submenu: [
          ...items('File'),
          { label: 'Open recent', enabled: recent.length > 0, submenu: recent },
          separator,
          { role: onMac ? 'close' : 'quit' },
        ],
      },
      {
        label: '&Edit',
        submenu: [
          ...items('Edit'),
          separator,
          { role: 'cut' },
          { role: 'copy' },
          { role: 'paste' },
          { role: 'selectAll' },
        ],
      },
      { label: '&Network', submenu: items('Design') },
      {
        label: '&View',
        submenu: [
          ...items('View'),
          separator,
          { role: 'zoomIn' },
          { role: 'zoomOut' },
          { role: 'resetZoom' },
          { role: 'togglefullscreen' },
        ],
      },
      ...(onMac ? [{ role: 'windowMenu' } as const] : []),
      { label: '&Help', role: 'help', submenu: items('Help') },
    ]),
  );
}

export function connectMenus(page: WebContents): void {
  showMenus(page, []);
  page.ipc.on(CHANNELS.menus, (_, message: unknown) => {
    const actions = actionsSchema.safeParse(message);
    if (actions.success) showMenus(page, actions.data);
  });
  page.on('context-menu', (_, { isEditable }) => {
    if (isEditable) Menu.buildFromTemplate([{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }]).popup();
  });
}
