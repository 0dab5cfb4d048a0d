<script setup lang="ts">
import { useJobs } from '../jobs/jobs';
import { useWorkspace } from '../workspace/workspace';
import { useResults } from './results';

const [workspace, results, jobs] = [useWorkspace(), useResults(), useJobs()];
</script>

<template>
  <button :disabled="!!jobs.active('Run', workspace.id) || !!results.problem" @click="results.runLonger">
    Run longer
  </button>
</template>

<style scoped>
button {
  color: var(--text);
}
</style>
