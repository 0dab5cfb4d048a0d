<script setup lang="ts">
import { computed } from 'vue';
import { showCount } from '../../engine/base/display';
import { listIds } from '../../engine/charts/figure-text';
import type { Advice } from '../../engine/decomposition/advise';

const props = defineProps<{ advice: Advice }>();
const groups = computed(() => [
  { name: 'Flows that no longer need measuring', ids: props.advice.unneededFlows },
  { name: 'Nodes left out whole', ids: props.advice.removedNodes },
  { name: 'Queues left out', ids: props.advice.removed },
]);
</script>

<template>
  <div v-for="{ name, ids } in groups" :key="name">
    <h3>
      {{ name }} <span class="soft">{{ showCount(ids.length) }}</span>
    </h3>
    <p>{{ listIds(ids, Infinity) || 'None.' }}</p>
  </div>
</template>
