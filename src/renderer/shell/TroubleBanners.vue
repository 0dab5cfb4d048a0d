<script setup lang="ts">
import { outage } from '../host/connection';
import { useLibrary } from '../library/library';
import { savePageCopy } from '../library/page-copy';
import { useNotices } from '../workspace/notices';
import { useWorkspace } from '../workspace/workspace';
import { useFront } from './front';

const front = useFront();
const library = useLibrary();
const workspace = useWorkspace();
const { attempt } = useNotices();
</script>

<template>
  <p v-if="outage || front.saveFailure" class="banner note bad" role="alert">
    <span>
      {{ front.saveFailure && 'Your latest edits are not saved yet; Tailplan keeps trying.' }}
      {{ outage ?? front.saveFailure }}
    </span>
    <button v-if="workspace.saveFailure" @click="attempt(() => savePageCopy(workspace.document))">Save a copy…</button>
  </p>
  <p v-for="file in library.missingTraces.slice(0, 3)" :key="file" class="banner note doubt">
    <span v-if="workspace.damagedTraces.includes(file)">The library’s copy of the trace “{{ file }}” is damaged.</span>
    <span v-else>The trace “{{ file }}” is not in the library yet.</span>
    <button @click="attempt(() => library.locateTrace(file))">Locate trace…</button>
  </p>
</template>

<style scoped>
.banner {
  display: flex;
  gap: 12px;
  align-items: center;
  justify-content: space-between;
  border-radius: 0;
}
button {
  flex: none;
}
</style>
