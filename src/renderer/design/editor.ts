import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { range } from '../../engine/base/arrays';
import { entriesOf, LISTS, NOTHING, textOf, type ListName, type Selection } from '../../engine/editing/entries';
import type { Box } from '../../engine/map/geometry';
import type { ScenarioDocument } from '../../engine/scenario/schema';
import { useWorkspace } from '../workspace/workspace';

/** Nodes that are being clicked in turn, to link them or to lead a flow through them. */
export interface Picking {
  purpose: 'link' | 'flow';
  nodes: number[];
  /** The flow to reroute; without it a new one is added. */
  flow?: number;
}

/** What the rest of the Network screen can ask of the canvas. */
export interface Camera {
  visible(): Box;
  reveal(selection: Selection): void;
  fitAll(): void;
  focus(): void;
}

/** The state of the Network screen. */
export const useEditor = defineStore('editor', () => {
  const workspace = useWorkspace();
  const selection = shallowRef(NOTHING);
  const picking = shallowRef<Picking>();
  const table = ref<ListName | 'problems'>('flows');
  const tableOpen = ref(true);
  const camera = shallowRef<Camera>();
  /** A request to put the cursor in the inspector, in the field at this place in the entry or else the first. */
  const wantedField = shallowRef<{ place: readonly (string | number)[] }>();

  const countOf = (list: ListName) => entriesOf(workspace.document, list).length;
  const selectedLists = computed(() => LISTS.filter((list) => selection.value[list].length > 0));

  // Indices mean other entries once any have come or gone.
  watch(
    () => [workspace.id, ...LISTS.map(countOf)].join(),
    () => ([selection.value, picking.value] = [NOTHING, undefined]),
    { flush: 'sync' },
  );

  function select(list: ListName, indices: readonly number[]): void {
    selection.value = { ...NOTHING, [list]: indices };
  }

  function toggle(list: ListName, index: number): void {
    const chosen = selection.value[list];
    const next = chosen.includes(index) ? chosen.filter((other) => other !== index) : [...chosen, index];
    selection.value = { ...selection.value, [list]: next };
  }

  /** Selects an entry and brings it into view, on the canvas and in its table. */
  function goTo(list: ListName, index: number): void {
    workspace.screen = 'design';
    select(list, [index]);
    if (table.value !== 'problems') table.value = list;
    camera.value?.reveal(selection.value);
  }

  /** Makes an edit, and selects what it added. */
  function add(label: string, next: ScenarioDocument): void {
    const before = LISTS.map(countOf);
    void workspace.edit(label, next);
    const added = LISTS.map((list, i) => [list, range(countOf(list)).slice(before[i])] as const);
    selection.value = { ...NOTHING, ...Object.fromEntries(added) };
  }

  /** Puts the cursor on what the map shows of the selected node, or else in the inspector's first field. */
  function editLabel(): void {
    const { nodes } = selection.value;
    const named = nodes.length === 1 && textOf(entriesOf(workspace.document, 'nodes')[nodes[0]].name) !== '';
    wantedField.value = { place: named ? ['name'] : [] };
  }

  function selectAll(): void {
    selection.value = { ...NOTHING, nodes: range(countOf('nodes')), links: range(countOf('links')) };
  }

  function clear(): void {
    [selection.value, picking.value] = [NOTHING, undefined];
  }

  return {
    selection,
    selectedLists,
    picking,
    table,
    tableOpen,
    camera,
    wantedField,
    countOf,
    select,
    toggle,
    editLabel,
    selectAll,
    clear,
    goTo,
    add,
  };
});
