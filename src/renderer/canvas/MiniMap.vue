<script setup lang="ts">
import { computed } from 'vue';
import type { Point } from '../../engine/editing/entries';
import { boundsOf, type Box } from '../../engine/map/geometry';
import { followPointer } from './viewport';

const props = defineProps<{ nodes: readonly Point[]; visible: Box }>();
const emit = defineEmits<{ go: [point: Point] }>();

const [WIDTH, HEIGHT] = [132, 84];
const bounds = computed(() => boundsOf(props.nodes));
const scale = computed(() => Math.min((WIDTH - 12) / bounds.value.width, (HEIGHT - 12) / bounds.value.height, 1));
const onMap = ({ x, y }: Point) => ({
  x: WIDTH / 2 + (x - bounds.value.x) * scale.value,
  y: HEIGHT / 2 + (y - bounds.value.y) * scale.value,
});
const dots = computed(() =>
  props.nodes
    .map(onMap)
    .map(({ x, y }) => `M${x - 1} ${y - 1}h2.5v2.5h-2.5z`)
    .join(''),
);
const frame = computed(() => {
  const { x, y } = onMap(props.visible);
  const [width, height] = [props.visible.width * scale.value, props.visible.height * scale.value];
  return {
    width: `${width}px`,
    height: `${height}px`,
    transform: `translate(${x - width / 2}px, ${y - height / 2}px)`,
  };
});

function press(event: PointerEvent): void {
  const { left, top } = (event.currentTarget as Element).getBoundingClientRect();
  const go = ({ clientX, clientY }: PointerEvent) =>
    emit('go', {
      x: bounds.value.x + (clientX - left - WIDTH / 2) / scale.value,
      y: bounds.value.y + (clientY - top - HEIGHT / 2) / scale.value,
    });
  followPointer(event, go, go);
}
</script>

<template>
  <div class="minimap" role="img" aria-label="Minimap" @pointerdown="press">
    <svg :width="WIDTH" :height="HEIGHT" aria-hidden="true"><path :d="dots" /></svg>
    <div class="frame" :style="frame" />
  </div>
</template>

<style scoped>
.minimap {
  position: absolute;
  right: 8px;
  bottom: calc(100% + 8px);
  overflow: hidden;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--panel);
  cursor: pointer;
}
svg {
  display: block;
  fill: var(--text-soft);
}
.frame {
  position: absolute;
  top: 0;
  left: 0;
  border: 1px solid var(--accent);
  will-change: transform;
}
</style>
