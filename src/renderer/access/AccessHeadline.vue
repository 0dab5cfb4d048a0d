<script setup lang="ts">
import { computed } from 'vue';
import type { Answer } from '../../engine/access/answer';
import { mainFigures, verdictOf } from '../../engine/access/presentation/figures';
import { IN_SLOTS, type Measures } from '../../engine/access/presentation/measures';

const props = defineProps<{ answer: Answer; measures: Measures }>();

const verdict = computed(() => verdictOf(props.answer, props.measures));
const tiles = computed(() =>
  mainFigures(props.answer).map((figure) => {
    const [cell, inSlots] = [figure.cell(props.measures), figure.cell(IN_SLOTS)];
    const aside = [inSlots.text !== cell.text && inSlots.text, cell.detail].filter(Boolean).join(' · ');
    return { label: figure.label, cell, aside };
  }),
);
</script>

<template>
  <div class="tiles">
    <div v-for="{ label, cell, aside } in tiles" :key="label" role="group" :aria-label="label" :title="cell.meaning">
      <p class="soft">{{ label }}</p>
      <p class="figure" :class="cell.tone">{{ cell.text }}</p>
      <small class="soft">{{ aside }}</small>
    </div>
  </div>
  <p v-if="verdict" role="status" aria-label="Verdict" class="note" :class="verdict.tone">
    <strong>{{ verdict.title }}.</strong> {{ verdict.text }}
  </p>
  <p v-else class="note">Enter a load to see its delay.</p>
</template>

<style scoped>
.tiles {
  display: flex;
  flex-wrap: wrap;
  gap: 8px 36px;
}
.figure {
  font-size: 20px;
  font-weight: 600;
}
.figure.bad {
  color: var(--bad);
}
small {
  font-size: 12px;
}
</style>
