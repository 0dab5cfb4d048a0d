<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import NetworkCanvas from '../canvas/NetworkCanvas.vue';
import '../charts/study.css';
import HelpTerm from '../widgets/HelpTerm.vue';
import { useAdvisor } from './advisor';
import AdvisorBar from './AdvisorBar.vue';
import CheckPanel from './CheckPanel.vue';
import FrontierPanel from './FrontierPanel.vue';
import PickedQueue from './PickedQueue.vue';
import QueueRanking from './QueueRanking.vue';
import SavingsPanel from './SavingsPanel.vue';
import { flagOf } from './standing';

const PANELS = ['Check', 'Frontier', 'Savings'] as const;

const advisor = useAdvisor();
const panel = ref<(typeof PANELS)[number]>('Check');
const flags = computed(() => {
  const { advice } = advisor;
  const entries = advice?.queues.flatMap((queue) => {
    const verdict = flagOf(advice, queue);
    return verdict === 'gone' ? [] : [[queue.id, { verdict, reason: queue.reason }] as const];
  });
  return entries && new Map(entries);
});

/** Until there is evidence to show, the canvas takes its room. */
const expanded = computed(() => panel.value !== 'Check' || advisor.hasCheck);

watch(
  () => advisor.picked,
  (picked) => {
    if (picked !== undefined && !expanded.value) panel.value = 'Frontier';
  },
);
</script>

<template>
  <section class="study" aria-label="Advisor">
    <header class="study-bar">
      <h2>What the simulation can leave out</h2>
      <span class="soft"
        >A removable queue goes from the model, not from the network: runs get faster, and the answer stays.</span
      >
    </header>
    <AdvisorBar @verify="panel = 'Check'" />
    <div class="body">
      <div class="network">
        <NetworkCanvas :flags="flags" :highlight="advisor.picked" @pick-queue="advisor.picked = $event" />
      </div>
      <div class="queues">
        <PickedQueue v-if="advisor.pickedQueue" :queue="advisor.pickedQueue" />
        <QueueRanking v-if="advisor.advice" :advice="advisor.advice" />
        <p v-else-if="advisor.problem" class="study-empty">There is no advice until the problem above is mended.</p>
        <p v-else-if="advisor.focus" class="study-empty">Screening the queues…</p>
        <div v-else-if="advisor.outline" class="study-empty">
          <h2>What must the model get right?</h2>
          <p v-if="advisor.outline.foci.length > 0">
            Choose a target queue or flow, and Tailplan says which other queues can be left out.
          </p>
          <p v-else>Give a link a capacity and add a flow in Network, then choose a target here.</p>
        </div>
      </div>
      <div v-if="advisor.focus" class="evidence" :class="{ expanded }">
        <div class="panels" role="group" aria-label="Evidence">
          <button v-for="name in PANELS" :key="name" class="quiet" :aria-pressed="panel === name" @click="panel = name">
            <HelpTerm :term="name" />
          </button>
        </div>
        <div class="study-page panel" role="region" :aria-label="panel" tabindex="0">
          <CheckPanel v-if="panel === 'Check'" />
          <FrontierPanel v-else-if="panel === 'Frontier'" />
          <SavingsPanel v-else-if="advisor.advice" :advice="advisor.advice" />
        </div>
      </div>
    </div>
  </section>
</template>

<style scoped>
.body {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) auto / minmax(0, 1fr) max(440px, 38%);
  min-height: 0;
}

.network {
  position: relative;
  overflow: hidden;
}

.queues {
  display: flex;
  flex-direction: column;
  overflow: hidden;
  border-left: 1px solid var(--line);
}

.evidence {
  display: flex;
  grid-column: 1 / -1;
  max-height: 44vh;
  border-top: 1px solid var(--line);
}

.expanded {
  height: 44vh;
}

.panels {
  display: grid;
  gap: 2px;
  align-content: start;
  padding: 8px 0 8px 8px;
}

.panel {
  flex: 1;
  gap: 6px;
  min-width: 0;
  padding: 8px 12px;
  overflow-y: auto;
  overflow-wrap: anywhere;
}

.panel :deep(.study-charts) {
  display: grid;
  flex: none;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: 16px;
  height: max(240px, 44vh - 58px);
}
</style>
