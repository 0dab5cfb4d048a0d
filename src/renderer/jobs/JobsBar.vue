<script setup lang="ts">
import { computed } from 'vue';
import JobProgress from './JobProgress.vue';
import { useJobs } from './jobs';

const jobs = useJobs();
const going = computed(() => jobs.all.filter(({ state }) => state === 'running' || state === 'waiting'));
const stopped = computed(() => jobs.all.filter(({ state }) => state === 'asking' || state === 'failed'));
</script>

<template>
  <div class="jobs" role="group" aria-label="Jobs">
    <span v-for="job in going" :key="job.id" class="job">
      <span class="label" :title="job.label">{{ job.label }}</span>
      <JobProgress :job="job" />
      <button class="quiet" :aria-label="`Cancel: ${job.label}`" @click="job.cancel()">Cancel</button>
    </span>
    <div class="cards">
      <div v-for="job in stopped" :key="job.id" class="card" role="alert">
        <strong>{{ job.label }} {{ job.state === 'asking' ? 'will take long' : 'failed' }}</strong>
        <p class="note" :class="job.state === 'asking' ? 'doubt' : 'bad'">{{ job.message }}</p>
        <div class="answers">
          <button @click="job.cancel()">{{ job.state === 'asking' ? 'Do not start' : 'Dismiss' }}</button>
          <button v-if="job.state === 'asking'" class="primary" @click="job.confirm()">Start anyway</button>
        </div>
      </div>
    </div>
  </div>
</template>

<style scoped>
.jobs,
.job {
  display: flex;
  gap: 8px;
  align-items: center;
  min-width: 0;
}

.label {
  overflow: hidden;
  max-width: 260px;
  text-overflow: ellipsis;
  white-space: nowrap;
}

.job button {
  min-height: 24px;
}

.cards {
  position: fixed;
  right: 12px;
  bottom: 40px;
  z-index: 30;
  display: grid;
  gap: 8px;
  width: 400px;
}

.card {
  display: grid;
  gap: 8px;
  padding: 12px;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--panel);
  box-shadow: var(--shadow);
  color: var(--text);
  font-size: 13px;
  white-space: normal;
  overflow-wrap: anywhere;
}

.answers {
  display: flex;
  gap: 8px;
  justify-content: end;
}
</style>
