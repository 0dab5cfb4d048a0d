<script setup lang="ts">
import { computed } from 'vue';
import { plural, showTime } from '../../engine/base/display';
import { entriesOf, textOf, traceOf, valueAt, withEntries, withValue } from '../../engine/editing/entries';
import { applies, setField } from '../../engine/editing/field-table';
import { presetOf } from '../../engine/editing/presets';
import { isTcpEntry, SHAPER_FIELDS, SOURCE, SOURCE_FIELDS } from '../../engine/editing/source-fields';
import { reasonsOf } from '../../engine/formats/assumptions';
import { chooseFiles, namedPathOf } from '../host/files';
import { attachTrace } from '../import/traces';
import { termCalled } from '../widgets/terms';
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
const note = computed(
  () => presetOf(flow.value.source)?.note ?? termCalled(textOf(valueAt(flow.value, ['source', 'type'])))?.line,
);
const preset = computed(() => (single.value ? presetOf(flow.value.source) : undefined));
const trace = computed(() => workspace.traces.find(({ file }) => file === traceOf(flow.value)));

const setSource = (name: string) =>
  workspace.edit('Set source', setField(workspace.document, 'flows', props.indices, SOURCE, name));

async function chooseTrace(): Promise<void> {
  const { indices } = props;
  for (const file of await chooseFiles()) {
    await attachTrace(await namedPathOf(file), (name) => {
      const named = setField(workspace.document, 'flows', indices, traceField, name);
      const plain = withEntries(named, 'flows', (entry, i) =>
        indices.includes(i) ? withValue(entry, ['source', 'read'], undefined) : entry,
      );
      return workspace.edit('Choose trace', plain);
    });
  }
}
</script>

<template>
  <p v-if="single && note" class="soft small">{{ note }}</p>
  <button v-if="preset?.overTcp" @click="setSource(preset.overTcp)">Send it over TCP</button>
  <TrafficPreview v-if="single && !isTcpEntry(flow)" :flow />
  <button v-if="applies(traceField, flow)" @click="attempt(chooseTrace)">Choose trace…</button>
  <template v-if="single && trace">
    <p class="soft small">
      {{ plural(trace.summary.records, 'record') }} over {{ showTime(trace.summary.duration ?? 0) }}
    </p>
    <p v-for="warning in reasonsOf(trace.summary)" :key="warning" class="note doubt">{{ warning }}</p>
  </template>
  <FieldRows list="flows" :indices :fields="SOURCE_FIELDS" />
  <details
    v-if="!isTcpEntry(flow) || valueAt(flow, ['source', 'shaper'])"
    :open="valueAt(flow, ['source', 'shaper']) !== undefined"
  >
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
