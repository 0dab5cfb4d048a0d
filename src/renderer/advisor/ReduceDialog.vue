<script setup lang="ts">
import { onMounted, useTemplateRef } from 'vue';

defineProps<{ objection: string }>();
const emit = defineEmits<{ create: []; close: [] }>();
const dialog = useTemplateRef<HTMLDialogElement>('dialog');
onMounted(() => dialog.value?.showModal());

function create(): void {
  emit('create');
  dialog.value?.close();
}
</script>

<template>
  <dialog ref="dialog" class="sheet" aria-label="Create an inaccurate scenario?" @close="emit('close')">
    <h2>Create an inaccurate scenario?</h2>
    <p>{{ objection }} Do not size anything on the copy. Its name and description will say so.</p>
    <div class="buttons">
      <button @click="dialog?.close()">Cancel</button>
      <button @click="create">Create it anyway</button>
    </div>
  </dialog>
</template>

<style scoped>
p {
  width: 420px;
  margin: 8px 0;
  overflow-wrap: anywhere;
}
</style>
