<script setup lang="ts">
import { computed, onBeforeUnmount, onMounted, ref, useTemplateRef, watch } from 'vue';
import type { Point } from '../../engine/editing/entries';
import { useReview } from '../workspace/review';
import { useWorkspace } from '../workspace/workspace';
import './canvas.css';
import { drawingOf, partOf, type Annotations, type ArrowShape, type Flag, type NodeShape } from './drawing';
import { boundsOf, encloses, rectOf, type Box } from './geometry';
import MiniMap from './MiniMap.vue';
import NetworkShapes from './NetworkShapes.vue';
import { followPointer, useViewport } from './viewport';

type Shape = NodeShape | ArrowShape;

const props = defineProps<{
  readonly?: boolean;
  flags?: Map<string, Flag>;
  /** In place of the scenario's own. */
  loads?: Annotations['loads'];
  /** The id of a queue. */
  highlight?: string;
  marks?: ReadonlyMap<string, string>;
  moved?: ReadonlyMap<number, Point>;
}>();
const emit = defineEmits<{
  'pick-queue': [queue: string];
  /** Unless its default is prevented, the press pans. */
  press: [event: PointerEvent, shape: Shape | undefined];
  pick: [shape: Shape | undefined, event: PointerEvent | KeyboardEvent];
}>();

const LARGE = 60;
const workspace = useWorkspace();
const review = useReview();
const surface = useTemplateRef<HTMLElement>('surface');
const viewport = useViewport(surface);
const { view, visible } = viewport;
const panning = ref(false);
const hint = ref<string>();

const drawing = computed(() =>
  drawingOf(workspace.document, { loads: props.loads ?? review.loads, flags: props.flags, moved: props.moved }),
);
const shapes = computed(
  () => new Map([...drawing.value.nodes, ...drawing.value.arrows].map((shape) => [shape.key, shape])),
);
const bounds = computed(() => boundsOf(drawing.value.nodes));
const allMarks = computed(() => {
  const lit =
    props.highlight === undefined ? [] : [...shapes.value.values()].filter(({ queue }) => queue === props.highlight);
  return new Map([...(props.marks ?? []), ...lit.map(({ key }) => [key, 'selected'] as const)]);
});
const large = computed(() => drawing.value.nodes.length > LARGE);
const detailed = computed(() => view.zoom >= (large.value ? 0.4 : 0.15));
const partlyHidden = computed(() => drawing.value.nodes.length > 1 && !encloses(visible.value, bounds.value));
/** About a pixel. It changes in steps, since each change restyles every shape. */
const pixel = computed(() => `${2 ** -Math.round(Math.log2(view.zoom))}px`);

/**
 * The sheet that is drawn: the view and its surroundings. A pan slides it, and it is renewed when the view leaves it.
 * With no such edge, Chromium goes over every shape in each frame of a pan.
 */
const sheet = computed<Box>((last) => {
  const seen = visible.value;
  return last && encloses(last, seen) && last.width < 5 * seen.width
    ? last
    : { ...seen, width: 3 * seen.width, height: 3 * seen.height };
});
const drawn = computed(() => (large.value && detailed.value ? partOf(drawing.value, sheet.value) : drawing.value));
const paper = computed(() => {
  const { x, y, width, height } = rectOf(sheet.value);
  return { viewBox: `${x} ${y} ${width} ${height}`, width: width * view.zoom, height: height * view.zoom };
});
const shift = computed(() => {
  const { x, y } = rectOf(sheet.value);
  return `translate(${Math.round((x - view.left) * view.zoom)}px, ${Math.round((y - view.top) * view.zoom)}px)`;
});

const shapeAt = ({ target }: Event) =>
  shapes.value.get((target instanceof Element && target.closest('[data-key]')?.getAttribute('data-key')) || '');

/** It stays fitted through changes of size until the user steers. */
function fitAll(): void {
  viewport.fit(bounds.value);
  view.steered = false;
}

function pick(shape: Shape | undefined, event: PointerEvent | KeyboardEvent): void {
  if (shape?.queue !== undefined) emit('pick-queue', shape.queue);
  emit('pick', shape, event);
}

function press(event: PointerEvent): void {
  if (event.button > 1) return;
  // A field that is being typed in commits now, before the press can change what it belongs to.
  surface.value?.focus({ preventScroll: true });
  const shape = shapeAt(event);
  if (event.button === 0) emit('press', event, shape);
  if (event.defaultPrevented) return;
  const { x, y } = visible.value;
  const pan = ({ clientX, clientY }: PointerEvent) => {
    panning.value = true;
    viewport.centreOn({ x: x - (clientX - event.clientX) / view.zoom, y: y - (clientY - event.clientY) / view.zoom });
  };
  followPointer(event, pan, (_, outcome) => {
    panning.value = false;
    if (outcome === 'click' && event.button === 0) pick(shape, event);
  });
}

function wheel(event: WheelEvent): void {
  viewport.zoomBy(
    Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : event.ctrlKey ? 0.006 : 0.0015)),
    viewport.pointAt(event),
  );
}

function key(event: KeyboardEvent): void {
  const shape = shapeAt(event);
  if (!shape || (event.key !== 'Enter' && event.key !== ' ')) return;
  event.preventDefault();
  pick(shape, event);
}

const sizes = new ResizeObserver(([{ contentRect }]) => {
  if (contentRect.width === 0) return;
  Object.assign(view, { width: contentRect.width, height: contentRect.height });
  if (!view.steered) fitAll();
});
onMounted(() => surface.value && sizes.observe(surface.value));
onBeforeUnmount(() => sizes.disconnect());
watch(() => workspace.id, fitAll);

defineExpose({ viewport, drawing, fitAll, shapeAt, focus: () => surface.value?.focus() });
</script>

<template>
  <div class="network-canvas" :class="{ outdated: review.pending, coarse: !detailed }">
    <div
      ref="surface"
      class="surface"
      role="group"
      aria-label="Network"
      tabindex="0"
      :title="hint"
      @pointerdown="press"
      @pointerover="hint = shapeAt($event)?.description"
      @wheel.prevent="wheel"
      @keydown="key"
      @pointerup.middle.prevent
    >
      <div class="world" :style="{ transform: shift }">
        <svg v-if="view.width > 0" v-bind="paper" role="presentation" :style="`--pixel: ${pixel}`">
          <NetworkShapes :drawing="drawn" :tabbable="shapes.size <= LARGE" :detailed :readonly :marks="allMarks" />
          <slot />
        </svg>
      </div>
      <div v-if="panning" class="pan-cover" />
    </div>
    <MiniMap v-if="partlyHidden" :nodes="drawing.nodes" :visible @go="viewport.centreOn($event)" />
    <div class="zoom" role="group" aria-label="Zoom">
      <button class="quiet" aria-label="Zoom out" @click="viewport.zoomBy(0.8)">−</button>
      <button class="quiet" aria-label="Zoom in" @click="viewport.zoomBy(1.25)">+</button>
      <button class="quiet" title="Fit the network to the view" @click="fitAll">Fit</button>
    </div>
  </div>
</template>
