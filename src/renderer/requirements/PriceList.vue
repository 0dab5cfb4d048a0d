<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { pricesTable } from '../../engine/planning/answers/prices';
import FigureTable from '../charts/FigureTable.vue';
import WarningList from '../charts/WarningList.vue';
import { useWorkspace } from '../workspace/workspace';
import { useChoices } from './choices';
import { readPrices, spellPrices, withPrices } from './prices';
import { useRequirements } from './requirements';

const HINT = '10G; 3000\n100G; 9000\n400G; 25000';

const workspace = useWorkspace();
const choices = useChoices();
const requirements = useRequirements();
const draft = ref<string>();
watch(draft, (typed) => (workspace.typing = typed !== undefined), { flush: 'sync' });

/** The planner's own text, unless an undo or a file has since given the scenario other prices. */
const text = computed(() => {
  const held = spellPrices(requirements.values.catalogue);
  const { list, fault } = readPrices(choices.now.prices);
  return draft.value ?? (fault || spellPrices(list?.speeds) === held ? choices.now.prices : held);
});
const read = computed(() => readPrices(text.value));
const fault = computed(() => read.value.fault ?? requirements.faults.catalogue);

function enter(): void {
  if (draft.value === undefined) return;
  if (!read.value.fault) void requirements.write('Set prices', withPrices(requirements.written, read.value.list));
  choices.choose({ prices: draft.value });
  draft.value = undefined;
}
</script>

<template>
  <textarea
    :value="text"
    rows="5"
    aria-label="Speeds and costs"
    spellcheck="false"
    :aria-invalid="!!fault"
    :placeholder="HINT"
    @input="draft = ($event.target as HTMLTextAreaElement).value"
    @blur="enter"
  />
  <p v-if="fault" class="note bad" role="alert">{{ fault }}</p>
  <template v-else-if="read.list">
    <FigureTable :table="pricesTable(read.list)" />
    <WarningList :warnings="read.list.warnings" />
  </template>
</template>

<style scoped>
textarea {
  padding: 4px 8px;
  resize: vertical;
}
</style>
