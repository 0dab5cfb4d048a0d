<script setup lang="ts">
import { computed, ref, shallowRef, useTemplateRef, watch } from 'vue';
import { entriesOf, idsOf, labelOf, textOf, type Entry } from '../../engine/editing/entries';
import type { ScenarioDocument } from '../../engine/scenario/schema';
import { call } from '../host';
import { useLibrary } from '../library/library';
import { useNotices } from '../workspace/notices';
import type { StoredTrace } from '../design/library-traces';
import { multiplierOf, useAsSource } from './use-as-source';

const props = defineProps<{
  source: Entry;
  label: string;
  flowName: string;
  trace?: StoredTrace;
  /** In bit/s. It sizes the link of a new scenario. */
  meanRate?: number;
  /** That link's capacity, where the source has been judged at one. */
  capacity?: number;
  /** What the planner should know before using it. */
  notes?: string[];
}>();
const NEW = -1;
const library = useLibrary();
const { attempt } = useNotices();
const dialog = useTemplateRef<HTMLDialogElement>('dialog');
const asking = ref(false);
const scenario = ref(NEW);
const flow = ref(NEW);
const [from, to] = [ref(''), ref('')];
const chosen = shallowRef<{ id: number; document: ScenarioDocument }>();

const document = computed(() => (chosen.value?.id === scenario.value ? chosen.value.document : undefined));
const nodes = computed(() => entriesOf(document.value ?? {}, 'nodes'));
const multiplier = computed(() =>
  document.value && flow.value !== NEW
    ? multiplierOf(entriesOf(document.value, 'flows')[flow.value], props.meanRate)
    : undefined,
);
const keeping = ref(true);
const ready = computed(() => scenario.value === NEW || document.value !== undefined);

async function look(): Promise<void> {
  [flow.value, keeping.value] = [NEW, true];
  if (scenario.value === NEW) return;
  const opened = await call('library.open', { id: scenario.value });
  if (opened.id !== scenario.value) return;
  chosen.value = opened;
  const ids = idsOf(opened.document, 'nodes');
  [from.value, to.value] = [ids.at(0) ?? '', ids.at(-1) ?? ''];
}
watch(scenario, () => attempt(look));
watch(dialog, () => dialog.value?.showModal());

function ask(): void {
  asking.value = true;
  void attempt(look);
}

async function use(): Promise<void> {
  asking.value = false;
  await useAsSource(props, {
    scenario: scenario.value === NEW ? undefined : scenario.value,
    flow: flow.value === NEW ? { from: from.value, to: to.value } : flow.value,
    single: !keeping.value,
  });
}
</script>

<template>
  <span>
    <button @click="ask">{{ label }}</button>
    <dialog v-if="asking" ref="dialog" class="sheet" aria-label="Use as a source" @close="asking = false">
      <form @submit.prevent="attempt(use)">
        <h2>Use “{{ flowName }}” as a flow’s source</h2>
        <label>
          Scenario
          <select v-model="scenario">
            <option :value="NEW">A new scenario with one link</option>
            <option v-for="{ id, name } in library.scenarios" :key="id" :value="id">{{ name }}</option>
          </select>
        </label>
        <template v-if="document">
          <label>
            Flow
            <select v-model="flow">
              <option :value="NEW">A new flow</option>
              <option v-for="(id, i) in idsOf(document, 'flows')" :key="i" :value="i">{{ id }}</option>
            </select>
          </label>
          <label v-if="multiplier" class="keep"
            ><input v-model="keeping" type="checkbox" />Keep its {{ multiplier }}</label
          >
          <template v-if="flow === NEW && nodes.length > 0">
            <label>
              From
              <select v-model="from">
                <option v-for="(node, i) in nodes" :key="i" :value="textOf(node.id)">{{ labelOf(node) }}</option>
              </select>
            </label>
            <label>
              To
              <select v-model="to">
                <option v-for="(node, i) in nodes" :key="i" :value="textOf(node.id)">{{ labelOf(node) }}</option>
              </select>
            </label>
          </template>
        </template>
        <p v-for="note in notes" :key="note" class="note doubt">{{ note }}</p>
        <div class="buttons">
          <button type="button" @click="asking = false">Cancel</button>
          <button class="primary" :disabled="!ready">Use it</button>
        </div>
      </form>
    </dialog>
  </span>
</template>

<style scoped>
form {
  display: grid;
  gap: 8px;
  width: 400px;
  text-align: left;
  white-space: normal;
}
label {
  display: grid;
  grid-template-columns: 80px minmax(0, 1fr);
  align-items: center;
}
form label.keep {
  display: flex;
  gap: 6px;
  padding-left: 80px;
}
form .keep input {
  flex: none;
  width: auto;
  margin: 0;
}
</style>
