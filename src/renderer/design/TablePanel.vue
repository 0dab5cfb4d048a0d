<script setup lang="ts">
import { computed, ref } from 'vue';
import { LISTS } from '../../engine/editing/entries';
import { followPointer } from '../canvas/viewport';
import { useReview } from '../workspace/review';
import { useWorkspace } from '../workspace/workspace';
import { useEditor } from './editor';
import EntryTable from './EntryTable.vue';
import ProblemList from './ProblemList.vue';
import { NOUNS } from './titles';

const workspace = useWorkspace();
const editor = useEditor();
const review = useReview();
const height = ref(170);

const tabs = computed(() => [
  ...LISTS.map((list) => ({ name: list, title: `${NOUNS[list]}s`, count: editor.countOf(list) })),
  { name: 'problems' as const, title: 'Problems', count: review.problems.length },
]);
const tone = computed(() => (review.problems.some(({ severity }) => severity === 'error') ? 'bad' : 'doubt'));

function show(name: typeof editor.table): void {
  [editor.table, editor.tableOpen] = [name, true];
}

function resize(press: PointerEvent): void {
  const start = height.value;
  const move = ({ clientY }: PointerEvent) => {
    height.value = Math.max(80, Math.min(start + press.clientY - clientY, innerHeight - 300, 600));
  };
  followPointer(press, move, () => undefined);
}
</script>

<template>
  <section class="tables" aria-label="Tables">
    <div v-if="editor.tableOpen" class="grip" @pointerdown.prevent="resize" />
    <header>
      <div role="tablist" aria-label="Tables">
        <button
          v-for="{ name, title, count } in tabs"
          :key="name"
          class="quiet"
          role="tab"
          :aria-selected="editor.tableOpen && editor.table === name"
          @click="show(name)"
        >
          {{ title }} <span :class="name === 'problems' && count > 0 ? ['badge', tone] : 'soft'">{{ count }}</span>
        </button>
      </div>
      <span v-if="review.problems.length > 0 && !review.rates" class="soft"
        >Loads show once the errors are mended.</span
      >
      <button class="quiet soft" :aria-expanded="editor.tableOpen" @click="editor.tableOpen = !editor.tableOpen">
        {{ editor.tableOpen ? 'Hide' : 'Show' }}
      </button>
    </header>
    <div v-if="editor.tableOpen" role="tabpanel" :aria-label="editor.table" :style="{ height: `${height}px` }">
      <ProblemList v-if="editor.table === 'problems'" />
      <EntryTable v-else :key="`${workspace.id} ${editor.table}`" :list="editor.table" :height />
    </div>
  </section>
</template>

<style scoped>
.tables {
  position: relative;
  border-top: 1px solid var(--line);
  background: var(--panel);
}
.grip {
  position: absolute;
  inset: -3px 0 auto;
  height: 6px;
  cursor: row-resize;
  touch-action: none;
}
header {
  display: flex;
  align-items: center;
  justify-content: space-between;
  padding: 4px 8px;
  font-size: 12px;
}
</style>
