<script setup lang="ts">
import { computed, onBeforeUnmount, onMounted, ref, shallowRef, useTemplateRef, watch } from 'vue';
import type { Diagram, MapArrow, MapNode } from '../../engine/map/diagram';
import { drawingOf, partOf } from '../../engine/map/drawing';
import { boundsOf, encloses, rectOf, scaled, type Box } from '../../engine/map/geometry';
import { LAND_CREDIT, landWithin, loadLand, type Land } from '../../engine/map/land';
import './canvas.css';
import './shapes.css';
import MapLegend from './MapLegend.vue';
import MapShapes from './MapShapes.vue';
import MiniMap from './MiniMap.vue';
import { outlineOf } from './paths';
import { followPointer, useViewport } from './viewport';

type Shape = MapNode | MapArrow;

const props = defineProps<{
  /** What the loads leave out. */
  caveat?: string;
  diagram: Diagram;
  /** The view is fitted afresh when this changes. */
  subject: unknown;
  use: 'edit' | 'pick' | 'pick-queue';
  /** Further classes, by the key of a part. */
  classes: ReadonlyMap<string, string>;
}>();
const emit = defineEmits<{
  /** Unless its default is prevented, the press pans. */
  press: [event: PointerEvent, shape: Shape | undefined];
  pick: [shape: Shape | undefined, event: PointerEvent | KeyboardEvent];
}>();

const MOST = { tabStops: 60, unculled: 200, wantedLabels: 6 };
const surface = useTemplateRef<HTMLElement>('surface');
const viewport = useViewport(surface);
const { view, visible } = viewport;
const panning = ref(false);
const hint = ref<string>();

const shapes = computed(
  () => new Map([...props.diagram.nodes, ...props.diagram.arrows].map((part) => [part.key, part])),
);
/** As text, so that other changes of class draw nothing anew. */
const wanted = computed(() => {
  const keys = [...props.classes].flatMap(([key, names]) => (names.includes('selected') ? key : []));
  return keys.length > MOST.wantedLabels ? '' : keys.join();
});
const drawing = computed(() =>
  drawingOf(props.diagram, { zoom: view.zoom, width: view.width, height: view.height }, wanted.value.split(',')),
);
const partlyHidden = computed(() => props.diagram.nodes.length > 1 && !encloses(visible.value, props.diagram.bounds));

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
const pixels = computed(() => scaled(sheet.value, view.zoom));
const drawn = computed(() => (shapes.value.size > MOST.unculled ? partOf(drawing.value, pixels.value) : drawing.value));
const paper = computed(() => {
  const { x, y, width, height } = rectOf(pixels.value);
  return { viewBox: `${x} ${y} ${width} ${height}`, width, height };
});
const shift = computed(() => {
  const { x, y } = rectOf(sheet.value);
  return `translate(${Math.round((x - view.left) * view.zoom)}px, ${Math.round((y - view.top) * view.zoom)}px)`;
});

const land = shallowRef<Land>();
const projection = computed<Diagram['projection']>((last) => {
  const next = props.diagram.projection;
  return JSON.stringify(next) === JSON.stringify(last) ? last : next;
});
const shores = computed(
  () =>
    land.value && projection.value && landWithin(land.value, projection.value, view.zoom, pixels.value).map(outlineOf),
);
watch(projection, async (needed) => needed && (land.value = await loadLand()), { immediate: true });

const shapeAt = ({ target }: Event) =>
  shapes.value.get((target instanceof Element && target.closest('[data-key]')?.getAttribute('data-key')) || '');

/** It stays fitted through changes of size until the user steers. */
function fitAll(): void {
  viewport.fit(props.diagram.bounds);
  view.steered = false;
}

/** Moves the view only if some of these nodes are out of it. */
function bringIntoView(indices: readonly number[]): void {
  const nodes = indices.map((index) => props.diagram.nodes[index]);
  if (nodes.every(viewport.shows)) return;
  const bounds = boundsOf(nodes);
  if (encloses({ ...visible.value, x: bounds.x, y: bounds.y }, bounds)) viewport.centreOn(bounds);
  else viewport.fit(bounds);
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
    if (outcome === 'click' && event.button === 0) emit('pick', shape, event);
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
  emit('pick', shape, event);
}

const sizes = new ResizeObserver(([{ contentRect }]) => {
  if (contentRect.width === 0) return;
  Object.assign(view, { width: contentRect.width, height: contentRect.height });
  if (!view.steered) fitAll();
});
onMounted(() => surface.value && sizes.observe(surface.value));
onBeforeUnmount(() => sizes.disconnect());
watch(() => props.subject, fitAll);

defineExpose({ viewport, drawing, fitAll, bringIntoView, shapeAt, focus: () => surface.value?.focus() });
</script>

<template>
  <div class="network-canvas">
    <div
      ref="surface"
      class="surface"
      :class="{ sea: shores }"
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
        <svg v-if="view.width > 0" v-bind="paper" role="presentation">
          <g v-if="shores" v-memo="[shores]" class="land"><path v-for="(shore, i) in shores" :key="i" :d="shore" /></g>
          <MapShapes :drawing="drawn" :tabbable="shapes.size <= MOST.tabStops" :use :classes />
          <g :transform="`scale(${view.zoom})`"><slot /></g>
        </svg>
      </div>
      <div v-if="panning" class="pan-cover" />
    </div>
    <div class="map-foot">
      <MiniMap v-if="partlyHidden" :nodes="diagram.nodes" :visible @go="viewport.centreOn($event)" />
      <MapLegend
        :entries="diagram.legend"
        :width-of="drawing.widthOf"
        :note="[caveat, shores && LAND_CREDIT].filter(Boolean).join(' ')"
      />
      <div class="zoom" role="group" aria-label="Zoom">
        <button class="quiet" aria-label="Zoom out" @click="viewport.zoomBy(0.8)">−</button>
        <button class="quiet" aria-label="Zoom in" @click="viewport.zoomBy(1.25)">+</button>
        <button class="quiet" title="Fit the network to the view" @click="fitAll">Fit</button>
      </div>
    </div>
  </div>
</template>
