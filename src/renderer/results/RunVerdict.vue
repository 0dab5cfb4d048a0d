<script setup lang="ts">
import { computed } from 'vue';
import { verdictCell } from '../../engine/charts/table';
import type { Names } from '../../engine/editing/names';
import { doubtOf } from '../../engine/planning/answers/doubts';
import { capitalised, inPlainWords } from '../../engine/planning/answers/wording';
import type { TargetFigures } from '../../engine/simulation/figures';

const props = defineProps<{ figures: TargetFigures; names: Names }>();
const verdict = computed(() => verdictCell(props.figures));
const doubt = computed(() => doubtOf(props.figures));
</script>

<template>
  <div class="note study-row" :class="verdict.tone" role="status" aria-label="Verdict">
    <p>
      <strong>{{ capitalised(verdict.text) }}.</strong>
      {{ inPlainWords(names.inResult(figures)) }} {{ doubt?.cause }}
    </p>
    <slot v-if="doubt?.byChance" />
  </div>
</template>

<style scoped>
p {
  flex: 1;
}
strong {
  font-size: 15px;
}
</style>
