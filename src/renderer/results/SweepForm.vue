<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { namesIn } from '../../engine/editing/names';
import { parseScenario } from '../../engine/scenario/schema';
import { parametersOf, readValues, suggestValues } from '../../engine/simulation/sweep-parameters';
import { useJobs } from '../jobs/jobs';
import { messageOf } from '../workspace/notices';
import { useWorkspace } from '../workspace/workspace';
import { useResults } from './results';
import { ownerName } from './sweep-figures';

const workspace = useWorkspace();
const results = useResults();
const jobs = useJobs();

const parameters = computed(() => {
  try {
    return parametersOf(parseScenario(workspace.document));
  } catch {
    // The screen already shows the scenario's problem.
    return [];
  }
});
const owners = computed(() => [...new Set(parameters.value.map((each) => each.owner))]);
const owner = ref('');
const owned = computed(() => parameters.value.filter((each) => each.owner === owner.value));
const name = ref('');
const parameter = computed(() => owned.value.find((each) => each.name === name.value));
const list = ref('');

watch(owners, (all) => all.includes(owner.value) || (owner.value = all.at(0) ?? ''), { immediate: true });
watch(owned, (all) => parameter.value ?? (name.value = all.at(0)?.name ?? ''), { immediate: true });
watch(parameter, (now) => (list.value = now ? suggestValues(now) : ''), { immediate: true });

const read = computed(() => {
  try {
    return { values: parameter.value && readValues(list.value, parameter.value.dimension, parameter.value.value) };
  } catch (error) {
    return { problem: `Values: ${messageOf(error)}` };
  }
});
const blocked = computed(() => !read.value.values || !!results.settingsProblem || !!jobs.active('Sweep', workspace.id));

function start() {
  if (parameter.value && read.value.values) void results.sweep(parameter.value, read.value.values);
}
</script>

<template>
  <form class="study-bar" aria-label="Sweep" @submit.prevent="start">
    <label>
      <span class="soft">Vary</span>
      <select v-model="owner" aria-label="Vary">
        <option v-for="each in owners" :key="each" :value="each">
          {{ ownerName(each, namesIn(workspace.document)) }}
        </option>
      </select>
    </label>
    <select v-model="name" aria-label="Parameter">
      <option v-for="each in owned" :key="each.name" :value="each.name">{{ each.name }}</option>
    </select>
    <label class="values">
      <span class="soft">Values</span>
      <input v-model="list" :aria-invalid="!!read.problem" />
    </label>
    <button :disabled="blocked">Start sweep</button>
    <p v-if="read.problem" class="note bad" role="alert">{{ read.problem }}</p>
  </form>
</template>

<style scoped>
.values,
input {
  flex: 1;
  min-width: 200px;
}

.study-bar > .note {
  flex-basis: 100%;
}
</style>
