<script setup lang="ts">
import { computed } from 'vue';
import { plural, showTime } from '../../engine/display';
import { entriesOf, textOf, tracesNamed, valueAt } from '../../engine/scenario/editing/entries';
import { applies, setField, SHAPER_FIELDS, SOURCE_FIELDS } from '../../engine/scenario/editing/field-table';
import { presetOf } from '../../engine/scenario/editing/presets';
import { freshId } from '../../engine/scenario/editing/structure';
import { pathOf } from '../host';
import { chooseFiles } from '../host/files';
import { useNotices } from '../workspace/notices';
import { useWorkspace } from '../workspace/workspace';
import FieldRows from './FieldRows.vue';
import TrafficPreview from './TrafficPreview.vue';

const props = defineProps<{ indices: readonly number[] }>();
const workspace = useWorkspace();
const { attempt } = useNotices();
const [traceField] = SOURCE_FIELDS;

const flow = computed(() => entriesOf(workspace.document, 'flows')[props.indices[0]] ?? {});
const single = computed(() => props.indices.length === 1);
const trace = computed(() =>
  workspace.traces.find(({ file }) => file === textOf(valueAt(flow.value, traceField.keys))),
);

/** A name that is in use is never given to another trace, or other flows and undone edits would change with it. */
async function chooseTrace(): Promise<void> {
  const [scenario, { indices }] = [workspace.id, props];
  for (const file of await chooseFiles()) {
    const taken = new Set([...workspace.traces.map((held) => held.file), ...tracesNamed(workspace.document)]);
    const name = taken.has(file.name.normalize()) ? freshId(`${file.name.normalize()}-`, taken) : file.name;
    await workspace.attachTrace(name, await pathOf(file));
    if (workspace.id === scenario)
      await workspace.edit('Choose trace', setField(workspace.document, 'flows', indices, traceField, name));
  }
}
</script>

<template>
  <p v-if="single && presetOf(flow.source)" class="soft small">{{ presetOf(flow.source)?.note }}</p>
  <TrafficPreview v-if="single" :flow />
  <button v-if="applies(traceField, flow)" @click="attempt(chooseTrace)">Choose trace…</button>
  <template v-if="single && trace">
    <p class="soft small">{{ plural(trace.summary.records, 'record') }} over {{ showTime(trace.summary.duration) }}</p>
    <p v-for="warning in trace.summary.warnings" :key="warning" class="note doubt">{{ warning }}</p>
  </template>
  <FieldRows list="flows" :indices :fields="SOURCE_FIELDS" />
  <details :open="valueAt(flow, ['source', 'shaper']) !== undefined">
    <summary class="soft small">Leaky-bucket shaper</summary>
    <div class="shaper"><FieldRows list="flows" :indices :fields="SHAPER_FIELDS" /></div>
  </details>
</template>

<style scoped>
.small {
  font-size: 12px;
}
.shaper {
  display: grid;
  gap: 4px;
  padding-top: 4px;
}
</style>
