<script setup lang="ts">
import { SCHEME_NAMES, SCHEMES } from '../../engine/butterfly/model/model';
import { AREA, SIZE, type RegionFrame } from './region-frame';

/** Drawn by hand and not by the chart library, so that it keeps up with a drag. */
defineProps<{ frame: RegionFrame }>();
</script>

<template>
  <svg :viewBox="`0 0 ${SIZE.width} ${SIZE.height}`" role="img">
    <g v-for="{ at, text } in frame.xTicks" :key="`x${at}`" class="tick">
      <path :d="`M${at} ${AREA.top}V${AREA.bottom}`" />
      <text :x="at" :y="AREA.bottom + 12" text-anchor="middle">{{ text }}</text>
    </g>
    <g v-for="{ at, text } in frame.yTicks" :key="`y${at}`" class="tick">
      <path :d="`M${AREA.left} ${at}H${AREA.right}`" />
      <text :x="AREA.left - 6" :y="at" text-anchor="end">{{ text }}</text>
    </g>
    <g class="tick" text-anchor="middle">
      <text :x="(AREA.left + AREA.right) / 2" :y="SIZE.height - 9">{{ frame.names[0] }}</text>
      <text :transform="`translate(9 ${(AREA.top + AREA.bottom) / 2}) rotate(-90)`">
        {{ frame.names[1] }}
      </text>
    </g>
    <g v-for="scheme in SCHEMES" :key="scheme" :class="scheme">
      <path class="ground" :d="`M${AREA.left} ${AREA.bottom}L${frame.edges[scheme]}Z`" />
      <path class="stroke" :class="scheme" :d="`M${frame.edges[scheme]}`" />
    </g>
    <slot />
    <g v-for="(scheme, i) in SCHEMES" :key="scheme" :class="scheme">
      <path class="stroke" :class="scheme" :d="`M${AREA.left + 96 * i} 9h24`" />
      <text :x="AREA.left + 96 * i + 30" y="9">{{ SCHEME_NAMES[scheme] }}</text>
    </g>
  </svg>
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
</style>
