<script setup lang="ts">
import { computed } from 'vue';
import JobProgress from '../jobs/JobProgress.vue';
import { useChoices } from '../requirements/choices';
import RequirementsLine from '../requirements/RequirementsLine.vue';
import { usePlans } from './plans';
import { SIDE_QUESTIONS, useSideQuestions, USUAL_CHANGES, type SideQuestion } from './questions';

const props = defineProps<{ side?: SideQuestion }>();
const choices = useChoices();
const plans = usePlans();
const questions = useSideQuestions();

const job = computed(() => (props.side ? questions[props.side] : plans).job);
const problem = computed(() => (props.side ? props.side === 'metrics' && questions.changesProblem : plans.problem));
const field = (event: Event) => event.target as HTMLInputElement;
</script>

<template>
  <div class="study-bar" role="group" aria-label="Options">
    <button v-if="side" class="primary" :disabled="!questions[side].ready" @click="questions[side].start()">
      {{ SIDE_QUESTIONS[side].action }}
    </button>
    <template v-else>
      <button class="primary" :disabled="!plans.ready" @click="plans.make()">Find what to buy</button>
      <label>
        <input
          type="checkbox"
          :checked="choices.now.downsize"
          @change="choices.choose({ downsize: field($event).checked })"
        />
        Lower capacities too
      </label>
    </template>
    <label v-if="side === 'headroom'">
      <span class="soft">Flow</span>
      <select :value="questions.flow" aria-label="Flow" @change="choices.choose({ flow: field($event).value })">
        <option v-for="id in questions.flows" :key="id" :value="id">{{ id }}</option>
      </select>
    </label>
    <label v-if="side === 'metrics'">
      <span class="soft">Links to change, at most</span>
      <input
        class="short"
        :value="choices.now.changes"
        :placeholder="String(USUAL_CHANGES)"
        :aria-invalid="!!problem"
        @input="choices.choose({ changes: field($event).value })"
      />
    </label>
    <JobProgress v-if="job?.state === 'running'" class="progress" :job />
    <RequirementsLine v-else-if="!side || side === 'metrics'" />
  </div>
  <div v-if="problem" class="study-bar">
    <p class="note bad" role="alert">{{ problem }}</p>
  </div>
</template>

<style scoped>
.short {
  width: 52px;
}
.progress {
  flex: 1 1 300px;
}
</style>
