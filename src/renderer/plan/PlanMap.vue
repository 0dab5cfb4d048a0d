<script setup lang="ts">
import { computed } from 'vue';
import type { Mark } from '../../engine/map/annotations';
import { circuitSize } from '../../engine/map/captions';
import type { Site } from '../../engine/network/topology';
import { whenOf } from '../../engine/planning/answers/basis';
import AskingState from '../answers/AskingState.vue';
import { limitOf, readingsOf } from '../answers/loads';
import ViewSwitch from '../answers/ViewSwitch.vue';
import NetworkMap from '../canvas/NetworkMap.vue';
import { STATES, usePlanMap, type State } from './plan-map';

const picked = defineModel<Site>();
const map = usePlanMap();
const { loads } = map;

const states = computed(() => {
  const { planned, ...others } = STATES;
  return (map.plan ? STATES : others) as Record<State, string>;
});
const marks = computed(() =>
  map.plan?.result.order.map(({ site, after }): Mark => ({
    site,
    kind: 'purchase',
    text: circuitSize(after.capacity, after.members),
  })),
);
const caption = computed(() => {
  const basis = loads.answer?.basis;
  return (
    basis &&
    `Mean loads ${whenOf(basis).state}, ${basis.failures ? 'each in its worst failure' : 'with nothing failed'}.`
  );
});
</script>

<template>
  <div class="plan-map">
    <div class="study-bar">
      <ViewSwitch v-model="map.state" label="Map" :views="states" />
      <p v-if="caption" class="soft caption" role="status" aria-label="On the map">{{ caption }}</p>
      <p v-else-if="loads.problem" class="note bad">{{ loads.problem }}</p>
      <AskingState v-else class="caption" :asking="loads" label="Loads" action="Find the loads" />
    </div>
    <div class="map">
      <NetworkMap
        :document="map.document"
        :readings="loads.answer && readingsOf(loads.answer)"
        :marks
        :picked
        :limit="loads.answer && limitOf(loads.answer)"
        @pick="picked = $event"
      />
    </div>
  </div>
</template>

<style scoped>
.plan-map {
  display: flex;
  flex-direction: column;
  min-width: 0;
  border-left: 1px solid var(--line);
}
.study-bar {
  gap: 0 10px;
}
.caption {
  flex: 1 1 360px;
  min-width: 0;
  min-height: 20px;
  font-size: 12px;
}
.map {
  flex: 1;
  min-height: 0;
}
</style>
