<script setup lang="ts">
import { ref, watch } from 'vue';
import { useWorkspace } from '../workspace/workspace';

const props = defineProps<{ label: string; text: string; multiline?: boolean }>();
const emit = defineEmits<{ enter: [text: string] }>();
const workspace = useWorkspace();
const draft = ref<string>();
watch(draft, (text) => (workspace.typing = text !== undefined), { flush: 'sync' });

function enter(): void {
  if (draft.value !== undefined) emit('enter', draft.value.trim());
  draft.value = undefined;
}

function key(event: KeyboardEvent): void {
  if (event.key === 'Escape') draft.value = undefined;
  else if (event.key === 'Enter' && !props.multiline && !event.isComposing) (event.target as HTMLElement).blur();
}
</script>

<template>
  <component
    :is="multiline ? 'textarea' : 'input'"
    :value="draft ?? text"
    :aria-label="label"
    :placeholder="label"
    spellcheck="false"
    @input="draft = $event.target.value"
    @keydown="key"
    @blur="enter"
  />
</template>

<style scoped>
textarea {
  height: 130px;
  padding: 6px 8px;
  resize: vertical;
}
</style>
