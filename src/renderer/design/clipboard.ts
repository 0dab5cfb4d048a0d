import { plural } from '../../engine/base/display';
import { entriesOf, type Entry, type ListName } from '../../engine/editing/entries';
import { copyFragment, readFragment } from '../../engine/editing/fragment';
import { withPositions } from '../../engine/editing/positions';
import { pasteSheet, type Anchor } from '../../engine/editing/sheet';
import { listFor } from '../../engine/editing/sheet-header';
import { cellsOfSheetText, sheetTextOf } from '../../engine/editing/sheet-text';
import { call } from '../host';
import { isTyping, useWindowEvent } from '../widgets/keyboard';
import { useNotices } from '../workspace/notices';
import { useWorkspace } from '../workspace/workspace';
import { useEditor } from './editor';
import { useEdits } from './edits';

/** A copy carries a piece of scenario under this type, beside the rows that a spreadsheet takes. */
const FRAGMENT = 'application/x-tailplan+json';

/** Spreadsheets end even a single cell with a line break. */
export const sheetText = (event: ClipboardEvent) =>
  (event.clipboardData?.getData('text/plain') ?? '').replace(/\r?\n$/, '');
export const hasManyCells = (text: string) => /[\t\n]/.test(text);

const isAlike = (a: Entry, b: Entry) => JSON.stringify({ ...a, position: 0 }) === JSON.stringify({ ...b, position: 0 });

export function useSheetPaste() {
  const workspace = useWorkspace();
  const editor = useEditor();
  const notices = useNotices();

  return (list: ListName, text: string, anchor?: Anchor) =>
    notices.attempt(async () => {
      const { document } = workspace;
      const notes = new Set<string>();
      const pasted = pasteSheet(document, list, cellsOfSheetText(text), { anchor, tell: (note) => notes.add(note) });
      const [before, after] = [entriesOf(document, list), entriesOf(pasted, list)];
      const nodes = editor.countOf('nodes');
      const newNodes = entriesOf(pasted, 'nodes').length - nodes;
      // A first network is laid out before it is entered, so that one undo takes it back.
      const isFirst = nodes === 0 && list === 'links' && newNodes > 0;
      const next = isFirst ? withPositions(pasted, await call('design.arrange', { document: pasted })) : pasted;
      if (workspace.document !== document) throw new Error('Nothing was pasted, since the scenario changed meanwhile.');
      void workspace.edit('Paste cells', next);
      editor.table = list;
      const changed = before.filter((entry, i) => !isAlike(entry, after[i])).length;
      const added = `${plural(after.length - before.length, list.slice(0, -1))}${list === 'links' && newNodes > 0 ? ` and ${plural(newNodes, 'node')}` : ''}`;
      notices.tell(
        [`Pasted, adding ${added}${changed > 0 ? `, and changing ${changed}` : ''}.`, ...notes].join(' '),
        notes.size > 0 ? 'doubt' : 'plain',
      );
      if (newNodes > 0) editor.camera?.fitAll();
    });
}

/** Outside text fields, the clipboard carries a piece of scenario, or the cells of a spreadsheet. */
export function useClipboard(): void {
  const workspace = useWorkspace();
  const editor = useEditor();
  const edits = useEdits();
  const notices = useNotices();
  const pasteCells = useSheetPaste();

  function copy(event: ClipboardEvent): void {
    if (isTyping() || editor.selectedLists.length === 0 || getSelection()?.toString()) return;
    event.preventDefault();
    const { selection, selectedLists } = editor;
    const list = selectedLists.find((selected) => selected === editor.table) ?? selectedLists[0];
    event.clipboardData?.setData('text/plain', sheetTextOf(workspace.document, list, selection[list]));
    event.clipboardData?.setData(FRAGMENT, JSON.stringify(copyFragment(workspace.document, selection)));
    if (event.type === 'cut') void edits.remove();
  }

  useWindowEvent('copy', copy);
  useWindowEvent('cut', copy);
  useWindowEvent('paste', (event) => {
    if (isTyping() || event.defaultPrevented) return;
    event.preventDefault();
    const text = sheetText(event);
    const fragment = readFragment(event.clipboardData?.getData(FRAGMENT) || text);
    void notices.attempt(() => {
      if (fragment) return edits.paste(fragment);
      const shown = editor.table === 'problems' ? undefined : editor.table;
      const list = hasManyCells(text) ? listFor(cellsOfSheetText(text), workspace.document, shown) : undefined;
      if (list) return pasteCells(list, text);
      return notices.tell('There is nothing to paste here. Copy part of a network, or rows of a spreadsheet.');
    });
  });
}
