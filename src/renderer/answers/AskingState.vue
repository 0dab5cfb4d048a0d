<script setup lang="ts">
import JobProgress from '../jobs/JobProgress.vue';
import type { Asking } from './question';

/** `action` names the button that starts it, where it waits to be asked. */
defineProps<{ asking: Asking; label: string; action: string }>();
</script>

<template>
  <div v-if="asking.waiting" class="note state">
    <p>{{ asking.waiting }}</p>
    <button @click="asking.start()">{{ action }}</button>
  </div>
  <div v-else-if="asking.job ?? asking.progress" class="state">
    <JobProgress :job="asking.job ?? { ...asking.progress, label }" />
    <button v-if="!asking.job" class="quiet" :aria-label="`Stop: ${label}`" @click="asking.stop">Stop</button>
  </div>
</template>

<style scoped>
.state {
  display: flex;
  flex: none;
  gap: 8px;
  align-items: center;
  justify-content: space-between;
}
</style>
