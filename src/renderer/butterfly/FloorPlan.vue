<script setup lang="ts">
import { computed, onBeforeUnmount, shallowRef, useTemplateRef } from 'vue';
import { SCHEME_NAMES, SCHEMES, type Butterfly } from '../../engine/butterfly/model/model';
import { floorAround, type Floor } from '../../engine/butterfly/model/winner-map';
import {
  floorPlan,
  fromPlan,
  NODE_RADIUS,
  PLAN_SIDE,
  toPlan,
  type Point,
} from '../../engine/butterfly/presentation/floor-plan';
import { cellAt } from '../../engine/butterfly/presentation/map-shading';
import { describeSaving, NOT_CONFIRMED } from '../../engine/butterfly/presentation/sizing-wording';
import { describeLead } from '../../engine/butterfly/presentation/wording';
import type { Places } from '../../engine/butterfly/sizing/places';
import { showMetres } from '../../engine/butterfly/study/quantities';
import { useExplorer } from './explorer';
import MapKey from './MapKey.vue';
import { capture, pointIn } from './pointer';
import WinnerShading from './WinnerShading.vue';

const props = defineProps<{
  model: Butterfly;
  /** A worker finds these, so they are `stale` from a change until it has caught up. */
  found?: Partial<Places>;
  stale: boolean;
  failure?: string;
  /** They rest on a rate that is not confirmed. */
  unconfirmed?: boolean;
}>();
const mapWanted = defineModel<boolean>({ required: true });
const explorer = useExplorer();
const drawing = useTemplateRef('drawing');
const hover = shallowRef<Point>();
/** The floor holds still under a drag. `grip` leads from the pointer to the radio's centre. */
const drag = shallowRef<{ floor: Floor; grip: Point }>();

const positions = computed(() => (props.model.links.kind === 'path-loss' ? props.model.links.positions : undefined));
const floor = computed(() => drag.value?.floor ?? (positions.value && floorAround(positions.value)));
const plan = computed(() => floorPlan(props.model, floor.value));

const map = computed(() => {
  const found = props.found?.map;
  return mapWanted.value && JSON.stringify(found?.floor) === JSON.stringify(floor.value) ? found : undefined;
});
const bestSpots = computed(() => {
  const [best, on] = [props.found?.best, floor.value];
  return best && on ? SCHEMES.map((scheme) => ({ scheme, at: toPlan(on, best[scheme]) })) : [];
});
const readout = computed(() => {
  if (!map.value || !hover.value || props.stale || drag.value) return undefined;
  const { x, y } = fromPlan(map.value.floor, hover.value);
  const cell = cellAt(map.value, hover.value);
  const lead = map.value.saves ? describeSaving(map.value, cell) : describeLead(map.value.leads[cell]);
  return `Relay near ${showMetres(x)}, ${showMetres(y)}: ${lead}`;
});

type Node = (typeof plan.value.nodes)[number];

function placing({ id }: Node, on: Floor, at: Point) {
  const { x, y } = fromPlan(on, at);
  return { [`x${id}`]: x, [`y${id}`]: y };
}

function grab({ at }: Node, event: PointerEvent): void {
  const [x, y] = pointIn(drawing.value, event);
  if (floor.value && capture(event)) drag.value = { floor: floor.value, grip: [at[0] - x, at[1] - y] };
}

function move(node: Node, event: PointerEvent): void {
  if (!drag.value) return;
  const [[x, y], { grip }] = [pointIn(drawing.value, event), drag.value];
  explorer.trial = placing(node, drag.value.floor, [x + grip[0], y + grip[1]]);
}

function drop({ name }: Node): void {
  explorer.keepTrial(`Move ${name.toLowerCase()}`);
  drag.value = undefined;
}

const ARROWS: Partial<Record<string, Point>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

function nudge(node: Node, event: KeyboardEvent): void {
  const [way, step] = [ARROWS[event.key], PLAN_SIDE / (event.shiftKey ? 15 : 150)];
  if (!way || !floor.value) return;
  event.preventDefault();
  const to: Point = [node.at[0] + step * way[0], node.at[1] + step * way[1]];
  explorer.change(`Move ${node.name.toLowerCase()}`, placing(node, floor.value, to));
}

onBeforeUnmount(() => (explorer.trial = undefined));
</script>

