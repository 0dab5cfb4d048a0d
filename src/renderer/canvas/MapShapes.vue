<script setup lang="ts">
import { computed } from 'vue';
import { pointsOf, type Drawing, type DrawnArrow, type DrawnNode } from '../../engine/map/drawing';
import { rectOf } from '../../engine/map/geometry';
import type { Part } from '../../engine/map/parts';
import { lineThrough, outlineOf } from './paths';

const props = defineProps<{
  drawing: Drawing;
  /** What a click can do: edit anything, pick anything, or pick only a queue. */
  use: 'edit' | 'pick' | 'pick-queue';
  /** Tabbing through very many shapes would trap the keyboard; search and the tables reach them all. */
  tabbable: boolean;
  /** Further classes, by the key of a part. */
  classes: ReadonlyMap<string, string>;
}>();

const isActive = (part: Part) => props.use !== 'pick-queue' || part.queue !== undefined;
const classOf = (part: Part) => [
  part.tone,
  part.mark,
  { removed: part.removed, active: isActive(part) },
  props.classes.get(part.key),
];

function attributesOf(part: Part) {
  const active = isActive(part);
  return {
    class: classOf(part),
    role: active ? 'button' : 'img',
    tabindex: active ? (props.tabbable ? 0 : -1) : undefined,
    'aria-label': part.description,
    'data-key': part.key,
    'data-queue': part.queue,
    'data-verdict': part.verdict,
  };
}

const tagged = computed(() => props.drawing.arrows.filter(({ label, sign }) => label ?? sign));
const namedLast = computed(() => props.drawing.nodes.toSorted((a, b) => Number(!!a.label) - Number(!!b.label)));
const bought = computed(() => props.drawing.arrows.filter(({ part }) => part.mark === 'purchase'));
const pathOf = (arrow: DrawnArrow) => lineThrough(pointsOf(arrow));
const dotOf = ({ x, y, radius, part }: DrawnNode) => ({
  ...rectOf({ x, y, width: 2 * radius, height: 2 * radius }),
  rx: part.queue === undefined ? radius : radius / 3,
});
/** On the side away from the name. */
const handleOf = ({ x, y, radius, label }: DrawnNode) => ({
  cx: x + (label && label.x > x ? -1 : 1) * (radius + 8),
  cy: y,
});
</script>

<template>
  <path
    v-for="arrow in bought"
    :key="arrow.part.key"
    class="bought"
    :d="pathOf(arrow)"
    :stroke-width="arrow.width + 7"
  />
  <g v-for="arrow in drawing.arrows" :key="arrow.part.key" class="arrow" v-bind="attributesOf(arrow.part)">
    <path class="reach" :d="pathOf(arrow)" :stroke-width="arrow.width + 8" />
    <path class="line" :d="pathOf(arrow)" :stroke-width="arrow.width" />
    <path v-if="arrow.head" class="head" :d="outlineOf(arrow.head)" />
  </g>
  <g v-for="node in namedLast" :key="node.part.key" class="node" v-bind="attributesOf(node.part)">
    <circle class="reach" :cx="node.x" :cy="node.y" :r="node.radius + 4" />
    <rect class="dot" v-bind="dotOf(node)" />
    <path v-if="node.sign" class="sign" :class="node.sign.kind" :d="outlineOf(node.sign.outline)" />
    <template v-if="node.label">
      <rect class="backing" v-bind="rectOf(node.label)" rx="4" />
      <text
        v-for="{ text, kind, y } in node.label.lines"
        :key="kind"
        :class="kind"
        :x="node.label.textX"
        :y
        :text-anchor="node.label.anchor"
        >{{ text }}</text
      >
    </template>
    <circle v-if="use === 'edit' && node.label" class="handle" v-bind="handleOf(node)" r="4" />
  </g>
  <!-- Apart from their lines, and last, so that nothing is drawn over them. -->
  <g
    v-for="{ part, label, sign } in tagged"
    :key="part.key"
    class="tag"
    :class="classOf(part)"
    :data-key="part.key"
    aria-hidden="true"
  >
    <path v-if="sign" class="sign" :class="sign.kind" :d="outlineOf(sign.outline)" />
    <template v-if="label">
      <path v-if="label.leader" class="leader" :d="lineThrough([label.leader, label])" />
      <rect v-bind="rectOf(label)" rx="4" />
      <text class="caption" text-anchor="middle" :x="label.x" :y="label.y">{{ label.lines[0].text }}</text>
    </template>
  </g>
</template>
