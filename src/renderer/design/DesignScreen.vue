<script setup lang="ts">
import { computed, onMounted } from 'vue';
import { loadCaveatOf } from '../../engine/editing/source-fields';
import ActionButton from '../widgets/ActionButton.vue';
import { useWorkspace } from '../workspace/workspace';
import { useClipboard } from './clipboard';
import EditingCanvas from './EditingCanvas.vue';
import { useEditor } from './editor';
import { useEdits } from './edits';
import InspectorPanel from './InspectorPanel.vue';
import { useLibraryTraces } from './library-traces';
import { usePolicies } from './policies';
import PolicyDialog from './PolicyDialog.vue';
import { useStrayKeyGuard } from './stray-keys';
import TablePanel from './TablePanel.vue';

const workspace = useWorkspace();
const editor = useEditor();
const edits = useEdits();
const policies = usePolicies();
useClipboard();
useStrayKeyGuard();
// Traces come and go only on their own screen.
onMounted(() =>
  useLibraryTraces()
    .refresh()
    .catch(() => undefined),
);

const PICKING = {
  link: 'Click nodes in turn to link them.',
  flow: 'Click each node of the path, or only its two ends to route by metric.',
};
const nextStep = computed(() => {
  if (editor.countOf('nodes') === 0) return 'Double-click to add a node, or press N.';
  const caveat = loadCaveatOf(workspace.document);
  if (caveat) return caveat;
  if (editor.countOf('flows') > 0 || editor.countOf('nodes') === 1) return undefined;
  return editor.countOf('links') === 0
    ? 'Point at a node, and drag its blue dot to another to link them.'
    : 'Add a flow to give the network traffic.';
});
</script>

<template>
  <div class="design">
    <div class="board">
      <div class="tools" role="group" aria-label="Tools">
        <ActionButton action="add-node" @click="editor.editLabel">+ Node</ActionButton>
        <ActionButton action="add-link" :aria-pressed="editor.picking?.purpose === 'link'">+ Link</ActionButton>
        <ActionButton action="add-flow" :aria-pressed="editor.picking?.purpose === 'flow'">+ Flow</ActionButton>
        <ActionButton action="add-target">+ Target</ActionButton>
        <button class="quiet" @click="policies.show()">Policies…</button>
        <span class="gap" />
        <ActionButton action="arrange">Arrange</ActionButton>
        <ActionButton action="arrange-map">Map</ActionButton>
      </div>
      <div class="sheet">
        <EditingCanvas />
        <p v-if="editor.picking" class="prompt note" role="status">
          {{ PICKING[editor.picking.purpose] }}
          <button class="primary" @click="edits.finishPicking">Done</button>
        </p>
        <p v-else-if="nextStep" class="prompt soft">{{ nextStep }}</p>
      </div>
      <TablePanel />
    </div>
    <InspectorPanel />
    <PolicyDialog v-if="policies.open" />
  </div>
</template>

<style scoped>
.design {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) 268px;
  height: 100%;
}
.board {
  display: grid;
  grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
}
.tools {
  display: flex;
  gap: 2px;
  padding: 4px 8px;
  border-bottom: 1px solid var(--line);
  background: var(--panel);
  font-size: 12px;
}
.gap {
  flex: 1;
}
.sheet {
  position: relative;
}
.prompt {
  position: absolute;
  top: 4px;
  left: 12px;
  display: flex;
  gap: 12px;
  align-items: center;
  min-height: 30px;
  pointer-events: none;
}
.prompt button {
  pointer-events: auto;
}
</style>
