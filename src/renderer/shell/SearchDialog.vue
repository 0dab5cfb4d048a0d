<script setup lang="ts">
import { computed, onMounted, ref, useTemplateRef, watch } from 'vue';
import { entriesOf, LISTS, textOf } from '../../engine/editing/entries';
import { useEditor } from '../design/editor';
import { useEdits } from '../design/edits';
import { titleOf } from '../design/titles';
import { useHelp } from '../help/help';
import { PLACES } from '../help/places';
import { useLibrary } from '../library/library';
import { STUDY_KINDS, useStudies } from '../studies/studies';
import { showShortcut } from '../widgets/keyboard';
import { TERMS } from '../widgets/terms';
import { useNotices } from '../workspace/notices';
import { useWorkspace } from '../workspace/workspace';
import { useActions } from './actions';

interface Hit {
  label: string;
  aside: string;
  run: (adding: boolean) => unknown;
}

const MOST_HITS = 50;
const workspace = useWorkspace();
const library = useLibrary();
const editor = useEditor();
const edits = useEdits();
const actions = useActions();
const help = useHelp();
const { attempt } = useNotices();
const dialog = useTemplateRef<HTMLDialogElement>('dialog');
const query = ref('');
const active = ref(0);

const entries = LISTS.flatMap((list) =>
  entriesOf(workspace.document, list).map((entry, index): Hit => ({
    label: titleOf(list, entry),
    aside: entry.name === undefined ? '' : textOf(entry.id),
    run(adding) {
      if (editor.picking && list === 'nodes') edits.pickNode(index);
      else if (adding) editor.toggle(list, index);
      else editor.goTo(list, index);
      editor.camera?.focus();
    },
  })),
);
const commands = actions.all
  .filter(({ enabled, id }) => enabled && id !== 'search')
  .map(({ id, label, shortcut = '' }): Hit => ({ label, aside: showShortcut(shortcut), run: () => actions.run(id) }));
const scenarios = library.scenarios.map(({ id, name }): Hit => ({
  label: name,
  aside: 'scenario',
  run: () => workspace.open(id),
}));
const studies = library.studies.map(({ id, name, kind }): Hit => ({
  label: name,
  aside: STUDY_KINDS[kind].toLowerCase(),
  run: () => useStudies().open(id),
}));
const terms = TERMS.map((term): Hit => ({
  label: term.names.join(', '),
  aside: 'term',
  run: () => help.explain(term),
}));

/** "zurich" finds Zürich. */
const plain = (text: string) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

const hits = computed(() => {
  const wanted = plain(query.value).trim();
  if (wanted === '') return commands;
  const found = [...entries, ...commands, ...scenarios, ...studies, ...terms].filter(({ label, aside }) => {
    const text = plain(`${label} ${aside}`);
    return wanted.split(/\s+/).every((word) => text.includes(word));
  });
  const exact = ({ label, aside }: Hit) =>
    Number(aside !== 'term' && [label, label.replace(/^Node /, ''), aside].map(plain).includes(wanted));
  const inManual: Hit = {
    label: `Look for “${query.value.trim()}” in the manual`,
    aside: 'help',
    run: () => (help.topic = { ...PLACES.guides, query: wanted }),
  };
  return [...found.sort((a, b) => exact(b) - exact(a)).slice(0, MOST_HITS), inManual];
});

function choose(hit: Hit | undefined, adding: boolean): void {
  if (!hit) return;
  dialog.value?.close();
  actions.searching = false;
  void attempt(() => hit.run(adding));
}

const move = (by: number) => (active.value = (active.value + by + hits.value.length) % hits.value.length || 0);
watch(query, () => (active.value = 0));
watch(active, () => document.getElementById(`hit-${active.value}`)?.scrollIntoView({ block: 'nearest' }));
onMounted(() => dialog.value?.showModal());
</script>

<template>
  <dialog ref="dialog" aria-label="Search" @cancel="actions.searching = false" @click.self="actions.searching = false">
    <input
      v-model="query"
      role="combobox"
      aria-label="Search"
      aria-controls="hits"
      aria-expanded="true"
      :aria-activedescendant="`hit-${active}`"
      placeholder="Find a node, link, flow, scenario, command or term"
      spellcheck="false"
      @keydown.down.prevent="move(1)"
      @keydown.up.prevent="move(-1)"
      @keydown.enter.prevent="choose(hits[active], $event.shiftKey)"
    />
    <ul id="hits" role="listbox" aria-label="Matches">
      <li
        v-for="(hit, i) in hits"
        :id="`hit-${i}`"
        :key="i"
        role="option"
        :aria-selected="i === active"
        @click="choose(hit, $event.shiftKey)"
      >
        <span>{{ hit.label }}</span>
        <span class="soft">{{ hit.aside }}</span>
      </li>
    </ul>
    <p class="soft">Shift+Enter adds to the selection.</p>
  </dialog>
</template>

<style scoped>
dialog {
  width: 520px;
  margin-top: 12vh;
  padding: 0;
  border: 1px solid var(--line);
  border-radius: 10px;
  background: var(--panel);
  box-shadow: var(--shadow);
  color: inherit;
}
input {
  width: 100%;
  height: 42px;
  padding: 0 14px;
  border-width: 0 0 1px;
  border-radius: 0;
  outline: none;
}
ul {
  max-height: 50vh;
  margin: 0;
  padding: 4px;
  overflow-y: auto;
}
li {
  display: flex;
  gap: 12px;
  justify-content: space-between;
  padding: 5px 10px;
  border-radius: var(--radius);
  cursor: pointer;
  overflow-wrap: anywhere;
}
li:hover,
li[aria-selected='true'] {
  background: var(--accent-wash);
}
p {
  padding: 6px 14px;
  font-size: 12px;
}
</style>
