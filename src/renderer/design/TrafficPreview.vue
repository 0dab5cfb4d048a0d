<script setup lang="ts">
import { computed } from 'vue';
import { showCount, showRate, showTime } from '../../engine/base/display';
import type { Entry } from '../../engine/editing/entries';
import { call } from '../host';
import { useLatestAnswer } from '../workspace/latest-answer';
import { useWorkspace } from '../workspace/workspace';

const props = defineProps<{ flow: Entry }>();
const workspace = useWorkspace();
const { latest, failure, pending } = useLatestAnswer(
  () => (workspace.id === undefined ? undefined : { id: workspace.id, flow: props.flow, traces: workspace.traces }),
  ({ id, flow }) => call('design.preview', { id, flow }),
);

const preview = computed(() => latest.value?.answer);
const plot = computed(() => {
  const { rates = [], meanRate = 1 } = preview.value ?? {};
  const top = Math.max(meanRate, ...rates);
  const heightOf = (rate: number) => (100 - (96 * rate) / top).toFixed(1);
  return { top, mean: heightOf(meanRate), steps: `M0 100${rates.map((rate) => `V${heightOf(rate)}h1`).join('')}V100Z` };
});
</script>

<template>
  <figure v-if="preview" :class="{ pending }" aria-label="Traffic preview">
    <div class="axis soft">
      <span>0 to {{ showRate(plot.top) }}</span
      ><span>one copy, {{ showTime(preview.span) }}</span>
    </div>
    <svg :viewBox="`0 0 ${preview.rates.length} 100`" preserveAspectRatio="none" aria-hidden="true">
      <path :d="plot.steps" />
      <line x1="0" :x2="preview.rates.length" :y1="plot.mean" :y2="plot.mean" />
    </svg>
    <figcaption>
      Mean {{ showCount(preview.copies) }} × {{ showRate(preview.meanRate) }} =
      {{ showRate(preview.copies * preview.meanRate) }}
    </figcaption>
  </figure>
  <p v-else-if="failure" class="soft">A preview shows once the traffic is complete.</p>
</template>

<style scoped>
figure {
  margin: 4px 0;
  font-size: 12px;
}
.pending {
  opacity: 0.3;
  transition: opacity 0s 0.3s;
}
.axis {
  display: flex;
  justify-content: space-between;
  font-size: 11px;
}
svg {
  display: block;
  width: 100%;
  height: 48px;
  border-bottom: 1px solid var(--line-strong);
  fill: var(--accent);
  fill-opacity: 0.55;
}
line {
  stroke: var(--text);
  stroke-dasharray: 3 3;
  vector-effect: non-scaling-stroke;
}
</style>
