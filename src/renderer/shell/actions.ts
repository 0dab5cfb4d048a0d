import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import { keysOf } from '../../engine/document/choices';
import { capitalised } from '../../engine/planning/answers/wording';
import type { MenuAction } from '../../main/desktop/channels';
import { useEditor } from '../design/editor';
import { useEdits } from '../design/edits';
import { useHealth } from '../health/health';
import { useHelp } from '../help/help';
import { PLACES } from '../help/places';
import { useCluster } from '../jobs/cluster';
import { useLibrary } from '../library/library';
import { usePlans } from '../plan/plans';
import { useStudies } from '../studies/studies';
import { finishTyping } from '../widgets/keyboard';
import { useNotices } from '../workspace/notices';
import { THEMES } from '../workspace/theme';
import { SCREENS, useWorkspace } from '../workspace/workspace';
import { useFront } from './front';

export type Action = MenuAction & { run: () => unknown };
type Row = [id: string, label: string, run: () => unknown, enabled: boolean, shortcut?: string];

const inMenu = (menu: Action['menu'], rows: Row[]): Action[] =>
  rows.map(([id, label, run, enabled, shortcut]) => ({ id, menu, label, run, enabled, shortcut }));

/** The one list behind the menus, the shortcuts, the toolbar and the search box. */
export const useActions = defineStore('actions', () => {
  const workspace = useWorkspace();
  const studies = useStudies();
  const front = useFront();
  const library = useLibrary();
  const editor = useEditor();
  const edits = useEdits();
  const notices = useNotices();
  const help = useHelp();
  const searching = ref(false);
  const libraryShown = ref(true);
  /** Counts requests to put the cursor in the scenario's name. */
  const renames = ref(0);

  function showRuns(): void {
    [useHealth().view, workspace.screen] = ['runs', 'health'];
  }

  const all = computed((): Action[] => {
    const open = workspace.id !== undefined;
    const anyOpen = front.value.id !== undefined;
    const noun = studies.kind === undefined ? 'scenario' : 'study';
    const designing = open && workspace.screen === 'design';
    const hasNodes = designing && editor.countOf('nodes') > 0;
    const hasSelection = designing && editor.selectedLists.length > 0;
    const { redoLabel, travel } = front.value;
    const { lastDeleted } = library;
    const undoLabel = lastDeleted ? `Deleting “${lastDeleted.name}”` : front.value.undoLabel;
    const undo = () => (lastDeleted ? library.restore(lastDeleted) : travel('undo'));
    const step = (verb: string, label = '') => `${verb} ${label.charAt(0).toLowerCase()}${label.slice(1)}`.trim();
    return [
      ...inMenu('File', [
        ['new', 'New scenario', library.addBlank, true, 'CmdOrCtrl+N'],
        ['new-butterfly', 'New wireless butterfly', () => library.addStudy('butterfly'), true],
        ['new-access', 'New shared-access channel', () => library.addStudy('access'), true],
        ['open', 'Open file…', library.chooseAndOpen, true, 'CmdOrCtrl+O'],
        ['save', 'Save now', front.value.saved, anyOpen, 'CmdOrCtrl+S'],
        ['rename', `Rename ${noun}`, () => renames.value++, anyOpen, 'F2'],
        ['duplicate-scenario', `Duplicate ${noun}`, library.duplicate, anyOpen],
        ['export', 'Export scenario…', library.exportOpen, open, 'CmdOrCtrl+E'],
        ['report', 'Report…', () => usePlans().show({ report: true }), open],
        ['delete-scenario', `Delete ${noun}`, library.remove, anyOpen],
        ['cluster', 'Where simulations run…', () => (useCluster().asking = true), true],
      ]),
      ...inMenu(
        'Open recent',
        library.recentFiles.map((path) => [`recent ${path}`, path, () => library.openPath(path), true]),
      ),
      ...inMenu('Edit', [
        ['undo', step('Undo', undoLabel), undo, undoLabel !== undefined, 'CmdOrCtrl+Z'],
        ['redo', step('Redo', redoLabel), () => travel('redo'), redoLabel !== undefined, 'CmdOrCtrl+Shift+Z'],
        ['duplicate', 'Duplicate selection', edits.duplicate, hasSelection, 'CmdOrCtrl+D'],
        ['delete', 'Delete selection', edits.remove, hasSelection, 'Delete'],
        ['search', 'Search…', () => (searching.value = true), true, 'CmdOrCtrl+K'],
      ]),
      ...inMenu('Design', [
        ['add-node', 'Add node', () => edits.addNode(), designing, 'N'],
        ['add-link', 'Add link', () => edits.connect('link'), hasNodes, 'L'],
        ['add-flow', 'Add flow', () => edits.connect('flow'), hasNodes, 'F'],
        ['add-target', 'Add target', edits.addTarget, hasNodes, 'T'],
        ['select-all', 'Select the whole network', editor.selectAll, hasNodes, 'CmdOrCtrl+A'],
        ['arrange', 'Arrange automatically', () => edits.arrange('automatic'), hasNodes],
        ['arrange-map', 'Arrange by longitude and latitude', () => edits.arrange('geographic'), hasNodes],
        ['fit', 'Fit to view', () => editor.camera?.fitAll(), hasNodes, '0'],
        ['buy', 'Find what to buy', () => usePlans().buy(), open],
      ]),
      ...inMenu('View', [
        ...keysOf(SCREENS).map((screen, i): Row => [
          screen,
          SCREENS[screen],
          () => (workspace.screen = screen),
          open,
          `CmdOrCtrl+${i + 1}`,
        ]),
        ['results', 'Runs and sweeps', showRuns, open, 'CmdOrCtrl+6'],
        ['library', 'Show or hide the library', () => (libraryShown.value = !libraryShown.value), true, 'CmdOrCtrl+B'],
      ]),
      ...inMenu(
        'View',
        THEMES.map((theme) => [theme, `${capitalised(theme)} theme`, () => (workspace.theme = theme), true]),
      ).map((action) => ({ ...action, checked: action.id === workspace.theme })),
      ...inMenu('Help', [
        ['help', 'Help', () => help.openHere(studies.kind ?? (open ? workspace.screen : undefined)), true, 'F1'],
        ['tutorial', 'Tutorial', () => (help.topic = PLACES.tutorial), true],
        ['guides', 'Guides by task', () => (help.topic = PLACES.guides), true],
        ['terms', 'Terms', help.explain, true],
      ]),
    ];
  });

  const find = (id: string) => all.value.find((action) => action.id === id);

  function run(id: string): void {
    // Help is about the field that has the cursor.
    if (workspace.typing && id !== 'help') finishTyping();
    const action = find(id);
    if (action?.enabled) void notices.attempt(action.run);
  }

  return { all, searching, libraryShown, renames, find, run };
});
