<script setup lang="ts">
import { computed, onBeforeUnmount, onMounted, reactive, ref, useTemplateRef } from 'vue';
import { FORMATS, LONGEST_AUTHOR, LONGEST_TITLE, PAPERS, usualSections } from '../../engine/document/choices';
import type { SectionChoice } from '../../engine/document/choices';
import { chooseFiles } from '../host/files';
import { useNotices } from '../workspace/notices';
import { useDraft } from './draft';
import { exportReport, lastChoices, logoFrom, type BuildReport, type ExportChoices } from './export';
import './export-dialog.css';

const props = defineProps<{ title: string; sections: readonly SectionChoice[]; build: BuildReport }>();
const emit = defineEmits<{ close: [] }>();
const { tell } = useNotices();
const dialog = useTemplateRef('dialog');
const choices = reactive<ExportChoices>({
  ...lastChoices(),
  title: props.title,
  sections: usualSections(props.sections.filter(({ runs }) => !runs)),
});
const { preview, progress, problem, documentFor, fail } = useDraft((...asked) => props.build(...asked), choices);
const saving = ref(false);
const paged = computed(() => choices.format === 'pdf' || choices.format === 'html');
const stopper = new AbortController();

onMounted(() => dialog.value?.showModal());
onBeforeUnmount(() => stopper.abort());

async function chooseLogo(): Promise<void> {
  const file = (await chooseFiles()).at(0);
  if (file) await logoFrom(file).then((logo) => (choices.logo = logo), fail);
}

async function save(): Promise<void> {
  const confirmed = problem.value?.longRun ?? false;
  [problem.value, saving.value] = [undefined, true];
  try {
    const document = await documentFor(confirmed);
    stopper.signal.throwIfAborted();
    for (const warning of await exportReport(document, choices, { signal: stopper.signal })) tell(warning, 'doubt');
    dialog.value?.close();
  } catch (error) {
    fail(error);
  } finally {
    saving.value = false;
  }
}
</script>

<template>
  <dialog ref="dialog" class="sheet export-dialog" aria-label="Export a report" @close="emit('close')">
    <form @submit.prevent="save">
      <h2>Export a report</h2>
      <fieldset class="choices" :disabled="saving">
        <label class="row">
          Title
          <input v-model="choices.title" :maxlength="LONGEST_TITLE" :placeholder="title" />
        </label>
        <label class="row">Author <input v-model="choices.author" :maxlength="LONGEST_AUTHOR" /></label>
        <div class="row" role="group" aria-label="Logo">
          Logo
          <div v-if="choices.logo" class="logo">
            <span>{{ choices.logo.name }}</span>
            <button type="button" @click="choices.logo = undefined">Remove</button>
          </div>
          <div v-else class="logo">
            <button type="button" @click="chooseLogo">Choose image…</button>
            <span class="soft">PNG or JPEG</span>
          </div>
        </div>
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
            <label v-for="{ id, title: name, runs } in sections" :key="id">
              <input v-model="choices.sections" type="checkbox" :value="id" />{{ name }}
              <span v-if="runs" class="soft">takes a run</span>
            </label>
          </div>
        </div>
      </fieldset>
      <p v-if="problem" class="note" :class="problem.longRun ? 'doubt' : 'bad'" role="alert">{{ problem.text }}</p>
      <div class="buttons">
        <span v-if="progress || saving" class="progress soft" role="status">
          <progress v-if="progress?.fraction === undefined" aria-label="Report" />
          <progress v-else :value="progress.fraction" aria-label="Report" />
          <span>{{ progress?.stage ?? 'Writing' }}</span>
        </span>
        <button type="button" @click="dialog?.close()">Cancel</button>
        <button class="primary" :disabled="saving || choices.sections.length === 0">
          {{ problem?.longRun ? 'Export anyway' : 'Export' }}
        </button>
      </div>
    </form>
    <iframe v-if="preview" class="preview" title="Preview" sandbox="" :srcdoc="preview" />
    <p v-else class="preview soft">{{ problem ? 'There is no preview.' : 'Making the preview…' }}</p>
  </dialog>
</template>
