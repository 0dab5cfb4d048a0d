<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { showMoment } from '../runs/shelf';
import { useNotices } from '../workspace/notices';
import { usePlans } from './plans';

const plans = usePlans();
const { attempt } = useNotices();
const doomed = ref(false);
const chosen = computed({ get: () => plans.entry?.id, set: (id) => (plans.chosen = id) });
watch(chosen, () => (doomed.value = false));

function titleOf(plan: (typeof plans.entries)[number]): string {
  if (plan.damaged) return `Plan ${plan.number} (damaged)`;
  const marks = [plans.isStale(plan) && ' (stale)', plan.unsaved && ' (not saved)'].filter(Boolean).join('');
  return `Plan ${plan.number}, ${showMoment(plan.createdAt)}${marks}`;
}
</script>

<template>
  <template v-if="chosen !== undefined">
    <select v-model="chosen" aria-label="Saved plans" :disabled="!!plans.job">
      <option v-for="plan in plans.entries" :key="plan.id" :value="plan.id">{{ titleOf(plan) }}</option>
    </select>
    <template v-if="doomed">
      <button class="quiet danger" @click="attempt(() => plans.remove(chosen ?? 0))">Delete for good</button>
      <button class="quiet" @click="doomed = false">Keep</button>
    </template>
    <button v-else class="quiet" :disabled="!!plans.job" @click="doomed = true">Delete</button>
  </template>
</template>

<style scoped>
.danger {
  color: var(--bad);
}
</style>
