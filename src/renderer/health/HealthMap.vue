<script setup lang="ts">
import { computed } from 'vue';
import { plural } from '../../engine/base/display';
import { listIds } from '../../engine/charts/figure-text';
import { idsOf } from '../../engine/editing/entries';
import type { Mark, Reading } from '../../engine/map/annotations';
import { downIn } from '../../engine/network/outages';
import { siteOf } from '../../engine/network/setup';
import { keyOf, type Site } from '../../engine/network/topology';
import { capitalised } from '../../engine/planning/answers/wording';
import { parseScenario } from '../../engine/scenario/schema';
import { limitOf, readingsOf } from '../answers/loads';
import NetworkMap from '../canvas/NetworkMap.vue';
import { call } from '../host';
import { useAnswer } from '../workspace/answer';
import { useWorkspace } from '../workspace/workspace';
import { useHealth } from './health';
import { useOutage } from './outage';

const workspace = useWorkspace();
const health = useHealth();
const outage = useOutage();

const readings = computed((): Reading[] => {
  if (outage.site) return outage.answer?.queues ?? [];
  const verdicts = health.risks.flatMap(({ target, site, tone, name, verdict }) =>
    target !== undefined && site && tone !== 'good' ? { site, tone, note: `${name}: ${verdict}` } : [],
  );
  return health.loads.answer ? [...readingsOf(health.loads.answer), ...verdicts] : [];
});

const marks = computed(() => {
  // Only a scenario that has given an answer is sure to be valid.
  const down = outage.site && outage.answer ? downIn(parseScenario(workspace.document), outage.site) : [];
  return down.map((site): Mark => ({ site, kind: 'failed' }));
});

/** A flow's target has no one place, so its route is lit. After a failure that would be another route. */
const route = useAnswer(
  () => {
    const { flow, failure } = health.risk ?? {};
    const { document } = workspace;
    return flow === undefined || failure ? undefined : { document, flow: idsOf(document, 'flows').indexOf(flow) };
  },
  async (question) => (await call('design.route', question)).map(({ site }) => site),
);

function pick(site: Site | undefined): void {
  if (health.failing && site) outage.site = siteOf(site);
  else health.picked = site && keyOf(siteOf(site));
}
</script>

<template>
  <div class="health-map">
    <div v-if="outage.site" class="study-bar" role="status" aria-label="Failure on the map">
      <p v-if="outage.answer" class="note bad">
        <strong>{{ capitalised(outage.answer.name) }} has failed.</strong>
        Rerouted: {{ plural(outage.answer.rerouted.length, 'flow') }}. Cut off:
        {{ listIds(outage.answer.cutOff, 4) || 'none' }}.
      </p>
      <p v-else class="note">{{ outage.problem ?? 'Rerouting…' }}</p>
      <button @click="outage.site = undefined">Restore</button>
    </div>
    <p v-else-if="health.failing" class="study-bar soft">
      Each link shows its own worst failure. Click a link or node to fail it.
    </p>
    <div class="map">
      <NetworkMap
        :document="workspace.document"
        :readings
        :marks
        :picked="route.answer.value ?? health.risk?.site"
        :limit="health.loads.answer && limitOf(health.loads.answer)"
        @pick="pick"
      />
    </div>
  </div>
</template>

<style scoped>
.health-map {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
}
.map {
  flex: 1;
  min-height: 0;
}
</style>