<template>
  <figure class="stage-figure" aria-label="Floor plan">
    <div class="head">
      <h3>Floor plan</h3>
      <span v-if="unconfirmed && map" class="badge doubt">{{ NOT_CONFIRMED }}</span>
      <label v-if="positions" class="soft"><input v-model="mapWanted" type="checkbox" />Winner map</label>
    </div>
    <svg
      ref="drawing"
      :viewBox="`0 0 ${PLAN_SIDE} ${PLAN_SIDE}`"
      @pointermove="hover = pointIn(drawing, $event)"
      @pointerleave="hover = undefined"
    >
      <marker
        v-for="scheme in SCHEMES"
        :id="`butterfly-${scheme}`"
        :key="scheme"
        :class="scheme"
        viewBox="0 0 8 8"
        refX="6"
        refY="4"
        markerWidth="4.5"
        markerHeight="4.5"
        orient="auto"
      >
        <path d="M0 0L8 4L0 8Z" />
      </marker>
      <WinnerShading v-if="map" :map :class="{ stale }" />
      <rect class="wall" x="0.5" y="0.5" :width="PLAN_SIDE - 1" :height="PLAN_SIDE - 1" />
      <path
        v-for="({ scheme, from, to }, i) in plan.arrows"
        :key="i"
        :class="['stroke', scheme]"
        :d="`M${from}L${to}`"
        :marker-end="`url(#butterfly-${scheme})`"
      />
      <path
        v-for="{ scheme, at } in bestSpots"
        :key="scheme"
        :class="['best', scheme, { stale }]"
        :d="`M${at}m0 -7l7 7l-7 7l-7 -7z`"
        role="img"
      >
        <title>{{ SCHEME_NAMES[scheme] }}: the best place for the relay</title>
      </path>
      <g v-if="plan.ruler" class="ruler">
        <path :d="`M12 ${PLAN_SIDE - 16}v4h${plan.ruler.length}v-4`" />
        <text :x="plan.ruler.length + 18" :y="PLAN_SIDE - 14">{{ plan.ruler.text }}</text>
      </g>
      <text
        v-for="{ id, name, label } in plan.nodes"
        :key="id"
        class="name"
        :x="label[0]"
        :y="label[1]"
        aria-hidden="true"
      >
        {{ name }}
      </text>
      <g
        v-for="node in plan.nodes"
        :key="node.id"
        class="radio"
        :transform="`translate(${node.at})`"
        :role="positions ? 'button' : 'img'"
        :tabindex="positions && 0"
        :aria-label="positions ? `Move ${node.name.toLowerCase()}` : node.name"
        @pointerdown="grab(node, $event)"
        @pointermove="move(node, $event)"
        @lostpointercapture="drop(node)"
        @pointerup="drop(node)"
        @keydown="nudge(node, $event)"
      >
        <circle :r="NODE_RADIUS" />
        <text>{{ node.id }}</text>
      </g>
      <text v-if="readout" class="readout" x="10" y="14">{{ readout }}</text>
    </svg>
    <p v-if="failure" class="key" role="alert">{{ failure }}</p>
    <MapKey v-else-if="positions && mapWanted" :saves="found?.map?.saves" />
    <p v-else class="key soft">
      Arrows are the links that each scheme uses.
      {{ positions ? 'Drag any radio.' : 'Positions play no part in this link model.' }}
    </p>
  </figure>
</template>

<style scoped>
label {
  display: flex;
  gap: 2px;
  align-items: center;
  font-size: 12px;
}
marker {
  fill: var(--ink);
}
.best {
  fill: var(--ink);
  stroke: var(--panel);
}
.wall {
  fill: none;
  stroke: var(--line);
}
.ruler path {
  fill: none;
  stroke: var(--text-soft);
}
.name,
.readout {
  paint-order: stroke;
  stroke: var(--panel);
  stroke-linejoin: round;
  stroke-width: 3px;
  pointer-events: none;
}
.name,
.radio text {
  text-anchor: middle;
}
.radio {
  font-weight: 600;
  outline: none;
  touch-action: none;
}
.radio circle {
  fill: var(--panel);
  stroke: var(--text);
  stroke-width: 1.5;
}
.radio[tabindex] {
  cursor: grab;
}
.radio[tabindex]:is(:hover, :focus-visible) circle {
  stroke: var(--accent);
  stroke-width: 3;
}
</style>
