<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue';
import { showCount } from '../../engine/base/display';
import { describeRun, FIGURE_KEY } from '../../engine/charts/figure-text';
import { differencesTable } from '../../engine/editing/differences';
import type { Names } from '../../engine/editing/names';
import { subjectOf } from '../../engine/scenario/targets';
import { describePrecision } from '../../engine/simulation/precision';
import type { Simulation } from '../../engine/simulation/simulate';
import FigureTable from '../charts/FigureTable.vue';
import PlotChart from '../charts/PlotChart.vue';
import WarningList from '../charts/WarningList.vue';
import { sideBySideTable } from '../runs/side-by-side';
import HelpTerm from '../widgets/HelpTerm.vue';
import { flowTable, levelTable, queueTable, runPercentileTable, targetTable } from '../runs/tables';
import { headline, measured, tailPlot, titleOf, type Subject } from '../runs/tails';
import { tcpTables } from '../runs/tcp-tables';
import { timelinePlot } from '../runs/timeline-plot';
import EstimateDetails from './EstimateDetails.vue';
import { useResults } from './results';
import RunLonger from './RunLonger.vue';
import RunVerdict from './RunVerdict.vue';

const props = defineProps<{ simulation: Simulation; names: Names }>();
const results = useResults();
const top = useTemplateRef('top');

const subjectIndex = computed({
  get: () => (results.subject ? results.subjects.indexOf(results.subject) : -1),
  set: (index) => (results.chosenSubject = results.subjects[index]),
});
const tail = computed(() => {
  const { subject, drawn, view, estimate } = results;
  const own = subject && measured(props.simulation, subject);
  if (!subject || !own) return undefined;
  return {
    ...headline(own.tail, subject.kind),
    plot: tailPlot(drawn, subject, view.estimate ? estimate : undefined, view, props.names),
    absent: drawn.filter(({ simulation }) => !measured(simulation, subject)).map(({ name }) => name),
  };
});

const verdicts = computed(() =>
  props.simulation.targets.filter(({ target }) => subjectOf(target).id === results.subject?.id),
);
/** Once every target has its verdict, a wide interval on some other figure is no warning. */
const imprecise = computed(() => {
  const { precision, targets } = props.simulation;
  const short = precision.achieved <= precision.wanted;
  return short || targets.length === 0 || targets.some(({ met }) => met === null);
});
const precision = computed(() => props.names.inText(describePrecision(props.simulation.precision)));
const warnings = computed(() => props.simulation.warnings.map(props.names.inText));
const tables = computed(() => {
  const { simulation, names } = props;
  const { subject, drawn } = results;
  const ofTail = subject ? [runPercentileTable(drawn, subject, names), levelTable(simulation, subject, names)] : [];
  const compared = drawn.length > 1 ? [sideBySideTable(drawn), differencesTable(drawn)] : [];
  return [
    ...compared,
    targetTable(simulation, names),
    ...ofTail,
    queueTable(simulation, names),
    flowTable(simulation),
    ...tcpTables(simulation, names),
  ].filter(({ rows }) => rows.length > 0);
});
const timeline = computed(() => timelinePlot(props.simulation, props.names));
const chosenTable = ref('');
const table = computed(() => tables.value.find(({ name }) => name === chosenTable.value) ?? tables.value.at(0));
const PICKS: Partial<Record<string, Subject['kind']>> = { Queues: 'backlog', Flows: 'delay' };
const pickKind = computed(() => PICKS[table.value?.name ?? '']);

function pick(id: string) {
  const subject = results.subjects.find((each) => each.kind === pickKind.value && each.id === id);
  if (!subject) return;
  results.chosenSubject = subject;
  top.value?.scrollIntoView({ block: 'nearest' });
}
</script>

<template>
  <div class="study-page">
    <RunVerdict v-for="(figures, i) in verdicts.slice(0, 3)" :key="i" :figures :names><RunLonger /></RunVerdict>
    <template v-if="tail">
      <div ref="top" class="study-row">
        <select v-model="subjectIndex" v-memo="[results.subjects, subjectIndex, names]" aria-label="Tail">
          <option v-for="(subject, i) in results.subjects" :key="i" :value="i">{{ titleOf(subject, names) }}</option>
        </select>
        <label class="study-end"
          ><input v-model="results.view.logLevels" type="checkbox" /><HelpTerm term="Log levels"
        /></label>
        <template v-if="results.subject?.kind === 'backlog'">
          <label><input v-model="results.view.estimate" type="checkbox" /><HelpTerm term="Estimate" /></label>
          <label
            ><input v-model="results.view.deep" type="checkbox" :disabled="!results.view.estimate" /><HelpTerm
              term="Beyond the run"
          /></label>
        </template>
      </div>
      <div class="study-row">
        <h2>{{ tail.claim }}</h2>
        <span class="soft">{{ tail.standing }}</span>
      </div>
      <PlotChart class="study-chart" :plot="tail.plot" />
      <p v-if="results.view.estimate && results.view.deep" class="soft">{{ results.estimate?.notes.join(' ') }}</p>
      <p v-for="name in tail.absent" :key="name" class="note">{{ name }} did not measure this tail.</p>
      <p v-if="results.estimateProblem" class="note bad">There is no estimate. {{ results.estimateProblem }}</p>
    </template>
    <p v-else class="note">No packet reached a queue in this run. Add a flow, or run for longer.</p>

    <p v-if="simulation.precision.reached" class="soft">{{ precision }}</p>
    <p v-else-if="imprecise" class="study-row note doubt">{{ precision }} <RunLonger /></p>
    <WarningList :warnings />

    <div class="study-row" role="group" aria-label="Tables">
      <button
        v-for="{ name } in tables"
        :key="name"
        class="quiet"
        :aria-pressed="name === table?.name"
        @click="chosenTable = name"
      >
        {{ name }}
      </button>
    </div>
    <FigureTable v-if="table" :key="table.name" :table @follow="pick" />
    <PlotChart v-if="timeline" class="study-chart" :plot="timeline" />
    <EstimateDetails v-if="results.estimate" :estimate="results.estimate" />
    <p class="soft">
      {{ describeRun(simulation.run) }}: {{ showCount(simulation.packetHops) }} packet-hops. {{ FIGURE_KEY }}
    </p>
  </div>
</template>

<style scoped>
h2 {
  font-size: 14px;
}
</style>
