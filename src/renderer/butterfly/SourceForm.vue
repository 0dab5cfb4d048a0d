<script setup lang="ts">
import { computed } from 'vue';
import { showRate } from '../../engine/base/display';
import type { Side } from '../../engine/butterfly/study/streams';
import { useLibrary } from '../library/library';
import SettingText from '../studies/SettingText.vue';
import { useNotices } from '../workspace/notices';
import SettingField from './SettingField.vue';
import { useSizer } from './sizer';
import { MODEL_CHOICES, useSource } from './source';

const props = defineProps<{ side: Side }>();
const [library, sizer] = [useLibrary(), useSizer()];
const { attempt } = useNotices();
const source = useSource(props.side);
const { chosen, rows, fault } = source;
const name = `Source ${props.side + 1}`;

const traces = computed(() => library.studies.filter(({ kind }) => kind === 'trace'));
const summary = computed(() => {
  if (rows.value.some((row) => row.fault)) return 'Parameters: one is wrong';
  return sizer.needs ? `Parameters: mean ${showRate(sizer.needs.means[props.side])} in all` : 'Parameters';
});

async function choose(event: Event): Promise<void> {
  const select = event.target as HTMLSelectElement;
  const { value } = select;
  select.value = '';
  await attempt(() => (MODEL_CHOICES.includes(value) ? source.useModel(value) : source.useTrace(Number(value))));
}
</script>

<template>
  <section>
    <div class="title">
      <h2>{{ name }}</h2>
      <button
        class="quiet"
        :aria-label="`Import a trace… for ${name.toLowerCase()}`"
        @click="attempt(source.importOne)"
      >
        Import a trace…
      </button>
    </div>
    <div class="settings-row">
      <span class="soft" aria-hidden="true">Traffic</span>
      <select class="setting" :aria-label="`${name} traffic`" :aria-invalid="fault !== undefined" @change="choose">
        <option value="" selected hidden>{{ chosen }}</option>
        <optgroup v-if="traces.length > 0" label="Traces in the library">
          <option v-for="trace in traces" :key="trace.id" :value="trace.id">{{ trace.name }}</option>
        </optgroup>
        <optgroup label="Models">
          <option v-for="choice in MODEL_CHOICES" :key="choice">{{ choice }}</option>
        </optgroup>
      </select>
      <p v-if="fault" class="setting-fault">{{ fault }}</p>
    </div>
    <div class="settings-row">
      <span class="soft" aria-hidden="true">Copies</span>
      <SettingField :name="side === 0 ? 'copies1' : 'copies2'" />
    </div>
    <details>
      <summary class="soft">{{ summary }}</summary>
      <div v-for="{ field, text, fault: wrong } in rows" :key="field.label" class="settings-row">
        <span class="soft" :title="field.hint" aria-hidden="true">{{ field.label }}</span>
        <SettingText
          :label="`${name} ${field.label.toLowerCase()}`"
          :text
          :fault="wrong"
          :placeholder="field.placeholder ?? ''"
          @enter="attempt(() => source.set(field, $event))"
        />
      </div>
    </details>
  </section>
</template>

<style scoped>
.title {
  display: flex;
  align-items: center;
  justify-content: space-between;
}
.title button {
  min-height: 24px;
  padding: 0 6px;
  color: var(--accent);
  font-size: 12px;
}
</style>
