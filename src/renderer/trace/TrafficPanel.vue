<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { showSize, showTime } from '../../engine/base/display';
import { ratePlot, spreadPlot } from '../../engine/characterization/plots';
import { spanWithin, type Span } from '../../engine/characterization/rate-series';
import { clockFor } from '../../engine/characterization/time-units';
import { frameTypeTable } from '../../engine/characterization/wording';
import FigureTable from '../charts/FigureTable.vue';
import PlotChart from '../charts/PlotChart.vue';
import { call } from '../host';
import { useAnswer } from '../workspace/answer';
import type { ShownTrace } from './shown-trace';

const { study } = defineProps<{ study: ShownTrace }>();
const { hash, summary } = study;
const whole = { from: 0, to: summary.duration ?? 0 };
const span = shallowRef<Span>();

const { answer: rates, problem } = useAnswer(
  () => ({ hash, span: span.value }),
  async (request) => {
    const series = await call('trace.rates', request);
    return { plot: ratePlot(series), seconds: clockFor(series).seconds };
  },
  { linger: true },
);
const { answer: spreads } = useAnswer(
  () => hash,
  () => call('trace.spreads', { hash }),
);
const noun = { packets: 'Packet sizes', frames: 'Frame sizes', counts: 'Bytes in an interval' }[summary.kind];
const charts = computed(() => {
  const { sizes, gaps } = spreads.value ?? {};
  return [
    sizes && {
      spread: sizes,
      show: showSize,
      plot: spreadPlot(noun, { name: 'Size', unit: 'B', show: showSize, min: 0 }, sizes),
    },
    gaps &&
      summary.kind === 'packets' && {
        spread: gaps,
        show: showTime,
        plot: spreadPlot('Gaps', { name: 'Gap', unit: 's', show: showTime, log: true }, gaps),
      },
  ].filter((chart) => !!chart);
});

const zoom = (from: number, to: number) => (span.value = spanWithin({ from, to }, whole.to));
function zoomOnChart(from: number, to: number): void {
  const { seconds = 1 } = rates.value ?? {};
  zoom(from * seconds, to * seconds);
}
function move(scale: number, shift: number): void {
  const { from, to } = span.value ?? whole;
  const middle = (from + to) / 2 + shift * (to - from);
  zoom(middle - (scale * (to - from)) / 2, middle + (scale * (to - from)) / 2);
}
</script>

<template>
  <div class="trace-panel">
    <p v-if="problem" class="note bad" role="alert">{{ problem }}</p>
    <div class="trace-charts rates"><PlotChart v-if="rates" :plot="rates.plot" zoomable @zoom="zoomOnChart" /></div>
    <div class="study-row">
      <button @click="move(0.25, 0)">Zoom in</button>
      <button :disabled="!span" @click="move(4, 0)">Zoom out</button>
      <button :disabled="!span" @click="move(1, -0.5)">Earlier</button>
      <button :disabled="!span" @click="move(1, 0.5)">Later</button>
      <button :disabled="!span" @click="span = undefined">Whole trace</button>
      <span class="soft">Drag across the chart to zoom.</span>
    </div>
    <div class="trace-charts">
      <section v-for="{ plot, spread, show } in charts" :key="plot.title">
        <PlotChart :plot />
        <p v-if="spread.least === spread.most" class="soft">All are {{ show(spread.least) }}.</p>
        <p v-else class="soft">
          From {{ show(spread.least) }} to {{ show(spread.most) }}; median {{ show(spread.median) }}, mean
          {{ show(spread.mean) }}.
        </p>
      </section>
      <section v-if="summary.frameTypes">
        <h3>Frame types</h3>
        <FigureTable :table="frameTypeTable(summary)" />
      </section>
    </div>
  </div>
</template>

<style scoped>
.rates {
  flex: 1.3;
}
</style>
