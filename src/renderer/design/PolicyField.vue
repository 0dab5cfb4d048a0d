<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Entry } from '../../engine/editing/entries';
import type { Field } from '../../engine/editing/field-kinds';
import { useWorkspace } from '../workspace/workspace';
import { usePolicies } from './policies';

const props = defineProps<{
  field: Field;
  entry: Entry;
  label: string;
  /** Of the class, if the entry is one. */
  place?: number;
}>();
const workspace = useWorkspace();
const policies = usePolicies();
const draft = ref<string>();
const stored = computed(() => props.field.read(props.entry));
const valueOf = (event: Event) => (event.target as HTMLInputElement).value;

function type(text: string | undefined): void {
  [draft.value, workspace.typing] = [text, text !== undefined];
}

function enter(text = draft.value): void {
  type(undefined);
  if (text !== undefined) policies.write(props.field, text, props.place);
}

/** The first Escape drops what was typed, and leaves the dialog open. */
function abandon(event: KeyboardEvent): void {
  if (draft.value !== undefined) event.preventDefault();
  type(undefined);
}
</script>

<template>
  <select v-if="field.choices" :value="stored" :aria-label="label" @change="enter(valueOf($event))">
    <option v-if="!field.choices.includes(stored)" disabled>{{ stored }}</option>
    <option v-for="choice in field.choices" :key="choice">{{ choice }}</option>
  </select>
  <input
    v-else
    :value="draft ?? stored"
    :placeholder="field.placeholder"
    :title="field.hint"
    :aria-label="label"
    :aria-invalid="policies.isFaulty(field, place)"
    autocomplete="off"
    spellcheck="false"
    @input="type(valueOf($event))"
    @blur="enter()"
    @keydown.enter="$event.isComposing || enter()"
    @keydown.esc="abandon"
  />
</template>

<style scoped>
input,
select {
  width: 100%;
  min-height: 26px;
  padding: 0 6px;
}
</style>
