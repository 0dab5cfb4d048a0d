<script setup lang="ts">
import { computed } from 'vue';
import { plural } from '../../engine/base/display';
import { listIds } from '../../engine/charts/figure-text';
import type { Mark } from '../../engine/map/annotations';
import { siteOf } from '../../engine/network/setup';
import type { Site } from '../../engine/network/topology';
import { capitalised, sentences, showYears } from '../../engine/planning/answers/wording';
import NetworkMap from '../canvas/NetworkMap.vue';
import { useReview } from '../workspace/review';
import { useWorkspace } from '../workspace/workspace';
import { useOutage } from './outage';
import { usePlanner } from './planner';

const planner = usePlanner();
const outage = useOutage();
const failing = computed(() => planner.choices.question === 'failures');
const then = computed(() => planner.ahead.years !== undefined && showYears(planner.ahead.years));

const workspace = useWorkspace();
const review = useReview();
const readings = computed(() =>
  [...(outage.loads ?? review.loads).values()].map(({ site, ratio }) => ({ site, load: ratio })),
);
const marks = computed((): Mark[] => {
  if (outage.site) return [{ site: outage.site, kind: 'failed' }];
  const changes = planner.staleness ? [] : (planner.shown?.changes ?? []);
  return changes.map(({ site }) => ({ site, kind: 'purchase' }));
});

function pick(site: Site | undefined): void {
  if (failing.value && site) outage.site = siteOf(site);
}
</script>

<template>
  <div class="plan-canvas">
    <div v-if="outage.site" class="study-bar" role="status" aria-label="Failure on the canvas">
      <p v-if="outage.answer" class="note bad">
        <strong>{{ capitalised(outage.answer.name) }} has failed.</strong>
        Rerouted: {{ plural(outage.answer.rerouted.length, 'flow') }}. Cut off:
        {{ listIds(outage.answer.cutOff, 4) || 'none' }}.
        <template v-if="then">The map shows the loads in {{ then }}.</template>
      </p>
      <p v-else class="note">{{ outage.problem ?? 'Rerouting…' }}</p>
      <button @click="outage.site = undefined">Restore</button>
    </div>
    <p v-else-if="failing || then" class="study-bar soft">
      {{ sentences(failing && 'Click a link or node to fail it.', then && 'The map shows today’s loads.') }}
    </p>
    <div class="canvas">
      <NetworkMap :document="workspace.document" :readings :marks @pick="pick" />
    </div>
  </div>
</template>

<style scoped>
.plan-canvas {
  display: flex;
  flex-direction: column;
  min-width: 0;
  border-left: 1px solid var(--line);
}

.canvas {
  flex: 1;
  min-height: 0;
}
</style>
