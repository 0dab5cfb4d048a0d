<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue';
import { SCHEMES } from '../../engine/butterfly/model/model';
import { rateTable, sizingTable } from '../../engine/butterfly/presentation/sizing-tables';
import * as words from '../../engine/butterfly/presentation/sizing-wording';
import FigureTable from '../charts/FigureTable.vue';
import WarningList from '../charts/WarningList.vue';
import CopiesChart from './CopiesChart.vue';
import DetailTabs from './DetailTabs.vue';
import FloorPlan from './FloorPlan.vue';
import NeedCard from './NeedCard.vue';
import PacketCheckPanel from './PacketCheckPanel.vue';
import ProblemStage from './ProblemStage.vue';
import { useSizer } from './sizer';
import SizingActions from './SizingActions.vue';

const TABS = ['Rates', 'Band and power', 'Simulation', 'Not covered'];
const sizer = useSizer();
const details = useTemplateRef('details');
const mapWanted = ref(true);

const answer = computed(() => {
  const { question, needs, sizing } = sizer;
  return question && needs && sizing && { question, needs, sizing };
});
/** These stay as they are under a drag. */
const rates = computed(() => sizer.needs && rateTable(sizer.needs));
const warnings = computed(() => (sizer.needs ? words.sizingWarnings(sizer.needs) : []));
</script>

<template>
  <div class="study-page page">
    <Teleport defer to="#butterfly-actions"><SizingActions @checking="details?.show('Simulation')" /></Teleport>
    <div v-if="sizer.question" class="stage">
      <p class="verdict" role="status" aria-label="Verdict">
        {{ answer && words.sizingVerdict(answer.question, answer.sizing) }}
      </p>
      <div class="halves">
        <FloorPlan
          v-model="mapWanted"
          :model="sizer.question.model"
          :found="sizer.places"
          :stale="sizer.placesStale"
          :failure="sizer.placesFailure"
          :unconfirmed="answer?.sizing.confirmed === false"
        />
        <CopiesChart v-if="answer" :question="answer.question" :sizing="answer.sizing" />
        <div v-else-if="sizer.search?.state === 'running'" class="study-empty">
          <h2>Finding each link’s rate</h2>
          <p>This is done once for these streams and this target. The radios can be moved meanwhile.</p>
          <progress :value="sizer.search.fraction || undefined" aria-label="Finding each link’s rate" />
          <button @click="sizer.stop">Stop</button>
        </div>
        <div v-else-if="sizer.search" class="study-empty" role="alert">
          <h2>{{ sizer.search.state === 'long' ? 'This will take long' : 'There are no rates yet' }}</h2>
          <p>{{ sizer.search.message }}</p>
          <button @click="sizer.find(sizer.search.state === 'long')">
            {{ sizer.search.state === 'long' ? 'Start anyway' : 'Try again' }}
          </button>
        </div>
      </div>
    </div>
    <ProblemStage v-else />
    <template v-if="answer && rates">
      <div class="halves">
        <NeedCard v-for="scheme in SCHEMES" :key="scheme" :scheme :question="answer.question" :sizing="answer.sizing" />
      </div>
      <WarningList :warnings />
      <DetailTabs ref="details" v-slot="{ tab }" :tabs="TABS" :notes="words.sizingNotes(answer.question, answer.needs)">
        <FigureTable v-if="tab === 'Rates'" :table="rates" />
        <FigureTable v-else-if="tab === 'Band and power'" :table="sizingTable(answer.question, answer.sizing)" />
        <PacketCheckPanel v-else-if="tab === 'Simulation'" />
        <ul v-else class="points">
          <li v-for="limit in words.NOT_COVERED" :key="limit">{{ limit }}</li>
        </ul>
      </DetailTabs>
    </template>
  </div>
</template>

<style scoped>
.study-empty :is(button, progress) {
  justify-self: center;
  accent-color: var(--accent);
}
</style>
