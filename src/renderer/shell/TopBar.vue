<script setup lang="ts">
import { useTemplateRef, watch, type ComponentPublicInstance } from 'vue';
import { nameOf } from '../../engine/editing/entries';
import { STUDY_KINDS, useStudies } from '../studies/studies';
import ActionButton from '../widgets/ActionButton.vue';
import ScenarioText from '../widgets/ScenarioText.vue';
import { SCREENS, useWorkspace } from '../workspace/workspace';
import { useActions } from './actions';
import { useFront } from './front';

const workspace = useWorkspace();
const studies = useStudies();
const front = useFront();
const actions = useActions();
const name = useTemplateRef<ComponentPublicInstance>('name');
const more = useTemplateRef<HTMLElement>('more');
const MORE = [
  ['rename', 'duplicate-scenario', 'export', 'delete-scenario'],
  ['library', 'system', 'light', 'dark'],
];

watch(
  () => actions.renames,
  () => {
    const input = name.value?.$el as HTMLInputElement | undefined;
    input?.focus();
    input?.select();
  },
);
</script>

<template>
  <header class="top-bar">
    <ScenarioText
      ref="name"
      class="name"
      :label="studies.kind ? 'Study name' : 'Scenario name'"
      :text="nameOf(front.document)"
      @enter="front.edit('Rename', { ...front.document, name: $event || 'Untitled' })"
    />
    <p v-if="studies.kind" class="soft">{{ STUDY_KINDS[studies.kind] }}</p>
    <div v-else role="tablist" aria-label="Screens">
      <button
        v-for="(title, screen) in SCREENS"
        :key="screen"
        class="quiet"
        role="tab"
        :aria-selected="workspace.screen === screen"
        @click="actions.run(screen)"
      >
        {{ title }}
      </button>
    </div>
    <div class="actions">
      <ActionButton action="undo">Undo</ActionButton>
      <ActionButton action="redo">Redo</ActionButton>
      <ActionButton action="search">Search</ActionButton>
      <ActionButton action="help">?</ActionButton>
      <button class="quiet" popovertarget="more" aria-label="More">•••</button>
      <div id="more" ref="more" popover @click="more?.hidePopover()">
        <div v-for="(group, i) in MORE" :key="i">
          <ActionButton v-for="action in group" :key="action" :action :aria-pressed="actions.find(action)?.checked" />
        </div>
      </div>
    </div>
  </header>
</template>

<style scoped>
.top-bar {
  display: grid;
  flex: none;
  grid-template-columns: minmax(0, 1fr) auto minmax(min-content, 1fr);
  gap: 12px;
  align-items: center;
  height: 44px;
  padding: 0 8px;
  border-bottom: 1px solid var(--line);
  background: var(--panel);
}
.name {
  font-weight: 600;
  text-overflow: ellipsis;
}
.name:not(:hover) {
  border-color: transparent;
}
.actions {
  display: flex;
  justify-content: end;
}
#more {
  inset: 42px 8px auto auto;
  padding: 0;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--panel);
  box-shadow: var(--shadow);
  color: inherit;
}
#more div {
  display: grid;
  padding: 4px;
}
#more div + div {
  border-top: 1px solid var(--line);
}
#more button {
  font-weight: 400;
  text-align: left;
}
</style>
