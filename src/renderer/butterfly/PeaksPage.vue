<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue';
import { SCHEMES } from '../../engine/butterfly/model/model';
import { BUTTERFLY_SECTIONS, butterflyReport, extrasFor } from '../../engine/butterfly/presentation/report';
import { ASSUMPTIONS } from '../../engine/butterfly/presentation/wording';
import { lacks } from '../../engine/butterfly/study/findings';
import { modelOf } from '../../engine/butterfly/study/study';
import { nameOf } from '../../engine/editing/entries';
import WarningList from '../charts/WarningList.vue';
import { call } from '../host';
import type { BuildReport } from '../report/export';
import ExportButton from '../report/ExportButton.vue';
import { useStudies } from '../studies/studies';
import CheckPanel from './CheckPanel.vue';
import { useChecks } from './checks';
import CrossoversPanel from './CrossoversPanel.vue';
import DetailTabs from './DetailTabs.vue';
import { useExplorer } from './explorer';
import { useExtras } from './extras';
import FamilyPanel from './FamilyPanel.vue';
import FloorPlan from './FloorPlan.vue';
import LinksPanel from './LinksPanel.vue';
import ProblemStage from './ProblemStage.vue';
import RegionChart from './RegionChart.vue';
import SchemeCard from './SchemeCard.vue';

const studies = useStudies();
const explorer = useExplorer();
const checks = useChecks();
const details = useTemplateRef('details');

const mapWanted = ref(true);
const { findings, stale, failure } = useExtras(() =>
  mapWanted.value && explorer.forMap ? { document: explorer.forMap, extras: ['map'] } : undefined,
);
const tabs = computed(() =>
  ['Links', 'Families', 'Crossovers', 'Simulation'].filter(
    (name) => name !== 'Crossovers' || (explorer.answer && !lacks(explorer.answer.model, 'crossovers')),
  ),
);
const sections = computed(() =>
  BUTTERFLY_SECTIONS.map((choice) => (choice.id === 'simulation' ? { ...choice, optional: !checks.current } : choice)),
);

function check(): void {
  checks.start();
  void details.value?.show('Simulation');
}

const build: BuildReport = async (ids, listener, confirmed) => {
  const { settings: document, values } = explorer;
  const check = ids.includes('simulation')
    ? (checks.current ?? (await checks.simulate(confirmed, listener)))
    : undefined;
  const findings = await call('butterfly.explore', { document, extras: extrasFor(modelOf(values), ids) }, listener);
  return butterflyReport(nameOf(studies.document), values, findings, check);
};
</script>

<template>
  <div class="study-page page">
    <Teleport defer to="#butterfly-actions">
      <button class="primary" :disabled="!explorer.answer || checks.job !== undefined" @click="check">
        Check by simulation
      </button>
      <ExportButton :title="nameOf(studies.document)" :sections :build :disabled="!explorer.answer" />
    </Teleport>
    <div v-if="explorer.answer" class="stage">
      <p class="verdict" role="status" aria-label="Verdict">{{ explorer.answer.comparison.verdict }}</p>
      <div class="halves">
        <FloorPlan v-model="mapWanted" :model="explorer.answer.model" :found="findings" :stale :failure />
        <RegionChart :comparison="explorer.answer.comparison" />
      </div>
    </div>
    <ProblemStage v-else />
    <WarningList :warnings="explorer.answer?.comparison.warnings ?? []" />
    <div class="halves"><SchemeCard v-for="scheme in SCHEMES" :key="scheme" :scheme /></div>
    <DetailTabs v-if="explorer.answer" ref="details" v-slot="{ tab }" :tabs :notes="explorer.answer.comparison.notes">
      <LinksPanel v-if="tab === 'Links'" v-bind="explorer.answer" />
      <FamilyPanel v-else-if="tab === 'Families'" :model="explorer.answer.model" />
      <CrossoversPanel v-else-if="tab === 'Crossovers'" />
      <CheckPanel v-else />
      <details>
        <summary>Assumptions</summary>
        <ul class="points">
          <li v-for="assumption in ASSUMPTIONS" :key="assumption">{{ assumption }}</li>
        </ul>
      </details>
    </DetailTabs>
  </div>
</template>
