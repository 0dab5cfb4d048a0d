<script setup lang="ts">
import { computed } from 'vue';
import { siteAt } from '../../engine/network/setup';
import { checkAnswer } from '../../engine/planning/answers/check';
import { failureAnswer } from '../../engine/planning/answers/failures';
import { loadsAnswer } from '../../engine/planning/answers/loads';
import AnswerFigures from '../answers/AnswerFigures.vue';
import AnswerHeadline from '../answers/AnswerHeadline.vue';
import AskingState from '../answers/AskingState.vue';
import { slownessOf } from '../answers/loads';
import { useQuestion } from '../answers/question';
import { call } from '../host';
import { useWorkspace } from '../workspace/workspace';
import { useHealth } from './health';
import { useOutage } from './outage';

const workspace = useWorkspace();
const health = useHealth();
const outage = useOutage();

const effects = useQuestion('Failures', () => {
  const options = { ...health.state, targets: false };
  if (!health.failing) return undefined;
  return {
    options,
    eager: true,
    slow: slownessOf(workspace.document),
    ask: async (study, listener) => failureAnswer(await call('plan.failures', { ...study, options }, listener)),
  };
});
const targets = computed(() => health.check.answer && checkAnswer(health.check.answer));
const loads = computed(() => health.loads.answer && loadsAnswer(health.loads.answer));

function follow(link: string): void {
  if (health.failing) outage.site = siteAt(link);
  else health.picked = link;
}
</script>

<template>
  <div v-if="targets" class="study-page" role="group" aria-label="Targets">
    <AnswerFigures :answer="targets" @follow="follow" />
  </div>
  <div v-if="health.failing" class="study-page" role="group" aria-label="Single failures">
    <AskingState :asking="effects" label="Failures" action="List each failure" />
    <template v-if="effects.answer">
      <AnswerHeadline :answer="effects.answer" label="Failures" />
      <AnswerFigures :answer="effects.answer" @follow="follow" />
    </template>
  </div>
  <AnswerFigures v-else-if="loads" :answer="loads" @follow="follow" />
</template>
