<script setup lang="ts">
import { computed } from 'vue';
import { FULLEST_SIMULATED } from '../../engine/access/curves';
import { furtherFigures } from '../../engine/access/presentation/figures';
import type { Measures } from '../../engine/access/presentation/measures';
import { capacityPlot, delayPlot } from '../../engine/access/presentation/plots';
import type { Findings } from '../../engine/access/presentation/report';
import { figureTable, outputTables, simulationTable } from '../../engine/access/presentation/tables';
import { ASSUMPTIONS, CHAIN_CAVEAT } from '../../engine/access/presentation/wording';
import { timelineOf } from '../../engine/access/timeline';
import { showPercent } from '../../engine/base/display';
import FigureTable from '../charts/FigureTable.vue';
import PlotChart from '../charts/PlotChart.vue';
import WarningList from '../charts/WarningList.vue';
import AccessHeadline from './AccessHeadline.vue';
import CollisionTimeline from './CollisionTimeline.vue';

const props = defineProps<Findings & { measures: Measures }>();
defineEmits<{ reseed: [] }>();

const delay = computed(() => delayPlot(props.answer, props.curves, props.simulated, props.measures));
const capacity = computed(() => capacityPlot(props.answer, props.curves));
const further = computed(() => figureTable('Further figures', furtherFigures(props.answer), props.study));
const timeline = computed(() => {
  const { channel, seed } = props.study;
  return 'stack' in channel ? timelineOf(channel.stack, seed) : undefined;
});
</script>

<template>
  <div class="study-page">
    <AccessHeadline :answer :measures />
    <WarningList :warnings="answer.warnings" />
    <div class="charts">
      <PlotChart v-if="curves.delayCurve.length > 0" :plot="delay" class="delay" />
      <PlotChart v-if="curves.capacityCurve.length > 0" :plot="capacity" />
    </div>
    <CollisionTimeline v-if="timeline" :timeline @another="$emit('reseed')" />
    <FigureTable v-if="further.rows.length > 0" :table="further" />
    <details>
      <summary>Simulated against proven delay</summary>
      <FigureTable :table="simulationTable(simulated, answer, measures)" />
      <p class="soft">
        Ranges are 95% intervals, from seed {{ study.seed }}, so about one in twenty misses. A channel over
        {{ showPercent(FULLEST_SIMULATED) }} full is not simulated.
      </p>
    </details>
    <details v-if="answer.output">
      <summary>Markov chains that estimate the output</summary>
      <p class="soft">{{ CHAIN_CAVEAT }}</p>
      <FigureTable v-for="table in outputTables(answer.output)" :key="table.name" :table />
    </details>
    <details>
      <summary>Assumptions</summary>
      <ul>
        <li v-for="assumption in ASSUMPTIONS[answer.model]" :key="assumption">{{ assumption }}</li>
      </ul>
    </details>
  </div>
</template>

<style scoped>
.charts {
  display: flex;
  flex-wrap: wrap;
  gap: 12px 24px;
}
.charts > * {
  flex: 2 1 300px;
  height: max(280px, 100vh - 540px);
}
.charts > .delay {
  flex-grow: 3;
  flex-basis: 380px;
}
.charts > :only-child {
  height: max(320px, 100vh - 380px);
}
ul {
  margin: 4px 0;
}
</style>
