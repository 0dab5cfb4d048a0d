<script setup lang="ts">
import { computed, inject } from 'vue';
import { horizonOf } from '../../engine/planning/answers/requirements';
import { FAILURE_KINDS } from '../../engine/scenario/requirements';
import { useRequirements } from '../requirements/requirements';
import { ACTIONS } from '../widgets/offered-actions';
import { useHealth } from './health';

const actions = inject(ACTIONS);
const health = useHealth();
const requirements = useRequirements();

/** A plan answers to the requirements, so it would not cure a state that goes beyond them. */
const beyond = computed(() => ({
  ...(health.failing && !requirements.survives && { failures: FAILURE_KINDS }),
  ...(health.years > horizonOf(requirements.values) && { years: health.years }),
}));
const raises = computed(() => Object.keys(beyond.value).length > 0);

async function buy(): Promise<void> {
  if (raises.value) await requirements.write('Set requirements', { ...requirements.written, ...beyond.value });
  actions?.run('buy');
}
</script>

<template>
  <button @click="buy">
    <template v-if="raises">Require this, and plan</template>
    <slot v-else>Find what to buy</slot>
  </button>
</template>
