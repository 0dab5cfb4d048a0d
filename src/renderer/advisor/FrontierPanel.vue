<script setup lang="ts">
import { computed } from 'vue';
import PlotChart from '../charts/PlotChart.vue';
import { call } from '../host';
import { useAnswer } from '../workspace/answer';
import { useAdvisor } from './advisor';
import { describeFrontier, frontierPlots, whyNoFrontier } from './frontier-plots';

const advisor = useAdvisor();

const { answer, problem, pending } = useAnswer(
  () => {
    const { question, pickedQueue } = advisor;
    if (question?.focus.kind !== 'queue' || !pickedQueue) return undefined;
    return { scenario: question.scenario, queue: pickedQueue.id, target: question.focus.id, ...question.criterion };
  },
  async (request) => {
    const frontier = request.queue === request.target ? null : await call('study.frontier', request);
    return frontier && { text: describeFrontier(frontier), plots: frontierPlots(frontier, request.tolerance) };
  },
);

const instead = computed(() => {
  const { advice, pickedQueue } = advisor;
  if (advisor.focus?.kind === 'flow')
    return 'The frontier is drawn for a target queue. Choose the flow’s bottleneck as the target to see it.';
  if (!pickedQueue)
    return 'Pick a queue on the canvas or in the list, to see how busy it could be and still be left out.';
  if (pending.value) return 'Working out the frontier…';
  return problem.value || (advice ? whyNoFrontier(advice, pickedQueue.id) : '');
});
</script>

<template>
  <template v-if="answer">
    <p>{{ answer.text }}</p>
    <div class="study-charts"><PlotChart v-for="plot in answer.plots" :key="plot.title" :plot="plot" /></div>
  </template>
  <p v-else class="study-empty">{{ instead }}</p>
</template>
