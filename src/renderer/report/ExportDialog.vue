<script setup lang="ts">
import { computed, onBeforeUnmount, onMounted, reactive, ref, shallowRef, useTemplateRef, watch } from 'vue';
import type { Progress } from '../../engine/base/job';
import { FORMATS, LONGEST_TITLE, PAPERS, usualSections, type SectionChoice } from '../../engine/document/choices';
import { CommandError } from '../host';
import type { Listener } from '../host/transport';
import { messageOf, useNotices } from '../workspace/notices';
import { exportReport, lastChoices, type BuildReport, type ExportChoices } from './export';

const props = defineProps<{ title: string; sections: readonly SectionChoice[]; build: BuildReport }>();
const emit = defineEmits<{ close: [] }>();
const { tell } = useNotices();
const dialog = useTemplateRef('dialog');
const choices = reactive<ExportChoices>({
  ...lastChoices(),
  title: props.title,
  sections: usualSections(props.sections),
});
const progress = shallowRef<Partial<Progress>>();
const problem = ref<{ text: string; longRun: boolean }>();
const paged = computed(() => choices.format === 'pdf' || choices.format === 'html');
const stopper = new AbortController();

onMounted(() => dialog.value?.showModal());
onBeforeUnmount(() => stopper.abort());
watch(choices, () => (problem.value = undefined));

async function save(): Promise<void> {
  const confirmed = problem.value?.longRun ?? false;
  const listener: Listener = {
    signal: stopper.signal,
    onReport(report) {
      if ('progress' in report) progress.value = report.progress;
    },
  };
  problem.value = undefined;
  progress.value = { stage: 'Gathering' };
  try {
    const document = await props.build([...choices.sections], listener, confirmed);
    stopper.signal.throwIfAborted();
    progress.value = { stage: 'Writing' };
    for (const warning of await exportReport(document, choices, listener)) tell(warning, 'doubt');
    dialog.value?.close();
  } catch (error) {
    problem.value = { text: messageOf(error), longRun: error instanceof CommandError && error.kind === 'long-run' };
  } finally {
    progress.value = undefined;
  }
}
</script>

<template>
  <dialog ref="dialog" class="sheet" aria-label="Export a report" @close="emit('close')">
    <form @submit.prevent="save">
      <h2>Export a report</h2>
      <fieldset class="choices" :disabled="progress !== undefined">
        <label class="row"
          >Title <input v-model="choices.title" :maxlength="LONGEST_TITLE" :placeholder="title"
        /></label>
        <label class="row">
          Format
          <select v-model="choices.format">
            <option v-for="({ name }, format) in FORMATS" :key="format" :value="format">{{ name }}</option>
          </select>
        </label>
        <label class="row">
          Paper
          <select v-model="choices.paper" :disabled="!paged">
            <option v-for="({ name }, paper) in PAPERS" :key="paper" :value="paper">{{ name }}</option>
          </select>
        </label>
        <div class="row sections" role="group" aria-label="Sections">
          Sections
          <div>
            <label v-for="{ id, title: name } in sections" :key="id">
              <input v-model="choices.sections" type="checkbox" :value="id" />{{ name }}
            </label>
          </div>
        </div>
        <slot />
      </fieldset>
      <p v-if="problem" class="note" :class="problem.longRun ? 'doubt' : 'bad'" role="alert">{{ problem.text }}</p>
      <div class="buttons">
        <span v-if="progress" class="progress soft" role="status">
          <progress v-if="progress.fraction === undefined" aria-label="Report" />
          <progress v-else :value="progress.fraction" aria-label="Report" />
          <span>{{ progress.stage }}</span>
        </span>
        <button type="button" @click="dialog?.close()">Cancel</button>
        <button class="primary" :disabled="progress !== undefined || choices.sections.length === 0">
          {{ problem?.longRun ? 'Export anyway' : 'Export' }}
        </button>
      </div>
    </form>
  </dialog>
</template>

<style scoped>
form,
.choices {
  display: grid;
  gap: 8px;
  width: 420px;
}

.choices {
  margin: 0;
  padding: 0;
  border: 0;
}

/* The dialog may open inside a bar that styles its own labels. */
form .choices .row {
  display: grid;
  grid-template-columns: 80px minmax(0, 1fr);
  gap: 0;
  align-items: center;
}

form .choices select {
  max-width: none;
}

form .choices .sections {
  align-items: baseline;
}

form .sections label {
  display: flex;
  gap: 6px;
  align-items: center;
  min-height: 24px;
}

.sections input {
  margin: 0;
}

.progress {
  display: flex;
  flex: 1;
  gap: 8px;
  align-items: center;
  min-width: 0;
}

progress {
  flex: none;
  width: 70px;
  accent-color: var(--accent);
}

.progress span {
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}
</style>
