import { ref, watch } from 'vue';
import type { Bridge } from '../../main/desktop/channels';
import { noteGesture } from '../host/once';
import { useLibrary } from '../library/library';
import { finishTyping, isTyping, useWindowEvent } from '../widgets/keyboard';
import { useNotices } from '../workspace/notices';
import { useWorkspace } from '../workspace/workspace';
import { useActions } from './actions';
import { useFront } from './front';
import { useLosses } from './losses';

const TYPING_LABELS: Record<string, string | undefined> = { undo: 'Undo typing', redo: 'Redo typing' };

/** Ties the page to the Electron window: menus, files to open, mishaps and closing. */
export function useDesktopEvents(desktop: Bridge, fieldKeepsUndo: () => boolean): void {
  const workspace = useWorkspace();
  const front = useFront();
  const library = useLibrary();
  const actions = useActions();
  const losses = useLosses();
  const { attempt, tell } = useNotices();

  // On macOS a text field has no undo of its own: the key goes to the menu.
  const typed = ref(false);
  useWindowEvent('input', () => (typed.value = isTyping()));
  useWindowEvent('focusout', () => (typed.value = false));
  const inDraft = () => workspace.typing || (typed.value && isTyping() && fieldKeepsUndo());

  desktop.onAction((id) => {
    noteGesture(false);
    // Nothing else reaches a field's own history.
    if (TYPING_LABELS[id] && inDraft()) document.execCommand(id);
    else actions.run(id);
  });
  const menus = () =>
    actions.all.map((action) => {
      const label = TYPING_LABELS[action.id];
      return label && inDraft() ? { ...action, label, enabled: true } : action;
    });
  // As text, which drops the functions and changes only when the menus do.
  watch(
    () => JSON.stringify(library.ready ? menus() : []),
    (text) => desktop.setMenus(JSON.parse(text) as typeof actions.all),
  );

  watch(
    () => library.ready,
    () =>
      desktop.onOpen((paths) => {
        noteGesture(false);
        void attempt(() => library.openPath(...paths));
      }),
    { once: true },
  );
  desktop.onMishap((messages) => messages.forEach((message) => tell(message, 'bad')));
  desktop.onClosing(async () => {
    finishTyping();
    await front.value.saved().catch(() => undefined);
    return losses();
  });
}
