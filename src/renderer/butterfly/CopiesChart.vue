<script setup lang="ts">
import { computed } from 'vue';
import { perScheme } from '../../engine/butterfly/model/model';
import { copiesPlot } from '../../engine/butterfly/presentation/plots';
import { NOT_CONFIRMED, regionStanding } from '../../engine/butterfly/presentation/sizing-wording';
import { RELATIONS } from '../../engine/butterfly/presentation/wording';
import type { SizingQuestion } from '../../engine/butterfly/sizing/question';
import type { Sizing } from '../../engine/butterfly/sizing/sizing';
import { MOST_COPIES } from '../../engine/butterfly/study/settings';
import ChartHead from '../charts/ChartHead.vue';
import { useExplorer } from './explorer';
import { pointIn } from './pointer';
import { regionFrame, type RegionFrame } from './region-frame';
import RegionDrawing from './RegionDrawing.vue';

const props = defineProps<{ question: SizingQuestion; sizing: Sizing }>();
const explorer = useExplorer();

const plot = () => copiesPlot(props.question, props.sizing);
const frame = computed((before?: RegionFrame) => {
  const regions = perScheme((scheme) => props.sizing[scheme].region);
  return regionFrame(regions, plot(), explorer.trial && before);
});
const own = computed(() => frame.value.place([explorer.values.copies1, explorer.values.copies2]));

function choose(event: MouseEvent): void {
  const counts = frame.value.valuesAt(pointIn(event.currentTarget as SVGSVGElement, event));
  const [copies1, copies2] = counts.map((count) => Math.min(MOST_COPIES, Math.max(1, Math.round(count))));
  explorer.change('Set the copies', { copies1, copies2 });
}
</script>

<template>
  <figure class="stage-figure" aria-label="Streams that fit">
    <ChartHead title="Streams that fit" :plot />
    <RegionDrawing :frame :aria-label="RELATIONS[sizing.relation]" @click="choose">
      <g :transform="`translate(${own})`">
        <circle r="4.5" />
        <text x="8" y="-9">Yours</text>
      </g>
    </RegionDrawing>
    <p class="key soft">
      In the given band and power{{ sizing.confirmed ? '' : `, from rates ${NOT_CONFIRMED}` }}. Click to size a mix.
      <br />{{ regionStanding(question) }}
    </p>
  </figure>
</template>

<style scoped>
circle {
  stroke: var(--panel);
}
</style>
