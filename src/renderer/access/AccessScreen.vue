<script setup lang="ts">
import { computed, ref } from 'vue';
import { modelIn, sourceIn, withSetting } from '../../engine/access/presentation/form';
import { fieldsOf } from '../../engine/access/presentation/form-fields';
import { IN_SLOTS, measuresOf } from '../../engine/access/presentation/measures';
import { accessReport, sectionsOf } from '../../engine/access/presentation/report';
import { MODELS, type Setting } from '../../engine/access/study';
import { nameOf } from '../../engine/editing/entries';
import { OUTPUTS, type Output } from '../../engine/scenario/channel-fields';
import '../charts/study.css';
import ExportButton from '../report/ExportButton.vue';
import '../studies/settings.css';
import { useStudies } from '../studies/studies';
import UseAsSource from '../use-as-source/UseAsSource.vue';
import { useNotices } from '../workspace/notices';
import { useAccess } from './access';
import AccessFindings from './AccessFindings.vue';
import AccessSettings from './AccessSettings.vue';

const studies = useStudies();
const { attempt } = useNotices();
const { checked, findings, stale, simulating, failure } = useAccess();
const inSlots = ref(false);
const output = ref<Output>('protocol');

const name = computed(() => nameOf(studies.document));
const model = computed({ get: () => modelIn(studies.document), set: (chosen) => set('model', chosen) });
const current = computed(() => (stale.value ? undefined : findings.value));
const offer = computed(() => (current.value?.answer.stable ? sourceIn(current.value.study, output.value) : undefined));
const troubles = computed(() =>
  checked.value.faults.map(({ key, reason }) => {
    const field = fieldsOf(model.value).find((each) => each.key === key);
    return field ? `${field.label}: ${reason}` : reason;
  }),
);

function set(key: Setting, value: unknown): void {
  void attempt(() => studies.edit(`Set ${key}`, withSetting(studies.document, key, value)));
}
const reseed = () => set('seed', ((checked.value.study?.seed ?? 0) + 1) % 2 ** 32);
</script>

<template>
  <div class="study">
    <div class="study-bar">
      <label>
        Model
        <select v-model="model">
          <option v-for="(title, key) in MODELS" :key :value="key">{{ title }}</option>
        </select>
      </label>
      <label><input v-model="inSlots" type="checkbox" />Show in slots</label>
      <span role="status" aria-label="Progress" class="soft progress">{{
        stale ? 'Solving…' : simulating ? 'Simulating…' : ''
      }}</span>
      <span class="study-end study-row">
        <template v-if="model === 'stack'">
          <select v-model="output" aria-label="Output" title="What stands for the channel in a scenario">
            <option v-for="kind in OUTPUTS" :key="kind" :value="kind">
              {{ kind === 'protocol' ? 'The protocol itself' : `Estimate: ${kind} chain` }}
            </option>
          </select>
          <UseAsSource v-if="offer" v-bind="offer" label="Use as source…" :flow-name="name" />
          <button v-else disabled title="A source needs a bit rate and a stable load">Use as source…</button>
        </template>
        <ExportButton
          v-if="findings"
          :title="name"
          :sections="sectionsOf(findings.study.channel)"
          :build="accessReport.bind(null, name, findings)"
          :disabled="stale || simulating"
        />
      </span>
    </div>
    <div class="settings-and-page">
      <AccessSettings v-bind="checked" :best-split="current?.answer.bestSplit?.split" />
      <div v-if="troubles.length > 0" class="study-empty" role="alert">
        <h2>Put this right to see the answer</h2>
        <p v-for="trouble in troubles" :key="trouble">{{ trouble }}</p>
      </div>
      <div v-else-if="failure" class="study-empty" role="alert">
        <h2>This channel could not be worked out</h2>
        <p>{{ failure }}</p>
      </div>
      <div v-else-if="findings" class="page" :class="{ stale }" :aria-busy="stale">
        <AccessFindings
          v-bind="findings"
          :measures="inSlots ? IN_SLOTS : measuresOf(findings.study)"
          @reseed="reseed"
        />
      </div>
    </div>
  </div>
</template>

<style scoped>
/* It keeps its room, so that the bar does not wrap and unwrap at each edit. */
.progress {
  width: 80px;
}
.page {
  padding: 10px 16px 16px;
  overflow-y: auto;
}
.stale {
  opacity: 0.4;
  transition: opacity 0s 0.15s;
}
</style>
