<script setup lang="ts">
import { computed, nextTick, ref, useTemplateRef } from 'vue';
import { SCHEMES } from '../../engine/butterfly/model/model';
import { SCHEME_COLOURS } from '../../engine/butterfly/presentation/plots';
import { BUTTERFLY_SECTIONS, butterflyReport, extrasFor } from '../../engine/butterfly/presentation/report';
import { ASSUMPTIONS } from '../../engine/butterfly/presentation/wording';
import { lacks } from '../../engine/butterfly/study/findings';
import { PRESETS, type PresetName } from '../../engine/butterfly/study/presets';
import { describeProblem, modelOf } from '../../engine/butterfly/study/study';
import { PALETTES } from '../../engine/charts/theme';
import { nameOf } from '../../engine/editing/entries';
import '../charts/study.css';
import WarningList from '../charts/WarningList.vue';
import { call } from '../host';
import type { BuildReport } from '../report/export';
import ExportButton from '../report/ExportButton.vue';
import '../studies/settings.css';
import { useStudies } from '../studies/studies';
import './butterfly.css';
import CheckPanel from './CheckPanel.vue';
import { useChecks } from './checks';
import CrossoversPanel from './CrossoversPanel.vue';
import { useExplorer } from './explorer';
import FamilyPanel from './FamilyPanel.vue';
import FloorPlan from './FloorPlan.vue';
import LinksPanel from './LinksPanel.vue';
import RegionChart from './RegionChart.vue';
import SchemeCard from './SchemeCard.vue';
import SettingsForm from './SettingsForm.vue';

const studies = useStudies();
const explorer = useExplorer();
const checks = useChecks();
const details = useTemplateRef('details');

const INKS = Object.entries(PALETTES).flatMap(([theme, palette]) =>
  SCHEMES.map((scheme) => ({ [`--${scheme}-${theme}`]: palette[SCHEME_COLOURS[scheme]] })),
);
const TABS = ['Links', 'Families', 'Crossovers', 'Simulation'] as const;
const chosen = ref<(typeof TABS)[number]>('Links');
const tabs = computed(() =>
  TABS.filter((name) => name !== 'Crossovers' || (explorer.answer && !lacks(explorer.answer.model, 'crossovers'))),
);
const tab = computed(() => (tabs.value.includes(chosen.value) ? chosen.value : 'Links'));
const sections = computed(() =>
  BUTTERFLY_SECTIONS.map((choice) => (choice.id === 'simulation' ? { ...choice, optional: !checks.current } : choice)),
);

async function check(): Promise<void> {
  checks.start();
  chosen.value = 'Simulation';
  await nextTick();
  details.value?.scrollIntoView();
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
  <div class="study butterfly" :style="INKS">
    <div class="study-bar">
      <label>
        Preset
        <select
          :value="explorer.preset ?? ''"
          @change="explorer.startFrom(($event.target as HTMLSelectElement).value as PresetName)"
        >
          <option v-if="!explorer.preset" value="" disabled>Your own</option>
          <option v-for="({ title }, name) in PRESETS" :key="name" :value="name">{{ title }}</option>
        </select>
      </label>
      <button class="primary study-end" :disabled="!explorer.answer || checks.job !== undefined" @click="check">
        Check by simulation
      </button>
      <ExportButton :title="nameOf(studies.document)" :sections :build :disabled="!explorer.answer" />
    </div>
    <div class="settings-and-page">
      <SettingsForm />
      <div class="study-page page">
        <div v-if="explorer.answer" class="stage">
          <p class="verdict" role="status" aria-label="Verdict">{{ explorer.answer.comparison.verdict }}</p>
          <div class="halves">
            <FloorPlan v-bind="explorer.answer" />
            <RegionChart :comparison="explorer.answer.comparison" />
          </div>
        </div>
        <div v-else class="stage">
          <div class="study-empty" role="alert">
            <h2>Put this right to see the answer</h2>
            <p v-for="problem in explorer.problems" :key="problem.message">{{ describeProblem(problem) }}</p>
          </div>
        </div>
        <WarningList :warnings="explorer.answer?.comparison.warnings ?? []" />
        <div class="halves"><SchemeCard v-for="scheme in SCHEMES" :key="scheme" :scheme /></div>
        <template v-if="explorer.answer">
          <ul class="soft small">
            <li v-for="note in explorer.answer.comparison.notes" :key="note">{{ note }}</li>
          </ul>
          <div ref="details" class="study-page details">
            <div role="tablist" aria-label="Details">
              <button
                v-for="name in tabs"
                :key="name"
                class="quiet"
                role="tab"
                :aria-selected="tab === name"
                @click="chosen = name"
              >
                {{ name }}
              </button>
            </div>
            <LinksPanel v-if="tab === 'Links'" v-bind="explorer.answer" />
            <FamilyPanel v-else-if="tab === 'Families'" :model="explorer.answer.model" />
            <CrossoversPanel v-else-if="tab === 'Crossovers'" />
            <CheckPanel v-else />
            <details>
              <summary>Assumptions</summary>
              <ul>
                <li v-for="assumption in ASSUMPTIONS" :key="assumption">{{ assumption }}</li>
              </ul>
            </details>
          </div>
        </template>
      </div>
    </div>
  </div>
</template>

<style scoped>
.page {
  overflow-y: auto;
  padding: 10px 16px 16px;
}
.page > * {
  flex: none;
}
/* Of one height whatever it says, so that nothing moves under a drag. */
.stage {
  display: flex;
  flex-direction: column;
  height: clamp(400px, 100vh - 290px, 700px);
}
.stage > .halves {
  flex: 1;
  min-height: 0;
}
.verdict {
  flex: none;
  height: 44px;
  font-size: 14px;
  font-weight: 500;
  line-height: 20px;
}
ul {
  margin: 0;
  padding-left: 18px;
}
.details {
  min-height: calc(100vh - 140px);
  padding-top: 6px;
  border-top: 1px solid var(--line);
  /* Laying out its tables while they are out of sight would slow a drag. */
  content-visibility: auto;
  contain-intrinsic-size: auto 600px;
}
@media (width < 1200px) {
  .verdict {
    height: 64px;
  }
}
</style>
