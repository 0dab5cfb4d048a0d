<script setup lang="ts">
import { computed } from 'vue';
import {
  modelIn,
  readField,
  withSetting,
  writeField,
  type Fault,
  type StudyDocument,
} from '../../engine/access/presentation/form';
import { groupsOf } from '../../engine/access/presentation/form-fields';
import type { ChannelStudy } from '../../engine/access/study';
import SettingText from '../studies/SettingText.vue';
import { useStudies } from '../studies/studies';
import { useNotices } from '../workspace/notices';

const props = defineProps<{ study?: ChannelStudy; faults: Fault[]; bestSplit?: number }>();
const studies = useStudies();
const { attempt } = useNotices();

const edit = (name: string, next: StudyDocument) => attempt(() => studies.edit(`Set ${name.toLowerCase()}`, next));
const groups = computed(() =>
  groupsOf(modelIn(studies.document)).map((group) => ({
    ...group,
    rows: group.fields.map((field) => ({ field, ...readField(field, studies.document, props.study) })),
  })),
);
const better = computed(() => {
  const channel = props.study?.channel;
  return channel?.model === 'stack' && channel.stack.classes[0].split !== props.bestSplit ? props.bestSplit : undefined;
});
</script>

<template>
  <aside class="settings-pane" aria-label="Settings">
    <section v-for="{ title, rows, hint } in groups" :key="title">
      <h2>{{ title }}</h2>
      <div v-for="{ field, text, implied } in rows" :key="field.key" class="settings-row">
        <span class="soft" aria-hidden="true">{{ field.label }}</span>
        <SettingText
          :class="{ soft: implied }"
          :label="field.label"
          :text
          :fault="faults.find(({ key }) => key === field.key)?.reason"
          placeholder=""
          @enter="edit(field.label, writeField(field, studies.document, $event))"
        />
      </div>
      <p class="soft">{{ hint }}</p>
      <button
        v-if="rows[0].field.key === 'split' && better"
        @click="edit('split', withSetting(studies.document, 'split', better))"
      >
        Use the best, {{ better }}
      </button>
    </section>
  </aside>
</template>
