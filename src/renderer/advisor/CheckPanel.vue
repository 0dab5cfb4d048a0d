<script setup lang="ts">
import { computed } from 'vue';
import { describeRun, FIGURE_KEY, listIds } from '../../engine/charts/figure-text';
import FigureTable from '../charts/FigureTable.vue';
import PlotChart from '../charts/PlotChart.vue';
import WarningList from '../charts/WarningList.vue';
import { useJobs } from '../jobs/jobs';
import { percentileTable } from '../runs/tables';
import { useWorkspace } from '../workspace/workspace';
import { useAdvisor } from './advisor';
import { errorPlot, levelAxis, tailsPlot } from './check-plots';
import { sameSet } from './relevant-check';
import { FLAGS, objectionTo } from './standing';

const workspace = useWorkspace();
const advisor = useAdvisor();
const jobs = useJobs();

const shown = computed(() => {
  const advice = advisor.checked?.result;
  if (!advice?.check) return undefined;
  const { check } = advice;
  const ofAnother = !sameSet(check.removed, [...advisor.leftOut]);
  const suffix = advisor.staleness ? ' (stale)' : ofAnother ? ' (another set)' : '';
  const models = [
    { name: 'Full model', percentiles: check.percentiles.full },
    { name: 'Reduced model', percentiles: check.percentiles.reduced },
  ];
  return {
    check,
    ofAnother,
    set: listIds(check.removed, 20) || 'no queue',
    objection: ofAnother && !advisor.updating && advisor.advice && objectionTo(advisor.advice),
    warnings: [...advice.warnings, ...(advisor.advice?.warnings ?? [])],
    others: advice.otherChecks,
    plots: [tailsPlot(advice, check, suffix), errorPlot(advice, check, suffix)],
    table: percentileTable(advice.focus.kind === 'queue' ? 'Backlog' : 'Waiting', models, levelAxis(advice).show),
  };
});
</script>

<template>
  <template v-if="shown">
    <p v-if="shown.objection" class="finding">
      <span class="badge bad">Ticked set</span>
      <span class="reason">{{ shown.objection }}</span>
    </p>
    <p v-if="advisor.staleness" role="status">
      <span class="badge doubt">Stale</span> Since this check, {{ advisor.staleness }}. The flags are predictions until
      you verify again.
    </p>
    <p v-else class="finding">
      <span v-if="shown.ofAnother" class="badge doubt">Another set</span>
      <span v-else class="badge" :class="FLAGS[shown.check.verdict].tone">{{ FLAGS[shown.check.verdict].word }}</span>
      <span v-if="shown.ofAnother && advisor.ticked" class="reason">
        The check below left out {{ shown.set }}. It says nothing of the ticked set.
      </span>
      <span v-else class="reason">Left out {{ shown.set }}. {{ shown.check.reason }}</span>
      <span v-if="shown.warnings.length > 0" class="badge doubt">Warnings below</span>
      <button
        v-if="shown.check.verdict === 'undecided' && !(shown.ofAnother && advisor.ticked)"
        class="again"
        :disabled="!!jobs.active('Check', workspace.id)"
        @click="advisor.verifyLonger()"
      >
        Try a longer run
      </button>
    </p>
    <div class="study-charts"><PlotChart v-for="(plot, i) in shown.plots" :key="i" :plot="plot" /></div>
    <WarningList :warnings="shown.warnings" />
    <FigureTable :table="shown.table" />
    <p v-for="(other, i) in shown.others" :key="i" class="soft">
      Also tried without {{ listIds(other.removed) }}: {{ other.verdict }}.
    </p>
    <p class="soft">
      Left out {{ shown.set }}: {{ describeRun(shown.check.run) }}.
      {{ FIGURE_KEY }}
    </p>
  </template>
  <template v-else>
    <p class="soft">
      The flags are predictions, and short runs settle what they can of the undecided. Verify simulates the full and the
      reduced network on the same packets, and draws both tails here.
    </p>
    <WarningList :warnings="advisor.advice?.warnings ?? []" />
  </template>
</template>

<style scoped>
.finding {
  display: flex;
  gap: 8px;
  align-items: center;
}

.reason {
  flex: 1;
  font-size: 12px;
}

.again {
  min-height: 24px;
}
</style>
