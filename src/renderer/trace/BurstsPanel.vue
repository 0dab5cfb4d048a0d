<script setup lang="ts">
import { envelopePlot, variancePlot } from '../../engine/characterization/plots';
import { describeHurst } from '../../engine/characterization/wording';
import PlotChart from '../charts/PlotChart.vue';
import { call } from '../host';
import { useAnswer } from '../workspace/answer';
import type { ShownTrace } from './shown-trace';

const { study } = defineProps<{ study: ShownTrace }>();
const { answer, problem } = useAnswer(
  () => study.hash,
  async (hash) => {
    const [variances, drains] = await Promise.all([
      call('trace.variances', { hash }),
      call('trace.envelope', { hash }),
    ]);
    return { hurst: describeHurst(variances), plots: [variancePlot(variances), envelopePlot(drains)] };
  },
);
</script>

<template>
  <div v-if="answer" class="trace-panel">
    <p class="note" :class="{ doubt: answer.hurst.doubtful }" role="status" aria-label="Hurst parameter">
      {{ answer.hurst.text }}
    </p>
    <div class="trace-charts"><PlotChart v-for="plot in answer.plots" :key="plot.title" :plot /></div>
  </div>
  <p v-else class="study-empty">{{ problem ?? 'Measuring bursts…' }}</p>
</template>
