<script setup lang="ts">
import { computed } from 'vue';
import { SCHEMES } from '../../engine/butterfly/model/model';
import type { WinnerMap } from '../../engine/butterfly/model/winner-map';
import { mapBorder, mapPatches, SHADES } from '../../engine/butterfly/presentation/map-shading';

const props = defineProps<{ map: WinnerMap }>();

/** One path to a shade, so that no seams show between its patches. */
const layers = computed(() => {
  const patches = mapPatches(props.map);
  return SCHEMES.flatMap((scheme) =>
    SHADES.map(({ opacity }) => {
      const own = patches.filter((patch) => patch.winner === scheme && patch.opacity === opacity);
      return { scheme, opacity, path: own.map(({ corners }) => `M${corners.join('L')}Z`).join('') };
    }),
  );
});
const border = computed(() =>
  mapBorder(props.map)
    .map((ends) => `M${ends.join('L')}`)
    .join(''),
);
</script>

<template>
  <g role="img" aria-label="The winner at each position of the relay" shape-rendering="crispEdges">
    <path v-for="({ scheme, opacity, path }, i) in layers" :key="i" :class="scheme" :d="path" :fill-opacity="opacity" />
    <path class="routing border" :d="border" />
  </g>
</template>

<style scoped>
path {
  fill: var(--ink);
}
.border {
  stroke: var(--ink);
}
</style>
