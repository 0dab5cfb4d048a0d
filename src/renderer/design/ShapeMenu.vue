<script setup lang="ts">
import { computed, onMounted, useTemplateRef } from 'vue';
import type { Point } from '../../engine/editing/entries';
import { useNotices } from '../workspace/notices';
import { useEditor } from './editor';
import { useEdits } from './edits';

const props = defineProps<{ at: Point }>();
const emit = defineEmits<{ close: [] }>();
const editor = useEditor();
const edits = useEdits();
const { attempt } = useNotices();
const menu = useTemplateRef<HTMLElement>('menu');

const items = computed((): Record<string, () => unknown> => {
  const { nodes } = editor.selection;
  const start = (purpose: 'link' | 'flow') => () =>
    nodes.length > 1 ? edits.connect(purpose) : (editor.picking = { purpose, nodes: [...nodes] });
  const ofNodes: Record<string, () => unknown> =
    nodes.length > 1
      ? { 'Link these': start('link'), 'Add flow through these': start('flow') }
      : { Rename: editor.editLabel, 'Link from here': start('link'), 'Add flow from here': start('flow') };
  return {
    ...(nodes.length > 0 && ofNodes),
    'Add target': edits.addTarget,
    Duplicate: edits.duplicate,
    Delete: edits.remove,
  };
});
const place = computed(() => ({
  left: `${Math.min(props.at.x, innerWidth - 200)}px`,
  top: `${Math.min(props.at.y, innerHeight - 30 * Object.keys(items.value).length - 16)}px`,
}));

const buttons = () => [...(menu.value?.querySelectorAll('button') ?? [])];
onMounted(() => buttons()[0].focus());

function step(by: number): void {
  const all = buttons();
  all.at((all.findIndex((button) => button === document.activeElement) + by) % all.length)?.focus();
}

function choose(act?: () => unknown): void {
  editor.camera?.focus();
  if (act) void attempt(act);
}

function leave({ relatedTarget }: FocusEvent): void {
  if (!(relatedTarget instanceof Node && menu.value?.contains(relatedTarget))) emit('close');
}
</script>

<template>
  <div
    ref="menu"
    role="menu"
    aria-label="Selection"
    :style="place"
    @focusout="leave"
    @contextmenu.prevent
    @keydown.stop
    @keydown.down.prevent="step(1)"
    @keydown.up.prevent="step(-1)"
    @keydown.esc="choose()"
  >
    <button v-for="(act, label) in items" :key="label" class="quiet" role="menuitem" @click="choose(act)">
      {{ label }}
    </button>
  </div>
</template>

<style scoped>
div {
  position: fixed;
  z-index: 10;
  display: grid;
  min-width: 180px;
  padding: 4px;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--panel);
  box-shadow: var(--shadow);
}
button {
  font-weight: 400;
  text-align: left;
}
</style>
