<script setup lang="ts">
import { computed } from 'vue';
import { checkPlot } from '../../engine/butterfly/presentation/plots';
import { checkTable } from '../../engine/butterfly/presentation/tables';
import { CHECK_KEY, describeCheck } from '../../engine/butterfly/presentation/wording';
import { describeRun, FIGURE_KEY } from '../../engine/charts/figure-text';
import FigureTable from '../charts/FigureTable.vue';
import PlotChart from '../charts/PlotChart.vue';
import WarningList from '../charts/WarningList.vue';
import CheckForm from './CheckForm.vue';
import { useChecks } from './checks';

const checks = useChecks();
const shown = computed(() => {
  const check = checks.current;
  return check && { ...check, ...describeCheck(check), plot: checkPlot(check), table: checkTable(check) };
});
</script>

<template>
  <CheckForm usual="The winner" load="The peak rates, as a part of the limit at the chosen mix" @start="checks.start" />
  <p v-if="checks.problem" class="note bad">The last check could not be read. {{ checks.problem }}</p>
  <template v-if="shown">
    <p class="note" :class="shown.tone" role="status" aria-label="Outcome of the check">{{ shown.text }}</p>
    <WarningList :warnings="shown.warnings" />
    <PlotChart class="tails" :plot="shown.plot" />
    <FigureTable :table="shown.table" />
    <p class="soft small">{{ describeRun(shown.run) }}. {{ FIGURE_KEY }} {{ CHECK_KEY }}</p>
  </template>
  <p v-else class="soft">
    Simulate to run these settings as a fluid, and see each buffer’s tail against the target. It takes a few seconds.
  </p>
</template>

<style scoped>
.tails {
  height: 340px;
}
</style>
