<script setup lang="ts">
import { computed, useId } from 'vue';
import { SCHEME_NAMES } from '../../engine/butterfly/model/model';
import { checkPlot } from '../../engine/butterfly/presentation/plots';
import { checkTable } from '../../engine/butterfly/presentation/tables';
import { CHECK_KEY, describeCheck } from '../../engine/butterfly/presentation/wording';
import { describeRun, FIGURE_KEY } from '../../engine/charts/figure-text';
import FigureTable from '../charts/FigureTable.vue';
import PlotChart from '../charts/PlotChart.vue';
import WarningList from '../charts/WarningList.vue';
import JobProgress from '../jobs/JobProgress.vue';
import { useChecks } from './checks';

const FIELDS = [
  {
    name: 'load',
    label: 'Load',
    placeholder: '100%',
    hint: 'The peak rates, as a part of the limit at the chosen mix',
  },
  { name: 'duration', label: 'Duration', placeholder: 'automatic', hint: 'Of each replication' },
  { name: 'seed', label: 'Seed', placeholder: '1', hint: 'The same seed gives the same result' },
] as const;

const checks = useChecks();
const faultId = useId();
const textOf = (event: Event) => (event.target as HTMLInputElement).value;
const shown = computed(() => {
  const check = checks.current;
  return check && { ...check, ...describeCheck(check), plot: checkPlot(check), table: checkTable(check) };
});
</script>

<template>
  <form class="study-row" @submit.prevent="checks.start">
    <label>
      Scheme
      <select :value="checks.options.scheme" @change="checks.choose({ scheme: textOf($event) })">
        <option value="">The winner</option>
        <option v-for="(title, scheme) in SCHEME_NAMES" :key="scheme" :value="scheme">{{ title }}</option>
      </select>
    </label>
    <label v-for="{ name, label, placeholder, hint } in FIELDS" :key="name" :title="hint">
      {{ label }}
      <input
        :value="checks.options[name]"
        :placeholder
        :aria-invalid="checks.fault?.path[0] === name"
        :aria-describedby="checks.fault?.path[0] === name ? faultId : undefined"
        @input="checks.choose({ [name]: textOf($event) })"
      />
    </label>
    <button :disabled="checks.job !== undefined">Simulate</button>
    <JobProgress v-if="checks.job" :job="checks.job" />
  </form>
  <p v-if="checks.fault" :id="faultId" class="note bad">{{ checks.fault.path[0] }}: {{ checks.fault.message }}</p>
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
input {
  width: 84px;
}
.tails {
  height: 340px;
}
</style>
