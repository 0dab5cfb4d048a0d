<script setup lang="ts">
import { computed } from 'vue';
import { checkAnswer } from '../../engine/planning/answers/check';
import { loadsAnswer } from '../../engine/planning/answers/loads';
import { isLimited } from '../../engine/planning/search/limits';
import AnswerHeadline from '../answers/AnswerHeadline.vue';
import AskingState from '../answers/AskingState.vue';
import { warningsOf } from '../answers/shown';
import WarningList from '../charts/WarningList.vue';
import { useWorkspace } from '../workspace/workspace';
import BuyButton from './BuyButton.vue';
import { useHealth } from './health';
import HealthMap from './HealthMap.vue';
import RiskDetail from './RiskDetail.vue';
import RiskList from './RiskList.vue';
import RiskTables from './RiskTables.vue';

defineProps<{ tables: boolean }>();
const workspace = useWorkspace();
const health = useHealth();
const { loads, check } = health;

const answer = computed(() => (check.answer ? checkAnswer(check.answer) : loads.answer && loadsAnswer(loads.answer)));
const exposures = computed(() => (loads.answer ? loadsAnswer(loads.answer).notes : []));
const judged = computed(() => check.answer ?? loads.answer);
const problem = computed(() => loads.problem ?? check.problem);
/** Nothing but an overload could count against it. */
const unbounded = computed(() => !check.ready && !check.job && !!loads.answer && !isLimited(loads.answer.limits));
const needed = computed(() => health.risks.at(0)?.tone === 'bad');
</script>

<template>
  <div class="risks" :class="{ tables }">
    <div class="study-page side" role="region" aria-label="At risk" tabindex="0">
      <div v-if="health.idle" class="study-empty">
        <h2>There is no traffic yet</h2>
        <p>Add a flow in Network, or drop a traffic matrix on the window.</p>
      </div>
      <template v-if="problem">
        <p class="note bad" role="alert">{{ problem }}</p>
        <p><button @click="workspace.screen = 'design'">Edit the scenario</button></p>
      </template>
      <!-- Its text tells of the worst, as the first row of the list does. -->
      <AnswerHeadline
        v-if="answer"
        :answer="tables ? answer : { ...answer, text: '' }"
        :busy="!!(check.progress ?? check.job)"
      >
        <BuyButton v-if="needed" class="primary" />
        <button v-if="unbounded" @click="workspace.screen = 'requirements'">Set requirements</button>
      </AnswerHeadline>
      <AskingState :asking="loads" label="Loads" action="Find the loads" />
      <AskingState v-if="loads.answer" :asking="check" label="Check" action="Check the targets" />
      <RiskTables v-if="tables && loads.answer" />
      <template v-else-if="loads.answer">
        <ul v-if="exposures.length > 0" class="note doubt exposures" aria-label="What no capacity cures">
          <li v-for="note in exposures" :key="note">{{ note }}</li>
        </ul>
        <RiskList />
      </template>
      <WarningList v-if="judged" :warnings="warningsOf(judged)" />
    </div>
    <div class="main">
      <HealthMap />
      <RiskDetail v-if="health.risk" :risk="health.risk" />
    </div>
  </div>
</template>

<style scoped>
.risks {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / clamp(360px, 28%, 480px) minmax(0, 1fr);
  min-height: 0;
}
.tables {
  grid-template-columns: max(640px, 45%) minmax(0, 1fr);
}
.side {
  gap: 8px;
  padding: 10px;
  overflow-y: auto;
  border-right: 1px solid var(--line);
}
.exposures {
  flex: none;
  margin: 0;
  font-size: 12px;
  list-style: none;
}
.main {
  display: flex;
  flex-direction: column;
}
</style>
