<script setup lang="ts">
import { computed, ref } from 'vue';
import { sweepWarnings, type Sweep } from '../../engine/simulation/sweep';
import { describeRun, FIGURE_KEY } from '../../engine/charts/figure-text';
import type { Names } from '../../engine/editing/names';
import FigureTable from '../charts/FigureTable.vue';
import PlotChart from '../charts/PlotChart.vue';
import WarningList from '../charts/WarningList.vue';
import { measuresOf, namedSweep, sweepPlot, sweepTable } from './sweep-figures';

const props = defineProps<{ sweep: Sweep; stale: boolean; names: Names }>();
const chosen = ref(0);
const named = computed(() => namedSweep(props.sweep, props.names));
const measures = computed(() => measuresOf(props.sweep, props.names));
const measure = computed(() => measures.value.at(chosen.value));
const plot = computed(() => {
  const drawn = measure.value && sweepPlot(named.value, measure.value);
  return drawn && props.stale ? { ...drawn, title: `${drawn.title} (stale)` } : drawn;
});
const simulations = computed(() => props.sweep.points.flatMap(({ simulation }) => simulation ?? []));
const warnings = computed(() => sweepWarnings(props.sweep).map(props.names.inText));
const runs = computed(() => [...new Set(simulations.value.map(({ run }) => describeRun(run)))]);
</script>

<template>
  <div class="study-page">
    <template v-if="plot">
      <div class="study-row">
        <label>
          <span class="soft">Figure</span>
          <select v-model="chosen" aria-label="Figure">
            <option v-for="({ name }, i) in measures" :key="i" :value="i">{{ name }}</option>
          </select>
        </label>
      </div>
      <PlotChart class="study-chart" :plot="plot" />
    </template>
    <p v-else class="note bad">No value gave a figure. Sweep again with more capacity or less traffic.</p>
    <FigureTable :table="sweepTable(named, measure)" />
    <WarningList :warnings="warnings" />
    <p v-if="runs.length > 0" class="soft">{{ runs.join('; ') }}. {{ FIGURE_KEY }}</p>
  </div>
</template>
