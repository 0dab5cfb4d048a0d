<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue';
import { SCHEME_NAMES, SCHEMES } from '../../engine/butterfly/model/model';
import { regionPlot } from '../../engine/butterfly/presentation/plots';
import { RELATIONS } from '../../engine/butterfly/presentation/wording';
import type { Comparison } from '../../engine/butterfly/study/comparison';
import ChartHead from '../charts/ChartHead.vue';
import { useExplorer } from './explorer';
import { capture, pointIn } from './pointer';
import { AREA, regionFrame, SIZE, type RegionFrame } from './region-frame';

/** Drawn by hand and not by the chart library, so that it keeps up with a drag. */
const props = defineProps<{ comparison: Comparison }>();
const explorer = useExplorer();
const drawing = useTemplateRef('drawing');
const aiming = ref(false);

const plot = () => regionPlot(props.comparison);
const frame = computed((before?: RegionFrame) => regionFrame(props.comparison, explorer.trial && before));

function aim(event: PointerEvent): void {
  if (aiming.value) explorer.trial = { mix: frame.value.mixAt(pointIn(drawing.value, event)) };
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
    <svg
      ref="drawing"
      :viewBox="`0 0 ${SIZE.width} ${SIZE.height}`"
      role="img"
      :aria-label="RELATIONS[comparison.relation]"
      @pointerdown="begin"
      @pointermove="aim"
      @pointerup="end"
      @lostpointercapture="end"
    >
      <g v-for="{ at, text } in frame.xTicks" :key="`x${at}`" class="tick">
        <path :d="`M${at} ${AREA.top}V${AREA.bottom}`" />
        <text :x="at" :y="AREA.bottom + 12" text-anchor="middle">{{ text }}</text>
      </g>
      <g v-for="{ at, text } in frame.yTicks" :key="`y${at}`" class="tick">
        <path :d="`M${AREA.left} ${at}H${AREA.right}`" />
        <text :x="AREA.left - 6" :y="at" text-anchor="end">{{ text }}</text>
      </g>
      <g class="tick" text-anchor="middle">
        <text :x="(AREA.left + AREA.right) / 2" :y="SIZE.height - 9">Source 1 peak, {{ frame.units[0] }}</text>
        <text :transform="`translate(9 ${(AREA.top + AREA.bottom) / 2}) rotate(-90)`">
          Source 2 peak, {{ frame.units[1] }}
        </text>
      </g>
      <g v-for="scheme in SCHEMES" :key="scheme" :class="scheme">
        <path class="ground" :d="`M${AREA.left} ${AREA.bottom}L${frame.edges[scheme]}Z`" />
        <path class="stroke" :class="scheme" :d="`M${frame.edges[scheme]}`" />
      </g>
      <path class="ray" :d="`M${AREA.left} ${AREA.bottom}L${frame.rayEnd(explorer.values.mix)}`" />
      <g v-for="(scheme, i) in SCHEMES" :key="scheme" :class="scheme">
        <circle r="4.5" :transform="`translate(${frame.place(comparison[scheme].peaks)})`" />
        <path class="stroke" :class="scheme" :d="`M${AREA.left + 96 * i} 9h24`" />
        <text :x="AREA.left + 96 * i + 30" y="9">{{ SCHEME_NAMES[scheme] }}</text>
      </g>
    </svg>
    <p class="key soft">{{ RELATIONS[comparison.relation] }}<br />Click the chart to compare at another mix.</p>
  </figure>
</template>

<style scoped>
svg {
  cursor: crosshair;
  touch-action: none;
}
.tick path {
  stroke: var(--line);
}
.tick text {
  fill: var(--text-soft);
}
.ground {
  fill: var(--ink);
  fill-opacity: 0.1;
}
.ray {
  stroke: var(--text-soft);
  stroke-dasharray: 2 3;
}
circle {
  fill: var(--ink);
  stroke: var(--panel);
}
</style>
