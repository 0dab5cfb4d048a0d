<script setup lang="ts">
import { computed, ref } from 'vue';
import { showPercent } from '../../engine/base/display';
import { MODEL_NAMES } from '../../engine/characterization/fit-models';
import { LEAST_RECORDS, WITHIN } from '../../engine/characterization/fits';
import { fitsPlot } from '../../engine/characterization/plots';
import {
  cautionsFor,
  describeMatch,
  describeParameters,
  describeResolution,
  describeShortfall,
  sourceOfFit,
} from '../../engine/characterization/wording';
import PlotChart from '../charts/PlotChart.vue';
import { call } from '../host';
import UseAsSource from '../use-as-source/UseAsSource.vue';
import { useAnswer } from '../workspace/answer';
import type { ShownTrace } from './shown-trace';

const LOADS = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9];
const TONES = { good: 'good', fair: 'doubt', poor: 'bad' };
const { study } = defineProps<{ study: ShownTrace }>();
const { hash } = study;
const load = ref<number>();
const { answer, problem } = useAnswer(
  () => ({ hash, load: load.value }),
  (request) => call('trace.fits', request),
);
const fits = computed(() => (answer.value === 'short' ? undefined : answer.value));
const plot = computed(() => fits.value && fitsPlot(fits.value));
</script>

<template>
  <p v-if="answer === 'short'" class="study-empty">Models need at least {{ LEAST_RECORDS }} records to be fitted to.</p>
  <div v-else class="trace-panel">
    <div class="study-row">
      <label>
        Judge at a load of
        <select v-model="load">
          <option :value="undefined">what the trace can tell</option>
          <option v-for="choice in LOADS" :key="choice" :value="choice">{{ showPercent(choice) }}</option>
        </select>
      </label>
      <span class="soft"
        >A good fit asks for the trace’s own buffers within a factor of {{ WITHIN.good }}, and a fair one within
        {{ WITHIN.fair }}.</span
      >
    </div>
    <template v-if="fits && plot">
      <p v-if="fits.longBusy" class="note doubt">
        At this load one busy period takes over a tenth of the trace, so its own tail is little to go by.
      </p>
      <p v-if="fits.resolution > 0" class="note doubt">{{ describeResolution(fits) }}</p>
      <p
        v-if="fits.fits.some(({ shortfall }) => shortfall)"
        class="note doubt"
        role="status"
        aria-label="Fits that buy too little"
      >
        A model can match the trace at one load and still buy too little capacity. To size a link, use the trace itself
        as the source.
      </p>
      <table class="data" aria-label="Fitted models">
        <tbody>
          <tr v-for="fit in fits.fits" :key="fit.source.type">
            <th scope="row">{{ MODEL_NAMES[fit.source.type] }}</th>
            <td>
              <span class="badge" :class="fit.verdict && TONES[fit.verdict]">{{ fit.verdict ?? 'unjudged' }}</span>
            </td>
            <td>
              {{ describeMatch(fit, fits) }}
              <small v-if="fit.shortfall" class="short">{{ describeShortfall(fit) }}</small>
              <small class="soft">{{ describeParameters(fit) }}</small>
              <small v-for="warning in fit.warnings" :key="warning" class="soft">But {{ warning }}</small>
            </td>
            <td class="number">
              <UseAsSource
                label="Use this fit…"
                :source="sourceOfFit(fit)"
                :flow-name="`${study.name} as ${MODEL_NAMES[fit.source.type]}`"
                :mean-rate="study.summary.meanRate ?? undefined"
                :capacity="fits.capacity"
                :notes="cautionsFor(fit, fits)"
              />
            </td>
          </tr>
        </tbody>
      </table>
      <div class="trace-charts"><PlotChart :plot /></div>
    </template>
    <p v-else class="study-empty">{{ problem ?? 'Fitting and simulating four models…' }}</p>
  </div>
</template>

<style scoped>
small {
  display: block;
  font-size: 12px;
}
.short {
  color: var(--doubt);
}
</style>
