<script setup lang="ts" generic="Key extends string">
import { keysOf } from '../../engine/document/choices';

defineProps<{ label: string; views: Record<Key, string> }>();
const chosen = defineModel<Key>({ required: true });
</script>

<template>
  <div class="switch" role="group" :aria-label="label">
    <button v-for="key in keysOf(views)" :key class="quiet" :aria-pressed="chosen === key" @click="chosen = key">
      {{ views[key] }}
    </button>
  </div>
</template>

<style scoped>
.switch {
  display: flex;
  gap: 2px;
}
</style>
