<script setup lang="ts">
import { computed } from 'vue';
import AnswerFigures from '../answers/AnswerFigures.vue';
import AnswerHeadline from '../answers/AnswerHeadline.vue';
import { SIDE_QUESTIONS, useSideQuestions, type SideQuestion } from './questions';

const props = defineProps<{ question: SideQuestion }>();
defineEmits<{ follow: [link: string] }>();
const questions = useSideQuestions();
const asking = computed(() => questions[props.question]);
const shown = computed(() => asking.value.answer ?? asking.value.earlier);
</script>

<template>
  <template v-if="shown">
    <AnswerHeadline :answer="shown.answer" :staleness="asking.staleness">
      <button v-if="shown.changes.length > 0" :disabled="!asking.answer" @click="questions.apply(question, shown)">
        Apply to the scenario
      </button>
    </AnswerHeadline>
    <AnswerFigures
      :answer="shown.answer"
      :warnings="shown.warnings"
      :plots="shown.plots"
      @follow="$emit('follow', $event)"
    />
  </template>
  <div v-else class="study-empty">
    <h2>{{ SIDE_QUESTIONS[question].asks }}</h2>
    <p>{{ SIDE_QUESTIONS[question].how }}</p>
    <p v-if="question === 'headroom' && questions.flow === undefined">Add a flow first.</p>
  </div>
</template>
