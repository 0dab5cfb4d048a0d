<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { baseName } from '../host/files';
import { STUDY_KINDS, useStudies } from '../studies/studies';
import { useNotices } from '../workspace/notices';
import { useWorkspace } from '../workspace/workspace';
import DamagedDialog from './DamagedDialog.vue';
import { useLibrary, type Item } from './library';
import LibraryShelf from './LibraryShelf.vue';

const library = useLibrary();
const workspace = useWorkspace();
const { attempt } = useNotices();
const study = useStudies();
const examined = shallowRef<Item>();
const EXPLORERS = (['butterfly', 'access'] as const).map((kind) => ({ kind, name: STUDY_KINDS[kind] }));
const shelves = computed(() => ({
  Traces: library.studies.filter(({ kind }) => kind === 'trace'),
  Studies: library.studies.filter(({ kind }) => kind !== 'trace'),
}));
const recent = computed(() => library.recentFiles.map((path) => ({ path, name: baseName(path) })));

/** The examples give way to the planner's own work, until they are asked for. */
const unfolded = shallowRef<boolean>();
const showsExamples = computed(() => unfolded.value ?? library.scenarios.length + library.studies.length === 0);
</script>

<template>
  <nav class="library" aria-label="Library">
    <div class="start">
      <button aria-label="New scenario" @click="attempt(library.addBlank)">New</button>
      <button @click="attempt(library.chooseAndOpen)">Open file…</button>
    </div>
    <div class="shelves">
      <LibraryShelf
        label="Scenarios"
        heading="Scenarios"
        :entries="library.scenarios"
        :is-current="({ id }) => id === workspace.id"
        :open="({ id }) => workspace.open(id)"
      />
      <LibraryShelf
        v-for="(entries, label) in shelves"
        :key="label"
        :label
        :heading="label"
        :entries
        :is-current="({ id }) => id === study.id"
        :open="({ id }) => study.open(id)"
      />
      <LibraryShelf
        label="Damaged"
        heading="Damaged"
        tone="damaged"
        :entries="library.damaged"
        :open="(item) => (examined = item)"
      />
      <LibraryShelf
        label="Recent files"
        heading="Recent files"
        tone="soft"
        :entries="recent"
        :hint="({ path }) => path"
        :open="({ path }) => library.openPath(path)"
      />
      <details :open="showsExamples">
        <summary @click.prevent="unfolded = !showsExamples">Examples and studies</summary>
        <LibraryShelf
          label="Examples"
          tone="soft"
          :entries="library.examples"
          :hint="({ description }) => description"
          :open="({ file }) => library.addExample(file)"
        />
        <LibraryShelf
          label="New study"
          heading="Start a study"
          tone="soft"
          :entries="EXPLORERS"
          :open="({ kind }) => library.addStudy(kind)"
        />
      </details>
      <details v-if="library.deleted.length > 0">
        <summary>Deleted</summary>
        <LibraryShelf
          label="Deleted"
          tone="soft"
          :entries="library.deleted"
          :hint="({ name }) => `Restore ${name}`"
          :open="library.restore"
        />
      </details>
    </div>
    <DamagedDialog v-if="examined" :item="examined" @close="examined = undefined" />
  </nav>
</template>

<style scoped>
.library {
  display: flex;
  flex-direction: column;
  width: 188px;
  border-right: 1px solid var(--line);
  background: var(--panel);
}
.start {
  display: flex;
  gap: 6px;
  padding: 8px 8px 4px;
}
.start button {
  flex: auto;
}
.shelves {
  padding: 0 8px 8px;
  overflow-y: auto;
}
summary {
  padding: 12px 8px 4px;
  color: var(--text-soft);
  font-size: 11px;
  font-weight: 600;
  cursor: pointer;
}
</style>
