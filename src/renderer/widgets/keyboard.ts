import { onBeforeUnmount, onMounted } from 'vue';

export function useWindowEvent<Name extends keyof WindowEventMap>(
  name: Name,
  listener: (event: WindowEventMap[Name]) => void,
): void {
  onMounted(() => window.addEventListener(name, listener));
  onBeforeUnmount(() => window.removeEventListener(name, listener));
}

export const isTyping = () =>
  document.activeElement?.matches('textarea, select, input:not([type=checkbox], [type=radio])') ?? false;

/** Fields enter their text when they lose the cursor. */
export function finishTyping(): void {
  if (isTyping() && document.activeElement instanceof HTMLElement) document.activeElement.blur();
}

const onMac = navigator.userAgent.includes('Mac');

/** A key press as Electron's menus spell it, such as "CmdOrCtrl+Shift+Z". */
export function shortcutOf(event: KeyboardEvent): string {
  const key = event.key === 'Backspace' ? 'Delete' : event.key.length === 1 ? event.key.toUpperCase() : event.key;
  // Some layouts need Shift for a digit.
  const shifted = event.shiftKey && !/^\d$/.test(key);
  const held = [(event.ctrlKey || event.metaKey) && 'CmdOrCtrl', event.altKey && 'Alt', shifted && 'Shift'];
  const shortcut = [...held, key].filter(Boolean).join('+');
  return shortcut === 'CmdOrCtrl+Y' ? 'CmdOrCtrl+Shift+Z' : shortcut;
}

export const showShortcut = (shortcut: string) => shortcut.replace('CmdOrCtrl+', onMac ? '⌘' : 'Ctrl+');
