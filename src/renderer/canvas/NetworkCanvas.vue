<script setup lang="ts">
import { computed } from 'vue';
import type { Flag } from '../../engine/map/annotations';
import type { Part } from '../../engine/map/parts';
import { useWorkspace } from '../workspace/workspace';
import MapView from './MapView.vue';
import { useOpenDiagram } from './open-diagram';

/** The open scenario with the advisor's flags. `highlight` is the id of a queue. */
const props = defineProps<{ flags?: Map<string, Flag>; highlight?: string }>();
const emit = defineEmits<{ 'pick-queue': [queue: string] }>();

const workspace = useWorkspace();
const { diagram, outdated } = useOpenDiagram(() => ({ flags: props.flags }));
const classes = computed(() => {
  const lit = [...diagram.value.nodes, ...diagram.value.arrows].filter(
    ({ queue }) => queue && queue === props.highlight,
  );
  return new Map(lit.map(({ key }) => [key, 'selected']));
});

function pick(part: Part | undefined): void {
  if (part?.queue !== undefined) emit('pick-queue', part.queue);
}
</script>

<template>
  <MapView :class="{ outdated }" :diagram :subject="workspace.id" use="pick-queue" :classes @pick="pick" />
</template>
