<script setup lang="ts">
import { computed, useTemplateRef, watch } from 'vue';
import { loadCaveatOf } from '../../engine/editing/source-fields';
import type { Mark, Reading } from '../../engine/map/annotations';
import { diagramOf } from '../../engine/map/diagram';
import type { Part } from '../../engine/map/parts';
import { keyOf, type QueueSite, type Site } from '../../engine/network/topology';
import type { ScenarioDocument } from '../../engine/scenario/schema';
import { useWorkspace } from '../workspace/workspace';
import MapView from './MapView.vue';

/** Any scenario, with each circuit in the colour of its worse direction. */
const props = defineProps<{
  document: ScenarioDocument;
  readings?: readonly Reading[];
  marks?: readonly Mark[];
  picked?: Site | readonly Site[];
  limit?: number;
}>();
const emit = defineEmits<{ pick: [site: QueueSite | undefined, queue: string | undefined] }>();

const workspace = useWorkspace();
const map = useTemplateRef<InstanceType<typeof MapView>>('map');
const diagram = computed(() =>
  diagramOf(props.document, { readings: props.readings, marks: props.marks, limit: props.limit }),
);
const caveat = computed(() => loadCaveatOf(props.document));
const pickedKeys = computed(() => [props.picked ?? []].flat().map(keyOf));
const lit = computed(() => {
  const keys = new Set(pickedKeys.value);
  return [...diagram.value.nodes, ...diagram.value.arrows].filter(({ site }) => keys.has(keyOf(site)));
});
const classes = computed(() => new Map(lit.value.map(({ key }) => [key, 'selected'])));

watch(
  () => pickedKeys.value.join(),
  () => map.value?.bringIntoView(lit.value.flatMap((part) => ('ends' in part ? part.ends : part.site.index))),
  { flush: 'post' },
);

/** A circuit is one line, so a click on either half means its worse direction. */
function pick(part: Part | undefined): void {
  const same = diagram.value.arrows.find(({ site, leads }) => part && leads && keyOf(site) === keyOf(part.site));
  emit('pick', (same ?? part)?.site, (same ?? part)?.queue);
}
</script>

<template>
  <MapView ref="map" :diagram :subject="workspace.id" use="pick" :classes :caveat @pick="pick" />
</template>
