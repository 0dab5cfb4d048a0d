<script setup lang="ts">
import { computed, ref } from 'vue';
import { FIGURE_KEY } from '../../engine/charts/figure-text';
import { siteAt } from '../../engine/network/setup';
import { hasInexactFigures } from '../../engine/planning/answers/wording';
import FigureTable from '../charts/FigureTable.vue';
import PlotChart from '../charts/PlotChart.vue';
import WarningList from '../charts/WarningList.vue';
import { useNotices } from '../workspace/notices';
import type { Shown } from './asking';
import { useOutage } from './outage';
import { usePlanner } from './planner';

const props = defineProps<{ shown: Shown }>();
const planner = usePlanner();
const outage = useOutage();
const { attempt } = useNotices();

const tables = computed(() => props.shown.answer.tables.filter(({ rows }) => rows.length > 0));
const chosen = ref(0);
const plot = computed(() => props.shown.plots.at(chosen.value) ?? props.shown.plots.at(0));
</script>

<template>
  <p v-if="planner.staleness" class="note doubt" role="status" aria-label="Stale">{{ planner.staleness }}</p>
  <div
    class="note headline"
    :class="planner.staleness ? undefined : shown.answer.tone"
    role="status"
    aria-label="Answer"
  >
    <div>
      <h2>{{ shown.answer.title }}</h2>
      <p>{{ shown.answer.text }}</p>
      <p class="basis">{{ shown.answer.label }}</p>
    </div>
    <button v-if="shown.changes.length > 0" :disabled="!!planner.staleness" @click="attempt(planner.apply)">
      Apply to the scenario
    </button>
  </div>
  <section v-for="table in tables" :key="table.name">
    <h3>{{ table.name }}</h3>
    <FigureTable :table @follow="outage.site = planner.staleness ? undefined : siteAt($event)" />
    <p v-if="table.caption" class="soft small">{{ table.caption }}</p>
  </section>
  <ul v-if="shown.answer.notes.length > 0" class="note" aria-label="Notes">
    <li v-for="note in shown.answer.notes.slice(0, 50)" :key="note">{{ note }}</li>
  </ul>
  <WarningList :warnings="shown.warnings" />
  <p v-if="hasInexactFigures(shown.answer)" class="soft small">{{ FIGURE_KEY }}</p>
  <div v-if="shown.plots.length > 1" class="study-row">
    <select v-model="chosen" aria-label="Tail">
      <option v-for="({ title }, i) in shown.plots" :key="i" :value="i">{{ title }}</option>
    </select>
  </div>
  <div v-if="plot" class="chart"><PlotChart :plot /></div>
</template>

<style scoped>
.headline {
  display: flex;
  gap: 12px;
  align-items: center;
  justify-content: space-between;
  padding: 10px 12px;
}

.headline :is(p, button) {
  color: var(--text);
}

.basis {
  padding-top: 4px;
  font-size: 12px;
}

h2 {
  font-size: 15px;
}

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
