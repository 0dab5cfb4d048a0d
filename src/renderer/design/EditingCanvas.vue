<script setup lang="ts">
import { computed, nextTick, onBeforeUnmount, onMounted, shallowRef, useTemplateRef } from 'vue';
import type { Point, Selection } from '../../engine/editing/entries';
import type { MapArrow, MapNode } from '../../engine/map/diagram';
import { boundsOf, boxBetween, holds, rectOf, type Box } from '../../engine/map/geometry';
import MapView from '../canvas/MapView.vue';
import { useOpenDiagram } from '../canvas/open-diagram';
import { followPointer } from '../canvas/viewport';
import { useWorkspace } from '../workspace/workspace';
import { useEditor } from './editor';
import { useEdits } from './edits';
import { useMarks } from './marks';
import ShapeMenu from './ShapeMenu.vue';

type Shape = MapNode | MapArrow;

const workspace = useWorkspace();
const editor = useEditor();
const edits = useEdits();
const canvas = useTemplateRef<InstanceType<typeof MapView>>('canvas');
const moved = shallowRef<Map<number, Point>>();
const { diagram, outdated } = useOpenDiagram(() => ({ moved: moved.value }));
const nodes = () => diagram.value.nodes;
const marks = useMarks(diagram);
const lasso = shallowRef<Box>();
const wire = shallowRef<Point[]>();
const menuAt = shallowRef<Point>();

const pointAt = (event: MouseEvent) => canvas.value?.viewport.pointAt(event) ?? { x: 0, y: 0 };
const adds = (event: PointerEvent | KeyboardEvent) => event.shiftKey || event.ctrlKey || event.metaKey;
const trail = computed(() =>
  (wire.value ?? editor.picking?.nodes.map((node) => nodes()[node]) ?? []).map(({ x, y }) => `${x},${y}`).join(' '),
);

function pick(shape: Shape | undefined, event: PointerEvent | KeyboardEvent): void {
  if (editor.picking) {
    if (shape?.site.list === 'nodes') edits.pickNode(shape.site.index);
  } else if (!shape) editor.clear();
  else if (adds(event)) editor.toggle(shape.site.list, shape.site.index);
  else editor.select(shape.site.list, [shape.site.index]);
}

function dragNodes(press: PointerEvent, shape: Shape): void {
  const start = pointAt(press);
  const move = (event: PointerEvent) => {
    if (!editor.selection.nodes.includes(shape.site.index)) editor.select('nodes', [shape.site.index]);
    const { x, y } = pointAt(event);
    moved.value = edits.shifted({ x: x - start.x, y: y - start.y });
  };
  followPointer(press, move, (_, outcome) => {
    if (outcome === 'click') pick(shape, press);
    else if (outcome === 'drag' && moved.value) edits.moveTo(moved.value);
    moved.value = undefined;
  });
}

function dragWire(press: PointerEvent, shape: Shape): void {
  const from = shape.site.index;
  followPointer(
    press,
    (event) => (wire.value = [nodes()[from], pointAt(event)]),
    (event, outcome) => {
      const under = canvas.value?.shapeAt(event)?.site;
      const to = under?.list === 'nodes' ? under.index : -1;
      wire.value = undefined;
      if (outcome === 'click') pick(shape, press);
      else if (outcome === 'drag' && to >= 0 && to !== from) edits.link([from, to]);
    },
  );
}

function dragLasso(press: PointerEvent): void {
  const start = pointAt(press);
  followPointer(
    press,
    (event) => (lasso.value = boxBetween(start, pointAt(event))),
    (_, outcome) => {
      const box = lasso.value;
      lasso.value = undefined;
      if (outcome !== 'drag' || !box) return;
      const caught = nodes().flatMap((node, i) => (holds(box, node) ? [i] : []));
      const chosen = new Set([...editor.selection.nodes, ...caught]);
      const between = diagram.value.arrows.filter(({ ends }) => ends.every((end) => chosen.has(end)));
      const links = new Set([...editor.selection.links, ...between.map(({ site }) => site.index)]);
      editor.selection = { nodes: [...chosen], links: [...links], flows: [], targets: [] };
    },
  );
}

