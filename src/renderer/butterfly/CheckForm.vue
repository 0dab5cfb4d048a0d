<script setup lang="ts">
import { computed, useId } from 'vue';
import { SCHEME_NAMES } from '../../engine/butterfly/model/model';
import JobProgress from '../jobs/JobProgress.vue';
import { useChecks } from './checks';

const props = defineProps<{
  /** What is simulated if no scheme is chosen. */
  usual: string;
  /** What the load means. */
  load: string;
}>();
defineEmits<{ start: [] }>();

const fields = computed(
  () =>
    [
      { name: 'load', label: 'Load', placeholder: '100%', hint: props.load },
      { name: 'duration', label: 'Duration', placeholder: 'automatic', hint: 'Of each replication' },
      { name: 'seed', label: 'Seed', placeholder: '1', hint: 'The same seed gives the same result' },
    ] as const,
);
const checks = useChecks();
const faultId = useId();
const textOf = (event: Event) => (event.target as HTMLInputElement).value;
</script>

<template>
  <form class="study-row" @submit.prevent="$emit('start')">
    <label>
      Scheme
      <select :value="checks.options.scheme" @change="checks.choose({ scheme: textOf($event) })">
        <option value="">{{ usual }}</option>
        <option v-for="(title, scheme) in SCHEME_NAMES" :key="scheme" :value="scheme">{{ title }}</option>
      </select>
    </label>
    <label v-for="{ name, label, placeholder, hint } in fields" :key="name" :title="hint">
      {{ label }}
      <input
        :value="checks.options[name]"
        :placeholder
        :aria-invalid="checks.fault?.path[0] === name"
        :aria-describedby="checks.fault?.path[0] === name ? faultId : undefined"
        @input="checks.choose({ [name]: textOf($event) })"
      />
    </label>
    <button :disabled="checks.job !== undefined">Simulate</button>
    <JobProgress v-if="checks.job" :job="checks.job" />
  </form>
  <p v-if="checks.fault" :id="faultId" class="note bad">{{ checks.fault.path[0] }}: {{ checks.fault.message }}</p>
</template>

<style scoped>
input {
  width: 84px;
}
</style>
