<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { baseName } from '../host/files';
import { STUDY_KINDS, useStudies } from '../studies/studies';
import { useNotices } from '../workspace/notices';
import { useWorkspace } from '../workspace/workspace';
import DamagedDialog from './DamagedDialog.vue';
import { useLibrary, type Item } from './library';

const library = useLibrary();
const workspace = useWorkspace();
const { attempt } = useNotices();
const study = useStudies();
const examined = shallowRef<Item>();
const EXPLORERS = ['butterfly', 'access'] as const;
const shelves = computed(() =>
  Object.entries({
    Traces: library.studies.filter(({ kind }) => kind === 'trace'),
    Studies: library.studies.filter(({ kind }) => kind !== 'trace'),
  }).filter(([, entries]) => entries.length > 0),
);
</script>

<template>
  <nav class="library" aria-label="Library">
    <div class="start">
      <button aria-label="New scenario" @click="attempt(library.addBlank)">New</button>
      <button @click="attempt(library.chooseAndOpen)">Open file…</button>
    </div>
    <h2 v-if="library.scenarios.length > 0">Scenarios</h2>
    <ul aria-label="Scenarios">
      <li v-for="{ id, name } in library.scenarios" :key="id">
        <button :aria-current="id === workspace.id" :title="name" @click="attempt(() => workspace.open(id))">
          {{ name }}
        </button>
      </li>
    </ul>
    <template v-for="[title, entries] in shelves" :key="title">
      <h2>{{ title }}</h2>
      <ul :aria-label="title">
        <li v-for="{ id, name } in entries" :key="id">
          <button :aria-current="id === study.id" :title="name" @click="attempt(() => study.open(id))">
            {{ name }}
          </button>
        </li>
      </ul>
    </template>
    <template v-if="library.damaged.length > 0">
      <h2>Damaged</h2>
      <ul aria-label="Damaged">
        <li v-for="item in library.damaged" :key="`${item.kind} ${item.id}`">
          <button class="damaged" :title="item.name" @click="examined = item">{{ item.name }}</button>
        </li>
      </ul>
    </template>
    <DamagedDialog v-if="examined" :item="examined" @close="examined = undefined" />
    <h2>Start from an example</h2>
    <ul aria-label="Examples">
      <li v-for="{ file, name, description } in library.examples" :key="file">
        <button class="soft" :title="description" @click="attempt(() => library.addExample(file))">{{ name }}</button>
      </li>
    </ul>
    <h2>Start a study</h2>
    <ul aria-label="New study">
      <li v-for="kind in EXPLORERS" :key="kind">
        <button class="soft" @click="attempt(() => library.addStudy(kind))">{{ STUDY_KINDS[kind] }}</button>
      </li>
    </ul>
    <template v-if="library.recentFiles.length > 0">
      <h2>Recent files</h2>
      <ul aria-label="Recent files">
        <li v-for="path in library.recentFiles" :key="path">
          <button class="soft" :title="path" @click="attempt(() => library.openPath(path))">
            {{ baseName(path) }}
          </button>
        </li>
      </ul>
    </template>
    <details v-if="library.deleted.length > 0">
      <summary>Deleted</summary>
      <ul aria-label="Deleted">
        <li v-for="item in library.deleted" :key="`${item.kind} ${item.id}`">
          <button class="soft" :title="`Restore ${item.name}`" @click="attempt(() => library.restore(item))">
            {{ item.name }}
          </button>
        </li>
      </ul>
    </details>
  </nav>
</template>

<style scoped>
.library {
  width: 188px;
  padding: 8px;
  overflow-y: auto;
  border-right: 1px solid var(--line);
  background: var(--panel);
}
.start {
  display: flex;
  gap: 6px;
}
.start button {
  flex: auto;
}
h2,
summary {
  padding: 16px 8px 4px;
  color: var(--text-soft);
  font-size: 11px;
}
ul {
  margin: 0;
  padding: 0;
  list-style: none;
}
li button {
  width: 100%;
  padding: 0 8px;
  overflow: hidden;
  border: 0;
  font-weight: 400;
  text-align: left;
  text-overflow: ellipsis;
}
.damaged {
  color: var(--bad);
}
li button[aria-current='true'] {
  background: var(--accent-wash);
  color: var(--accent);
  font-weight: 500;
}
</style>
