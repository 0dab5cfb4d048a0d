<script setup lang="ts">
import { computed } from 'vue';
import { entriesOf, textOf, type ListName } from '../../engine/editing/entries';
import { policyIds } from '../../engine/editing/policies';
import { POLICY_PRESETS } from '../../engine/editing/policy-presets';
import { useWorkspace } from '../workspace/workspace';
import { usePolicies } from './policies';

const props = defineProps<{ list: ListName; indices: readonly number[] }>();
const workspace = useWorkspace();
const policies = usePolicies();

const ports = computed(() => props.indices.map((index) => entriesOf(workspace.document, props.list)[index] ?? {}));
const own = computed(() => policyIds(workspace.document).indexOf(textOf(ports.value[0].policy)));

function add(event: Event): void {
  const select = event.target as HTMLSelectElement;
  policies.add(POLICY_PRESETS[select.selectedIndex - 1], { list: props.list, indices: props.indices });
  select.selectedIndex = 0;
}
</script>

<template>
  <div v-if="ports.every(({ capacity }) => capacity !== undefined)" class="policy">
    <select aria-label="New policy" @change="add">
      <option selected disabled>New policy…</option>
      <option v-for="{ name, note } in POLICY_PRESETS" :key="name" :title="note">{{ name }}</option>
    </select>
    <button v-if="own >= 0" @click="policies.show(own)">Edit policy…</button>
  </div>
</template>

<style scoped>
.policy {
  display: flex;
  gap: 4px;
}
select {
  flex: 1;
  min-width: 0;
}
</style>
