<script setup lang="ts">
import { onMounted, useTemplateRef } from 'vue';
import { useNotices } from '../workspace/notices';
import { useLibrary, type Item } from './library';

const props = defineProps<{ item: Item }>();
const emit = defineEmits<{ close: [] }>();
const library = useLibrary();
const { attempt } = useNotices();
const dialog = useTemplateRef<HTMLDialogElement>('dialog');
onMounted(() => dialog.value?.showModal());

function choose(way: (item: Item) => Promise<void>): void {
  void attempt(() => way(props.item));
  dialog.value?.close();
}
</script>

<template>
  <dialog ref="dialog" class="sheet" aria-label="Damaged" @close="emit('close')">
    <h2>“{{ item.name }}” is damaged</h2>
    <p>
      It is not as it was saved, so any value in it may be wrong. If you have an export or a backup, use that. Otherwise
      open what can be read, and check every value.
    </p>
    <div class="buttons">
      <button @click="dialog?.close()">Close</button>
      <button @click="choose(library.discard)">Delete</button>
      <button @click="choose(library.rescue)">Open what can be read</button>
    </div>
  </dialog>
</template>

<style scoped>
p {
  width: 420px;
  margin: 8px 0;
}
</style>
