<script setup lang="ts">
import type { ArrowShape, Drawing, NodeShape } from './drawing';
import { rectOf } from './geometry';

const props = defineProps<{
  drawing: Drawing;
  /** Text is left out where it would be too small to read. */
  detailed: boolean;
  readonly: boolean;
  /** Tabbing through very many shapes would trap the keyboard; search and the tables reach them all. */
  tabbable: boolean;
  /** Further classes, by the key of a shape. */
  marks: ReadonlyMap<string, string>;
}>();

function attributesOf(shape: NodeShape | ArrowShape) {
  const active = !props.readonly || shape.queue !== undefined;
  return {
    class: [shape.tone, { removed: shape.removed, active }, props.marks.get(shape.key)],
    role: active ? 'button' : 'img',
    tabindex: active ? (props.tabbable ? 0 : -1) : undefined,
    'aria-label': shape.description,
    'data-key': shape.key,
    'data-queue': shape.queue,
    'data-verdict': shape.verdict,
  };
}
</script>

<template>
  <g v-for="arrow in drawing.arrows" :key="arrow.key" class="arrow" v-bind="attributesOf(arrow)">
    <path :d="arrow.outline" />
    <template v-if="detailed && arrow.tag">
      <rect v-bind="rectOf(arrow.tag)" rx="4" />
      <text :x="arrow.tag.x" :y="arrow.tag.y">{{ arrow.caption }}</text>
    </template>
  </g>
  <g v-for="node in drawing.nodes" :key="node.key" class="node" v-bind="attributesOf(node)">
    <rect v-bind="rectOf(node)" :rx="detailed ? 8 : 0" />
    <template v-if="detailed">
      <text class="label" :x="node.x" :y="node.y - (node.caption ? 8 : 0)">{{ node.label }}</text>
      <text v-if="node.caption" :x="node.x" :y="node.y + 10">{{ node.caption }}</text>
      <circle v-if="!readonly" class="handle" :cx="node.x + node.width / 2" :cy="node.y" r="5" />
    </template>
  </g>
</template>
