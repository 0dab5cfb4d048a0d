<script setup lang="ts">
import { computed } from 'vue';
import { plural, showSpan } from '../../engine/base/display';
import type { Risk } from '../../engine/planning/answers/risks';
import AskingState from '../answers/AskingState.vue';
import PlotChart from '../charts/PlotChart.vue';
import { useEditor } from '../design/editor';
import { useWorkspace } from '../workspace/workspace';
import BuyButton from './BuyButton.vue';
import { useCurve } from './curve';
import { useHealth } from './health';
import { useOutage } from './outage';

const props = defineProps<{ risk: Risk }>();
const workspace = useWorkspace();
const editor = useEditor();
const health = useHealth();
const outage = useOutage();
const curve = useCurve();

const finding = computed(() => health.check.answer?.targets[props.risk.target ?? -1]);
const leftOut = computed(() => finding.value?.model?.leftOut.length ?? 0);
const longer = computed(() => props.risk.doubt?.byChance && health.longerRun(props.risk.target ?? 0));
</script>

<template>
  <section class="detail" :class="{ curveless: risk.overloaded }" :aria-label="risk.name">
    <div class="words study-page" tabindex="0">
      <h2>
        {{ risk.name }} <span class="badge" :class="risk.tone">{{ risk.verdict }}</span>
      </h2>
      <p>{{ risk.words }} {{ risk.period && `It is fullest in period ${risk.period}.` }}</p>
      <p v-if="risk.doubt" class="note doubt" role="status" aria-label="Doubt">{{ risk.doubt.cause }}</p>
      <div class="study-row">
        <button v-if="longer" class="primary" :disabled="!health.check.ready" @click="longer.start">
          Run longer (about {{ showSpan(longer.seconds) }})
        </button>
        <BuyButton v-if="risk.doubt && risk.tone !== 'good' && finding?.standing !== 'unknown'"
          >Buy room to be sure</BuyButton
        >
        <button v-if="risk.failure" @click="outage.site = risk.failure.site">Show this failure</button>
        <button v-if="risk.site" @click="editor.goTo(risk.site.list, risk.site.index)">Open in Network</button>
        <button @click="health.picked = undefined">Close</button>
      </div>
      <p v-if="finding" class="soft small">
        Found by {{ finding.method
        }}<template v-if="leftOut > 0"
          >, on a model that leaves out {{ plural(leftOut, 'queue') }}:
          <a href="#" @click.prevent="workspace.screen = 'advisor'">the Advisor says why</a></template
        >.
      </p>
    </div>
    <PlotChart v-if="curve.plot" :plot="curve.plot" />
    <div v-else class="study-empty">
      <AskingState :asking="curve.ofLink" label="Curve" action="Draw the curve" />
      <p v-if="curve.ofLink.problem" class="note bad">{{ curve.ofLink.problem }}</p>
      <p v-else-if="risk.overloaded">It is offered more than it can send, so its backlog has no curve.</p>
      <p v-else-if="finding ?? curve.ofLink.answer">This figure comes with no curve.</p>
    </div>
  </section>
</template>

<style scoped>
.detail {
  display: grid;
  flex: none;
  grid-template: minmax(0, 1fr) / minmax(220px, 1fr) minmax(0, 2fr);
  gap: 12px;
  height: max(270px, 36%);
  padding: 8px 12px;
  border-top: 1px solid var(--line);
}
.curveless {
  grid-template-columns: 1fr 1fr;
  height: auto;
}
.words {
  gap: 6px;
  overflow-y: auto;
  overflow-wrap: anywhere;
}
.study-row {
  gap: 6px;
}
.small {
  font-size: 12px;
}
a {
  color: var(--accent);
}
</style>
