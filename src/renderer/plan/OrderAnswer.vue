<script setup lang="ts">
import { computed } from 'vue';
import { MOST_EFFORT } from '../../engine/judging/settings';
import { planAnswer } from '../../engine/planning/answers/capacities';
import { doubtOf, LONGER } from '../../engine/planning/answers/doubts';
import { orderCsv, orderDocument } from '../../engine/planning/answers/order-file';
import AnswerFigures from '../answers/AnswerFigures.vue';
import AnswerHeadline from '../answers/AnswerHeadline.vue';
import { plotsOf, warningsOf } from '../answers/shown';
import { saveFile } from '../host/files';
import { exportReport, lastChoices } from '../report/export';
import { useChoices } from '../requirements/choices';
import { useNotices } from '../workspace/notices';
import { useWorkspace } from '../workspace/workspace';
import { usePlans, type KeptPlan } from './plans';
import RemedyButtons from './RemedyButtons.vue';

defineEmits<{ follow: [link: string] }>();
const workspace = useWorkspace();
const plans = usePlans();
const choices = useChoices();
const { attempt } = useNotices();

const shown = computed(() => {
  const result = plans.shown?.result;
  return result && { answer: planAnswer(result), warnings: warningsOf(result), plots: plotsOf(result) };
});
const byLoad = computed(() => plans.kept?.result.order.some(({ reason }) => reason === 'load'));
/** With a fixed duration, more effort changes nothing. */
const longer = computed(() => {
  const effort = LONGER * Number(plans.kept?.options.effort ?? 1);
  const open = plans.kept?.result.targets.some((finding) => doubtOf(finding)?.byChance);
  return open && !plans.staleness && effort <= MOST_EFFORT && !choices.run.duration ? effort : undefined;
});
const titleOf = ({ result, number }: KeptPlan) => `${result.basis.scenario}, order ${number}`;

const saveCsv = (plan: KeptPlan) =>
  saveFile(`${titleOf(plan)}.csv`, new Blob([orderCsv(plan.result)], { type: 'text/csv' }));

function saveWorkbook(plan: KeptPlan) {
  const document = orderDocument(plan.result);
  const sections = document.sections.map(({ id }) => id);
  return exportReport(document, { ...lastChoices(), format: 'xlsx', title: titleOf(plan), sections }, {});
}
</script>

<template>
  <p v-if="plans.readProblem" class="note bad" role="alert">{{ plans.readProblem }}</p>
  <template v-if="shown">
    <AnswerHeadline :answer="shown.answer" :staleness="plans.staleness" :busy="!plans.kept">
      <template v-if="plans.kept && plans.kept.result.changes.length > 0">
        <button @click="plans.kept && saveCsv(plans.kept)">Order as CSV</button>
        <button @click="attempt(() => plans.kept && saveWorkbook(plans.kept))">Order as XLSX</button>
        <button :disabled="!!plans.staleness" @click="attempt(plans.apply)">Apply to the scenario</button>
        <button v-if="byLoad && !plans.staleness" @click="choices.choose({ question: 'metrics' })">
          Try metrics first
        </button>
        <button v-if="plans.kept.result.cost === undefined" @click="workspace.screen = 'requirements'">
          Give speeds and prices
        </button>
      </template>
      <RemedyButtons />
      <button v-if="longer" :disabled="!plans.ready" @click="plans.make(longer)">Plan with longer runs</button>
    </AnswerHeadline>
    <AnswerFigures v-bind="shown" @follow="$emit('follow', $event)" />
  </template>
  <div v-else-if="plans.loaded && !plans.entry" class="study-empty">
    <h2>What must be bought?</h2>
    <p>
      Tailplan finds the least capacities that meet your requirements, with the cause, date and cost of each. The plan
      is kept in the library.
    </p>
  </div>
</template>
