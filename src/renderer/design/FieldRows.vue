<script setup lang="ts">
import { computed } from 'vue';
import { entriesOf, type ListName } from '../../engine/editing/entries';
import type { Field } from '../../engine/editing/field-kinds';
import { applies } from '../../engine/editing/field-table';
import HelpTerm from '../widgets/HelpTerm.vue';
import { useWorkspace } from '../workspace/workspace';
import FieldInput from './FieldInput.vue';

const props = defineProps<{ list: ListName; indices: readonly number[]; fields: readonly Field[] }>();
const workspace = useWorkspace();

const shown = computed(() => {
  const entries = entriesOf(workspace.document, props.list);
  const shared = (field: Field) => props.indices.every((index) => applies(field, entries[index] ?? {}));
  return props.fields.filter((field) => shared(field) && (props.indices.length === 1 || field.keys[0] !== 'id'));
});
</script>

<template>
  <div v-for="field in shown" :key="field.label" class="row" :data-place="field.keys.join('.')">
    <span class="soft" :title="field.hint" aria-hidden="true"><HelpTerm :term="field.label" /></span>
    <FieldInput :list :indices :field :label="field.label" />
  </div>
</template>

<style scoped>
.row {
  display: grid;
  grid-template-columns: 78px minmax(0, 1fr);
  align-items: start;
}
span {
  font-size: 12px;
  line-height: 26px;
}
</style>
