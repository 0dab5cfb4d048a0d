<script setup lang="ts">
import { describeProblem } from '../../engine/butterfly/study/study';
import { useExplorer } from './explorer';

const explorer = useExplorer();
</script>

<template>
  <div class="stage">
    <div class="study-empty" role="alert">
      <h2>Put this right to see the answer</h2>
      <p v-for="problem in explorer.problems" :key="problem.message">{{ describeProblem(problem) }}</p>
    </div>
  </div>
</template>
