<script setup lang="ts">
import { computed, ref } from 'vue';
import { nameOf } from '../../engine/editing/entries';
import { reasonsOf } from '../../engine/formats/assumptions';
import { traceFacts } from '../../engine/formats/traces/facts';
import FactList from '../charts/FactList.vue';
import '../charts/study.css';
import WarningList from '../charts/WarningList.vue';
import { importTrace, type TraceStudy } from '../import/traces';
import { useStudies } from '../studies/studies';
import UseAsSource from '../use-as-source/UseAsSource.vue';
import { useNotices } from '../workspace/notices';
import BurstsPanel from './BurstsPanel.vue';
import CapacityPanel from './CapacityPanel.vue';
import ModelsPanel from './ModelsPanel.vue';
import TrafficPanel from './TrafficPanel.vue';
import './trace.css';

const PANELS = { Traffic: TrafficPanel, Bursts: BurstsPanel, Capacity: CapacityPanel, Models: ModelsPanel };
const studies = useStudies();
const { attempt } = useNotices();
const shown = ref<keyof typeof PANELS>('Traffic');

const study = computed(() => studies.document as TraceStudy);
const name = computed(() => nameOf(studies.document));
const summary = computed(() => study.value.summary);
const hash = computed(() =>
  summary.value.duration && summary.value.records > 1 && summary.value.bytes > 0 ? studies.trace : undefined,
);
</script>

<template>
  <section class="study trace" aria-label="Trace">
    <div class="study-bar">
      <div role="tablist" aria-label="Views of the trace">
        <button
          v-for="(_, title) in PANELS"
          :key="title"
          class="quiet"
          role="tab"
          :aria-selected="shown === title"
          @click="shown = title"
        >
          {{ title }}
        </button>
      </div>
      <span class="study-end study-row">
        <button
          title="Reads the file again, into a new trace"
          @click="attempt(() => importTrace(study.file, study.options))"
        >
          {{ summary.contents ? 'Filter…' : 'Read differently…' }}
        </button>
        <UseAsSource
          v-if="hash"
          label="Use as source…"
          :source="{ type: 'trace' }"
          :flow-name="name"
          :trace="{ file: name, hash }"
          :mean-rate="summary.meanRate ?? undefined"
        />
      </span>
    </div>
    <div class="trace-page" tabindex="0">
      <FactList :facts="traceFacts(summary)" />
      <WarningList :warnings="reasonsOf(summary)" />
      <KeepAlive v-if="hash">
        <component :is="PANELS[shown]" :study="{ hash, name, summary }" />
      </KeepAlive>
      <div v-else class="study-empty">
        <h2>There is nothing to plot or replay</h2>
        <p>A trace needs packets at two different times to have a rate.</p>
      </div>
    </div>
  </section>
</template>
