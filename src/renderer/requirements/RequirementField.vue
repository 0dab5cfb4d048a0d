<script setup lang="ts">
import { computed, useId } from 'vue';
import type { Field } from '../../engine/editing/field-kinds';
import { writeField } from '../../engine/editing/field-table';
import HelpTerm from '../widgets/HelpTerm.vue';
import ScenarioText from '../widgets/ScenarioText.vue';
import { useWorkspace } from '../workspace/workspace';
import { useRequirements } from './requirements';

const props = defineProps<{ field: Field; placeholder?: string; quiet?: boolean }>();
const workspace = useWorkspace();
const requirements = useRequirements();
const id = useId();
const fault = computed(() => (props.quiet ? undefined : requirements.faults[props.field.keys[0]]));

function enter(text: string): void {
  const { field } = props;
  const next = writeField(field, requirements.written, text, workspace.document);
  void requirements.write(`Set ${field.label.split(',')[0].toLowerCase()}`, next);
}
</script>

<template>
  <div class="requirement">
    <label :for="id" class="soft"><HelpTerm :term="field.label" /></label>
    <ScenarioText
      :id
      :key="workspace.id"
      :label="field.label"
      :text="field.read(requirements.written)"
      :placeholder="placeholder ?? field.placeholder"
      :aria-invalid="!!fault"
      @enter="enter"
    />
    <p v-if="fault" class="note bad" role="alert">{{ field.label }}: {{ fault }}</p>
  </div>
</template>

<style scoped>
.requirement {
  display: grid;
  grid-template-columns: minmax(0, 170px) 110px minmax(0, 1fr);
  gap: 4px 8px;
  align-items: center;
  overflow-wrap: anywhere;
}
.note {
  grid-column: 1 / -1;
}
</style>
