<script setup lang="ts">
import { computed, ref } from 'vue';
import { FIGURE_KEY } from '../../engine/charts/figure-text';
import type { Plot } from '../../engine/charts/plot';
import { hasInexactFigures, type Answer } from '../../engine/planning/answers/wording';
import FigureTable from '../charts/FigureTable.vue';
import PlotChart from '../charts/PlotChart.vue';
import WarningList from '../charts/WarningList.vue';

const props = defineProps<{ answer: Answer; warnings?: string[]; plots?: Plot[] }>();
defineEmits<{ follow: [link: string] }>();

const tables = computed(() => props.answer.tables.filter(({ rows }) => rows.length > 0));
const chosen = ref(0);
const plot = computed(() => props.plots?.at(chosen.value) ?? props.plots?.at(0));
</script>

<template>
  <section v-for="table in tables" :key="table.name">
    <h3>{{ table.name }}</h3>
    <FigureTable :table @follow="$emit('follow', $event)" />
    <p v-if="table.caption" class="soft small">{{ table.caption }}</p>
  </section>
  <ul v-if="answer.notes.length > 0" class="note" aria-label="Notes">
    <li v-for="note in answer.notes.slice(0, 50)" :key="note">{{ note }}</li>
  </ul>
  <WarningList :warnings="warnings ?? []" />
  <p v-if="hasInexactFigures(answer)" class="soft small">{{ FIGURE_KEY }}</p>
  <div v-if="plots && plots.length > 1" class="study-row">
    <select v-model="chosen" aria-label="Tail">
      <option v-for="({ title }, i) in plots" :key="i" :value="i">{{ title }}</option>
    </select>
  </div>
  <div v-if="plot" class="chart"><PlotChart :plot /></div>
</template>

<style scoped>
h3,
.small {
  padding: 2px 8px;
}

.small {
  font-size: 12px;
}

ul.note {
  margin: 0;
  padding-left: 26px;
}

.study-row select {
  max-width: 100%;
}

.chart {
  display: grid;
  flex: none;
  grid-template: 320px / minmax(0, 1fr);
}
</style>
