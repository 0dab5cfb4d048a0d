import Papa from 'papaparse';
import { plural } from '../../engine/display';
import { InputError } from '../../engine/input-error';
import { entriesOf, type ListName } from '../../engine/scenario/editing/entries';
import { copyFragment, readFragment } from '../../engine/scenario/editing/fragment';
import { pasteSheet, type Anchor } from '../../engine/scenario/editing/sheet';
import { isTyping, useWindowEvent } from '../shell/keyboard';
import { useNotices } from '../workspace/notices';
import { useWorkspace } from '../workspace/workspace';
import { useEditor } from './editor';
import { useEdits } from './edits';

/** Spreadsheets end even a single cell with a line break. */
export const sheetText = (event: ClipboardEvent) =>
  (event.clipboardData?.getData('text/plain') ?? '').replace(/\r?\n$/, '');
export const hasManyCells = (text: string) => /[\t\n]/.test(text);

export function useSheetPaste() {
  const workspace = useWorkspace();
  const editor = useEditor();
  const edits = useEdits();
  const notices = useNotices();

  return (list: ListName, text: string, anchor?: Anchor) =>
    notices.attempt(async () => {
      const { data, errors } = Papa.parse<string[]>(text.replace(/\r\n?/g, '\n'), { delimiter: '\t' });
      if (errors.length > 0) throw new InputError(`Nothing was pasted. ${errors[0].message}.`);
      const [nodes, entries] = [editor.countOf('nodes'), editor.countOf(list)];
      const next = pasteSheet(workspace.document, list, data, anchor);
      void workspace.edit('Paste cells', next);
      const newNodes = list === 'links' ? entriesOf(next, 'nodes').length - nodes : 0;
      const added = plural(entriesOf(next, list).length - entries, list.slice(0, -1));
      notices.tell(`Pasted, adding ${added}${newNodes > 0 ? ` and ${plural(newNodes, 'node')}` : ''}.`);
      if (nodes === 0 && newNodes > 0) await edits.arrange('automatic');
      else if (editor.countOf('nodes') > nodes) editor.camera?.fitAll();
    });
}

/** Outside text fields, the clipboard carries a piece of scenario as JSON, or cells for the table that is showing. */
export function useClipboard(): void {
  const workspace = useWorkspace();
  const editor = useEditor();
  const edits = useEdits();
  const notices = useNotices();
  const pasteCells = useSheetPaste();

  function copy(event: ClipboardEvent): void {
    if (isTyping() || editor.selectedLists.length === 0 || getSelection()?.toString()) return;
    event.preventDefault();
    event.clipboardData?.setData('text/plain', JSON.stringify(copyFragment(workspace.document, editor.selection)));
    if (event.type === 'cut') void edits.remove();
  }

  useWindowEvent('copy', copy);
  useWindowEvent('cut', copy);
  useWindowEvent('paste', (event) => {
    if (isTyping() || event.defaultPrevented) return;
    event.preventDefault();
    const text = sheetText(event);
    const fragment = readFragment(text);
    if (fragment) void notices.attempt(() => edits.paste(fragment));
    else if (hasManyCells(text) && editor.table !== 'problems') void pasteCells(editor.table, text);
    else notices.tell('There is nothing to paste here. Copy part of a network, or rows of a spreadsheet.');
  });
}
