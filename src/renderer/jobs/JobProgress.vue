<script setup lang="ts">
import { showSpan } from '../../engine/base/display';
import { describeFound } from '../../engine/charts/found-text';
import type { BackgroundJob } from './jobs';

defineProps<{ job: Pick<BackgroundJob, 'label' | 'fraction' | 'found' | 'secondsLeft'> & { stage?: string } }>();
</script>

<template>
  <span class="job-progress">
    <progress v-if="job.fraction === undefined" :aria-label="job.label" />
    <progress v-else :value="job.fraction" :aria-label="job.label" />
    <span class="soft">
      {{ job.stage }}<template v-if="job.secondsLeft !== undefined">, {{ showSpan(job.secondsLeft) }} left</template>
    </span>
    <span
      v-if="job.found && job.found.met + job.found.missed > 0"
      class="soft"
      :title="job.found.worst.map(({ event }) => event).join('\n')"
    >
      {{ describeFound(job.found) }}
    </span>
  </span>
</template>

<style scoped>
.job-progress {
  display: inline-flex;
  gap: 8px;
  align-items: center;
  min-width: 0;
  white-space: nowrap;
}

.soft {
  overflow: hidden;
  text-overflow: ellipsis;
}

progress {
  flex: none;
  width: 80px;
  accent-color: var(--accent);
}
</style>
