<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import { nameOf } from '../../engine/editing/entries';
import { writtenRequirements } from '../../engine/editing/requirement-fields';
import { siteAt } from '../../engine/network/setup';
import type { Site } from '../../engine/network/topology';
import { SCENARIO_SECTIONS } from '../../engine/report/scenario-choices';
import RunSettings from '../answers/RunSettings.vue';
import ViewSwitch from '../answers/ViewSwitch.vue';
import '../charts/study.css';
import { call } from '../host';
import type { BuildReport } from '../report/export';
import ExportButton from '../report/ExportButton.vue';
import { useChoices } from '../requirements/choices';
import { useWorkspace } from '../workspace/workspace';
import ComparePlans from './ComparePlans.vue';
import KeptPlans from './KeptPlans.vue';
import OrderAnswer from './OrderAnswer.vue';
import PlanMap from './PlanMap.vue';
import PlanOptions from './PlanOptions.vue';
import { usePlans } from './plans';
import SideAnswer from './SideAnswer.vue';

const QUESTIONS = {
  capacity: 'Capacity',
  metrics: 'Metrics',
  buffers: 'Buffers',
  headroom: 'Headroom',
  compare: 'Compare',
};

const workspace = useWorkspace();
const choices = useChoices();
const plans = usePlans();
const settings = ref(false);
const question = computed({ get: () => choices.now.question, set: (key) => choices.choose({ question: key }) });
const side = computed(() =>
  question.value === 'capacity' || question.value === 'compare' ? undefined : question.value,
);
const picked = shallowRef<Site>();
watch([question, () => plans.entry?.id, () => workspace.id], () => (picked.value = undefined));

const reported = computed(() => plans.kept?.document ?? workspace.document);
const sections = computed(() =>
  SCENARIO_SECTIONS.filter(({ id }) => id !== 'growth' || writtenRequirements(reported.value).growth),
);

const build: BuildReport = (wanted, listener, confirmed) =>
  call('plan.report', { plan: plans.kept?.id, sections: wanted, confirmed }, listener);
</script>

<template>
  <section class="study" aria-label="Plan">
    <div class="study-bar">
      <ViewSwitch v-model="question" label="Question" :views="QUESTIONS" />
      <span class="study-end" />
      <KeptPlans v-if="question === 'capacity'" />
      <button class="quiet" :aria-expanded="settings" @click="settings = !settings">Settings</button>
      <ExportButton v-model:open="plans.reporting" :title="nameOf(reported)" :sections :build :disabled="!plans.kept" />
    </div>
    <RunSettings :open="settings" />
    <ComparePlans v-if="question === 'compare'" :key="workspace.id" />
    <template v-else>
      <PlanOptions :side />
      <div class="body">
        <div :key="question" class="study-page answer" role="region" :aria-label="QUESTIONS[question]" tabindex="0">
          <SideAnswer v-if="side" :question="side" @follow="picked = siteAt($event)" />
          <OrderAnswer v-else @follow="picked = siteAt($event)" />
        </div>
        <PlanMap v-model="picked" />
      </div>
    </template>
  </section>
</template>

<style scoped>
.body {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(0, max(660px, 48%)) minmax(240px, 1fr);
  min-height: 0;
}

.answer {
  gap: 12px;
  padding: 12px;
  overflow-y: auto;
}
</style>