function press(event: PointerEvent, shape: Shape | undefined): void {
  const onHandle = event.target instanceof Element && event.target.matches('.handle');
  if (shape?.site.list === 'nodes')
    (onHandle || editor.picking?.purpose === 'link' ? dragWire : dragNodes)(event, shape);
  else if (!shape && event.shiftKey) dragLasso(event);
  else return;
  event.preventDefault();
}

const onSurface = ({ target }: Event) => target instanceof Element && target.closest('.surface') !== null;

function doubleClick(event: MouseEvent): void {
  if (!onSurface(event) || editor.picking) return;
  if (!canvas.value?.shapeAt(event)) edits.addNode(pointAt(event));
  editor.editLabel();
}

function openMenu(event: MouseEvent): void {
  const site = canvas.value?.shapeAt(event)?.site;
  if (!site || editor.picking) return;
  event.preventDefault();
  if (!editor.selection[site.list].includes(site.index)) editor.select(site.list, [site.index]);
  menuAt.value = { x: event.clientX, y: event.clientY };
}

const ARROWS: Record<string, Point | undefined> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

function key(event: KeyboardEvent): void {
  const viewport = canvas.value?.viewport;
  if (!viewport || event.defaultPrevented || !onSurface(event)) return;
  const arrow = ARROWS[event.key];
  const { x, y, width } = viewport.visible.value;
  const step = event.shiftKey ? 50 : 10;
  if (arrow && editor.selection.nodes.length > 0) edits.moveTo(edits.shifted({ x: step * arrow.x, y: step * arrow.y }));
  else if (arrow) viewport.centreOn({ x: x + (arrow.x * width) / 10, y: y + (arrow.y * width) / 10 });
  else if (event.key === 'Enter' && editor.picking) edits.finishPicking();
  else if (event.key === 'Enter') editor.editLabel();
  else if (['+', '=', '-'].includes(event.key) && !event.ctrlKey && !event.metaKey)
    viewport.zoomBy(event.key === '-' ? 0.8 : 1.25);
  else return;
  event.preventDefault();
}

/** Below this zoom, nodes are too close together to edit. So few nodes are best seen all at once. */
const [FAR, FEW] = [0.15, 20];

/** Moves the view only if it must. */
function reveal(selection: Selection): void {
  if (!canvas.value) return;
  const { viewport } = canvas.value;
  const ends = diagram.value.arrows.flatMap(({ site, ends }) => (selection.links.includes(site.index) ? ends : []));
  const shown = [...selection.nodes, ...ends];
  viewport.view.steered = true;
  if (shown.length === 0) return;
  const points = shown.map((node) => nodes()[node]);
  if (viewport.view.zoom < FAR) viewport.fit(boundsOf(points));
  else if (nodes().length > FEW) canvas.value.bringIntoView(shown);
  else if (!points.every(viewport.shows)) canvas.value.fitAll();
}

onMounted(() => {
  const own = canvas.value;
  if (!own) return;
  // The map has an edit only once it has been drawn again.
  editor.camera = {
    visible: () => own.viewport.visible.value,
    reveal: (selection) => void nextTick(() => reveal(selection)),
    fitAll: () => void nextTick(own.fitAll),
    focus: own.focus,
  };
});
onBeforeUnmount(() => ([editor.camera, editor.picking] = [undefined, undefined]));
</script>

<template>
  <MapView
    ref="canvas"
    :class="{ outdated }"
    :diagram
    :subject="workspace.id"
    use="edit"
    :classes="marks"
    @press="press"
    @pick="pick"
    @dblclick="doubleClick"
    @keydown="key"
    @contextmenu="openMenu"
  >
    <rect v-if="lasso" class="lasso" v-bind="rectOf(lasso)" />
    <polyline v-if="trail" class="trail" :points="trail" />
  </MapView>
  <ShapeMenu v-if="menuAt" :at="menuAt" @close="menuAt = undefined" />
</template>

<style scoped>
.lasso,
.trail {
  fill: none;
  stroke: var(--accent);
  pointer-events: none;
  vector-effect: non-scaling-stroke;
}
.lasso {
  fill: var(--accent);
  fill-opacity: 0.08;
}
.trail {
  stroke-width: 8;
  stroke-linecap: round;
  stroke-linejoin: round;
  stroke-opacity: 0.25;
}
</style>
