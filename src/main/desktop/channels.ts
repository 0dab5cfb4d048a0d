import type { Outcome, Report } from '../commands/table';

export const CHANNELS = {
  call: 'tailplan:call',
  cancel: 'tailplan:cancel',
  report: 'tailplan:report',
  menus: 'tailplan:menus',
  action: 'tailplan:action',
  open: 'tailplan:open',
  mishap: 'tailplan:mishap',
  closing: 'tailplan:closing',
} as const;

/** The page owns the list of actions; the desktop only shows it. */
export interface MenuAction {
  id: string;
  menu: 'File' | 'Open recent' | 'Edit' | 'Design' | 'View' | 'Help';
  label: string;
  shortcut?: string;
  enabled: boolean;
  checked?: boolean;
}

/** All that the page can reach of the desktop, as `window.tailplan`. */
export interface Bridge {
  call(id: number, name: string, input: unknown): Promise<Outcome>;
  cancel(id: number): void;
  onReport(listener: (id: number, report: Report) => void): void;
  /** The path of a file that was chosen or dropped. */
  pathOf(file: File): string;
  setMenus(actions: MenuAction[]): void;
  onAction(listener: (id: string) => void): void;
  /** Files that the system asks to have opened. Those that came earlier are sent at once. */
  onOpen(listener: (paths: string[]) => void): void;
  /** What went wrong outside the page, in words for the user. */
  onMishap(listener: (messages: string[]) => void): void;
  /** The window waits for `save` before it closes. That gives what would still be lost, which the user is asked about. */
  onClosing(save: () => Promise<string[]>): void;
}
