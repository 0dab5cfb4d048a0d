import { watch } from 'vue';
import { nameOf } from '../../engine/editing/entries';
import { useEditor } from '../design/editor';
import { unheard } from '../host';
import { outage, reconnections, shareAddress } from '../host/connection';
import { useLibrary } from '../library/library';
import { finishTyping, isTyping, shortcutOf, useWindowEvent } from '../widgets/keyboard';
import { useNotices } from '../workspace/notices';
import { useWorkspace } from '../workspace/workspace';
import { useActions } from './actions';
import { keepFirstClicks, tameDoubleClicks } from './clicks';
import { useDesktopEvents } from './desktop-events';
import { useFront } from './front';
import { useLosses } from './losses';

/** Ties the page to its window: keys, clicks, dropped files, the title and the host's own events. */
export function useWindowEvents(): void {
  const workspace = useWorkspace();
  const front = useFront();
  const library = useLibrary();
  const editor = useEditor();
  const actions = useActions();
  const { attempt, tell } = useNotices();

  const inDialog = () => document.querySelector('dialog[open]') !== null;
  const designing = () => workspace.id !== undefined && workspace.screen === 'design';

  /** A text field keeps plain keys and Select All, and Undo while it holds a draft. */
  function belongsToField(shortcut: string): boolean {
    if (shortcut.endsWith('+Z')) return workspace.typing || actions.searching || !designing();
    if (shortcut === 'F1') return false;
    return shortcut === 'CmdOrCtrl+A' || !shortcut.startsWith('CmdOrCtrl');
  }

  useWindowEvent('keydown', (event) => {
    if (event.defaultPrevented || !event.key || !library.ready || inDialog()) return;
    const shortcut = shortcutOf(event);
    if (shortcut === 'Escape' && designing()) {
      if (!isTyping()) editor.clear();
      return editor.camera?.focus();
    }
    const wanted = event.key === '?' ? 'F1' : shortcut === 'CmdOrCtrl+F' ? 'CmdOrCtrl+K' : shortcut;
    const action = actions.all.find((candidate) => candidate.shortcut === wanted && candidate.enabled);
    if (!action || (isTyping() && belongsToField(shortcut))) return;
    event.preventDefault();
    actions.run(action.id);
  });

  const carriesFiles = (event: DragEvent) => event.dataTransfer?.types.includes('Files');
  useWindowEvent('dragover', (event) => carriesFiles(event) && event.preventDefault());
  useWindowEvent('drop', (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    finishTyping();
    void attempt(() => library.openFiles([...(event.dataTransfer?.files ?? [])]));
  });
  useWindowEvent('focus', () => outage.value ?? void attempt(library.refresh));

  watch(
    () => (front.value.id === undefined ? 'Tailplan' : `${nameOf(front.value.document)} – Tailplan`),
    (title) => (document.title = title),
  );

  watch(unheard, (report) => report && tell(report.warning, 'doubt'), { flush: 'sync' });
  watch(reconnections, () => attempt(library.ready ? library.refresh : library.start));
  keepFirstClicks();
  tameDoubleClicks();

  if (window.tailplan) return useDesktopEvents(window.tailplan, () => inDialog() || belongsToField('CmdOrCtrl+Z'));
  shareAddress();
  const losses = useLosses();
  useWindowEvent('beforeunload', (event) => {
    finishTyping();
    if (losses().length > 0) event.preventDefault();
  });
}
