<script setup lang="ts">
import { computed } from 'vue';
import AnswerFigures from '../answers/AnswerFigures.vue';
import AnswerHeadline from '../answers/AnswerHeadline.vue';
import JobProgress from '../jobs/JobProgress.vue';
import { useChoices } from '../requirements/choices';
import { useRequirements } from '../requirements/requirements';
import RequirementsLine from '../requirements/RequirementsLine.vue';
import { useDates, USUAL_HORIZON } from './dates';

const choices = useChoices();
const requirements = useRequirements();
const dates = useDates();
const { asking } = dates;
const shown = computed(() => asking.answer ?? asking.earlier);
</script>

<template>
  <div class="study-bar">
    <button class="primary" :disabled="!asking.ready" @click="asking.start()">Find the dates</button>
    <label>
      <span class="soft">Years to look</span>
      <input
        :value="choices.now.horizon"
        :placeholder="String(USUAL_HORIZON)"
        :aria-invalid="!!dates.problem"
        @input="choices.choose({ horizon: ($event.target as HTMLInputElement).value })"
      />
    </label>
    <JobProgress v-if="asking.job?.state === 'running'" :job="asking.job" />
    <RequirementsLine v-else />
  </div>
  <div class="study-page dates" role="region" aria-label="Dates" tabindex="0">
    <p v-if="dates.problem" class="note bad" role="alert">{{ dates.problem }}</p>
    <template v-if="shown">
      <AnswerHeadline :answer="shown.answer" :staleness="asking.staleness" />
      <AnswerFigures v-bind="shown" />
    </template>
    <div v-else class="study-empty">
      <h2>When is each target first missed?</h2>
      <p v-if="requirements.values.growth">Traffic is grown month by month, until a link is full or a target fails.</p>
      <p v-else>First give a yearly growth under Requirements, for all flows or for each.</p>
    </div>
  </div>
</template>

<style scoped>
input {
  width: 52px;
}
.dates {
  flex: 1;
  padding: 12px max(12px, 50% - 480px);
  overflow-y: auto;
}
</style>
