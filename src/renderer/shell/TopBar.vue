<script setup lang="ts">
import { nameOf } from '../../engine/scenario/editing/entries';
import { SCREENS, useWorkspace } from '../workspace/workspace';

const workspace = useWorkspace();
const TITLES = { design: 'Design', results: 'Results', advisor: 'Advisor' };
</script>

<template>
  <header class="top-bar">
    <h1>{{ nameOf(workspace.document) }}</h1>
    <div role="tablist" aria-label="Screens">
      <button
        v-for="screen in SCREENS"
        :key="screen"
        class="quiet"
        role="tab"
        :aria-selected="workspace.screen === screen"
        @click="workspace.screen = screen"
      >
        {{ TITLES[screen] }}
      </button>
    </div>
  </header>
</template>

<style scoped>
.top-bar {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto minmax(0, 1fr);
  gap: 12px;
  align-items: center;
  height: 44px;
  padding: 0 8px;
  border-bottom: 1px solid var(--line);
  background: var(--panel);
}
</style>
