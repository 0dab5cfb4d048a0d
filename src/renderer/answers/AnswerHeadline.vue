<script setup lang="ts">
import type { Answer } from '../../engine/planning/answers/wording';

withDefaults(defineProps<{ answer: Answer; label?: string; staleness?: string; busy?: boolean }>(), {
  label: 'Answer',
});
</script>

<template>
  <p v-if="staleness" class="note doubt" role="status" aria-label="Stale">{{ staleness }}</p>
  <div
    class="note headline"
    :class="staleness ? undefined : answer.tone"
    role="status"
    :aria-label="label"
    :aria-busy="!!busy"
  >
    <h2>{{ answer.title }}</h2>
    <p>{{ answer.text }}</p>
    <p class="basis">{{ answer.label }}</p>
    <div class="study-row"><slot /></div>
  </div>
</template>

<style scoped>
.headline {
  padding: 10px 12px;
}

.headline p,
.study-row {
  color: var(--text);
}

.basis {
  padding-top: 4px;
  font-size: 12px;
}

.study-row:has(*) {
  padding-top: 8px;
}

h2 {
  font-size: 15px;
}
</style>
