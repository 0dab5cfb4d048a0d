<script setup lang="ts">
import { computed, ref } from 'vue';
import { showOdds } from '../../engine/base/display';
import { quantityOf } from '../../engine/base/units';
import { bandwidthPlot, sharingPlot, thetaPlot } from '../../engine/characterization/plots';
import { describeSharing } from '../../engine/characterization/wording';
import PlotChart from '../charts/PlotChart.vue';
import { call } from '../host';
import { useAnswer } from '../workspace/answer';
import type { ShownTrace } from './shown-trace';

const PROBABILITIES = [1e-2, 1e-3, 1e-4, 1e-6];
const { study } = defineProps<{ study: ShownTrace }>();
const { answer: table, problem } = useAnswer(
  () => study.hash,
  (hash) => call('trace.moments', { hash }),
);
const probability = ref(1e-3);
const typed = ref({ copies: '100', wait: '20 ms' });
const withTheta = ref(false);

const copies = computed(() => quantityOf(typed.value.copies, 'ratio') ?? NaN);
const wait = computed(() => quantityOf(typed.value.wait, 'time') ?? NaN);
const badCopies = computed(() => !(Number.isInteger(copies.value) && copies.value >= 1 && copies.value <= 1e6));
const badWait = computed(() => !(wait.value >= 1e-6 && wait.value <= 1e4));
const findings = computed(() => {
  if (!table.value || badCopies.value || badWait.value) return undefined;
  const requirement = { probability: probability.value, wait: wait.value };
  const bandwidth = withTheta.value ? thetaPlot(table.value) : bandwidthPlot(table.value, probability.value);
  return {
    ...describeSharing(table.value, requirement, copies.value),
    plots: [bandwidth, sharingPlot(table.value, requirement)],
  };
});
</script>

<template>
  <div v-if="table" class="trace-panel">
    <div class="study-row">
      <label>Copies <input v-model="typed.copies" :aria-invalid="badCopies" /></label>
      <label>may wait over <input v-model="typed.wait" :aria-invalid="badWait" /></label>
      <select v-model="probability" aria-label="How often">
        <option v-for="choice in PROBABILITIES" :key="choice" :value="choice">{{ showOdds(choice) }}</option>
      </select>
      <label class="study-end"><input v-model="withTheta" class="tick" type="checkbox" />Show against θ</label>
    </div>
    <template v-if="findings">
      <p class="note" :class="{ doubt: findings.doubtful }" role="status" aria-label="Capacity needed">
        {{ findings.text }}
      </p>
      <div class="trace-charts"><PlotChart v-for="(plot, i) in findings.plots" :key="i" :plot /></div>
    </template>
    <p v-else class="note bad" role="alert">
      {{ badCopies ? 'Copies must be a whole number from 1 to a million.' : 'The wait must be a time, such as 20 ms.' }}
    </p>
  </div>
  <p v-else class="study-empty">{{ problem ?? 'Measuring the effective bandwidth…' }}</p>
</template>

<style scoped>
.trace .study-row .tick {
  width: auto;
}
</style>
