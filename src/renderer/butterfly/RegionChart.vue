<script setup lang="ts">
import { computed, ref } from 'vue';
import { perScheme, SCHEMES } from '../../engine/butterfly/model/model';
import type { Point } from '../../engine/butterfly/presentation/floor-plan';
import { regionAxes, regionPlot } from '../../engine/butterfly/presentation/plots';
import { RELATIONS } from '../../engine/butterfly/presentation/wording';
import type { Comparison } from '../../engine/butterfly/study/comparison';
import ChartHead from '../charts/ChartHead.vue';
import { useExplorer } from './explorer';
import { capture, pointIn } from './pointer';
import { AREA, regionFrame, type RegionFrame } from './region-frame';
import RegionDrawing from './RegionDrawing.vue';

/** A pointer this near to equal peaks, or to one source alone, means just that. */
const SNAP = 0.015;

const props = defineProps<{ comparison: Comparison }>();
const explorer = useExplorer();
const aiming = ref(false);

const plot = () => regionPlot(props.comparison);
const frame = computed((before?: RegionFrame) => {
  const regions = perScheme((scheme) => props.comparison[scheme].region);
  return regionFrame(regions, regionAxes(Object.values(regions)), explorer.trial && before);
});
const rayEnd = computed((): Point => {
  const [{ ends }, { mix }] = [frame.value, explorer.values];
  const reach = Math.min(ends[0] / (1 - mix), ends[1] / mix);
  return frame.value.place([reach * (1 - mix), reach * mix]);
});

function aim(event: PointerEvent): void {
  if (!aiming.value) return;
  const [a1, a2] = frame.value.valuesAt(pointIn(event.currentTarget as SVGSVGElement, event));
  const mix = a1 + a2 > 0 ? a2 / (a1 + a2) : 0.5;
  explorer.trial = { mix: [0, 0.5, 1].find((round) => Math.abs(mix - round) < SNAP) ?? Number(mix.toFixed(3)) };
}

function begin(event: PointerEvent): void {
  aiming.value = capture(event);
  aim(event);
}

function end(): void {
  if (aiming.value) explorer.keepTrial('Set the mix');
  aiming.value = false;
}
</script>

<template>
  <figure class="stage-figure" aria-label="Rate regions">
    <ChartHead title="Rate regions" :plot />
    <RegionDrawing
      :frame
      :aria-label="RELATIONS[comparison.relation]"
      @pointerdown="begin"
      @pointermove="aim"
      @pointerup="end"
      @lostpointercapture="end"
    >
      <path class="ray" :d="`M${AREA.left} ${AREA.bottom}L${rayEnd}`" />
      <circle
        v-for="scheme in SCHEMES"
        :key="scheme"
        :class="scheme"
        r="4.5"
        :transform="`translate(${frame.place(comparison[scheme].peaks)})`"
      />
    </RegionDrawing>
    <p class="key soft">{{ RELATIONS[comparison.relation] }}<br />Click the chart to compare at another mix.</p>
  </figure>
</template>

<style scoped>
.ray {
  stroke: var(--text-soft);
  stroke-dasharray: 2 3;
}
circle {
  fill: var(--ink);
  stroke: var(--panel);
}
</style>
