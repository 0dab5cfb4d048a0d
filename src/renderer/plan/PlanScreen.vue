<script setup lang="ts">
import { computed } from 'vue';
import { showSpan } from '../../engine/base/display';
import { entriesOf, nameOf } from '../../engine/editing/entries';
import { SCENARIO_SECTIONS } from '../../engine/report/scenario-choices';
import '../charts/study.css';
import ExportButton from '../report/ExportButton.vue';
import { useWorkspace } from '../workspace/workspace';
import AnswerView from './AnswerView.vue';
import { QUESTIONS } from './choices';
import PlanCanvas from './PlanCanvas.vue';
import { usePlanReport } from './plan-report';
import { usePlanner } from './planner';
import PlanOptions from './PlanOptions.vue';

const workspace = useWorkspace();
const planner = usePlanner();
const report = usePlanReport();
const question = computed(() => QUESTIONS[planner.choices.question]);
const sections = computed(() => SCENARIO_SECTIONS.filter(({ id }) => id !== 'growth' || report.options.growth));
const hasTargets = computed(() => entriesOf(workspace.document, 'targets').length > 0);
</script>

<template>
  <section class="study" aria-label="Plan">
    <div class="study-bar">
      <div class="questions" role="group" aria-label="Question">
        <button
          v-for="({ name }, key) in QUESTIONS"
          :key
          class="quiet"
          :aria-pressed="planner.choices.question === key"
          @click="planner.choose({ question: key })"
        >
          {{ name }}
        </button>
      </div>
      <ExportButton class="study-end" :title="nameOf(workspace.document)" :sections :build="report.build">
        <fieldset v-if="report.differs" class="which">
          <legend class="soft">The answer under Capacity is no longer current. Report on:</legend>
          <label
            ><input v-model="report.asShown" type="radio" :value="true" />That answer, for the scenario and options as
            they were</label
          >
          <label
            ><input v-model="report.asShown" type="radio" :value="false" />A new plan, for the scenario and options as
            they are</label
          >
        </fieldset>
        <p v-else class="soft">The report plans with the options under Capacity.</p>
      </ExportButton>
    </div>
    <PlanOptions />
    <div v-if="planner.problem" class="study-bar">
      <p class="note bad" role="alert">{{ planner.problem }}</p>
    </div>
    <div class="body">
      <div class="study-page answer" role="region" :aria-label="question.name" tabindex="0">
        <AnswerView v-if="planner.shown" :key="planner.choices.question" :shown="planner.shown" />
        <div v-else class="study-empty">
          <h2>{{ question.asks }}</h2>
          <p>{{ question.how }}</p>
          <p v-if="planner.slowLoads">
            In a network this large that takes roughly {{ showSpan(planner.slowLoads) }}, so it waits to be asked.
          </p>
          <p v-if="!hasTargets">This scenario has no targets yet, so only overloads can be found. Add one in Design.</p>
        </div>
      </div>
      <PlanCanvas />
    </div>
  </section>
</template>

<style scoped>
.questions {
  display: flex;
  gap: 2px;
}

.which {
  display: grid;
  gap: 4px;
  margin: 0;
  padding: 0;
  border: 0;
}

.which legend {
  padding: 0 0 4px;
}

.body {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(0, max(660px, 56%)) minmax(240px, 1fr);
  min-height: 0;
}

.answer {
  gap: 12px;
  padding: 12px;
  overflow-y: auto;
}
</style>
