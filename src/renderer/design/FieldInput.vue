<script setup lang="ts">
import { computed, onBeforeUnmount, ref, useId, watch } from 'vue';
import { InputError } from '../../engine/base/input-error';
import { entriesOf, type ListName } from '../../engine/editing/entries';
import { checkEntry } from '../../engine/editing/entry-problems';
import { concerns, type Field } from '../../engine/editing/field-kinds';
import { applies, setField } from '../../engine/editing/field-table';
import { namesIn } from '../../engine/editing/names';
import { SOURCE } from '../../engine/editing/source-fields';
import { useNotices } from '../workspace/notices';
import { useReview } from '../workspace/review';
import { useWorkspace } from '../workspace/workspace';
import { useLibraryTraces } from './library-traces';
import { withNames } from './named-fields';

const props = defineProps<{
  list: ListName;
  /** The entries that it edits, all at once. */
  indices: readonly number[];
  field: Field;
  label: string;
  /** In a table, its message shows only while it has the cursor. */
  compact?: boolean;
}>();

const MOST_SUGGESTIONS = 30;
const workspace = useWorkspace();
const review = useReview();
const notices = useNotices();
const library = useLibraryTraces();
const id = useId();
const focused = ref(false);
/** What has been typed and not yet entered. */
const draft = ref<string>();

const named = computed(() => withNames(props.field, workspace.document));
const texts = computed(() => {
  const entries = entriesOf(workspace.document, props.list);
  const edited = props.indices.map((index) => entries[index] ?? {}).filter((entry) => applies(props.field, entry));
  return new Set(edited.map((entry) => named.value.read(entry)));
});
const mixed = computed(() => texts.value.size > 1);
const stored = computed(() => (mixed.value ? '' : ([...texts.value].at(0) ?? '')));
const withText = (text: string) => setField(workspace.document, props.list, props.indices, named.value, text);

/** How the draft would be read, or what is wrong with it. */
const trial = computed((): { reading?: string; fault?: string } | undefined => {
  if (draft.value === undefined) return undefined;
  try {
    const entry = entriesOf(withText(draft.value), props.list)[props.indices[0]] ?? {};
    const fault = checkEntry(props.list, entry).faults.find(({ place }) => concerns(props.field, place));
    const reading = named.value.read(entry);
    return {
      fault: fault?.reason,
      reading: reading && reading !== draft.value.trim() ? `Read as ${reading}` : undefined,
    };
  } catch (error) {
    if (error instanceof InputError) return { fault: error.message };
    throw error;
  }
});
const fault = computed(() => {
  if (trial.value) return trial.value.fault;
  const problems = props.indices.flatMap((index) => review.byEntry.get(`${props.list} ${index}`) ?? []);
  const problem = problems.find(({ place }) => concerns(props.field, place.slice(2)));
  return problem && namesIn(workspace.document).inText(problem.reason);
});
const message = computed(() => (props.compact && !focused.value ? undefined : (fault.value ?? trial.value?.reading)));
const suggestions = computed(() => {
  const typed = draft.value?.toLowerCase() ?? '';
  const all = focused.value ? (named.value.suggest?.(workspace.document) ?? []) : [];
  return all.filter((text) => text.toLowerCase().includes(typed)).slice(0, MOST_SUGGESTIONS);
});

function enter(text = draft.value): void {
  draft.value = undefined;
  if (text !== undefined)
    void notices.attempt(() => workspace.edit(`Set ${props.field.label.toLowerCase()}`, withText(text)));
}

function abandon(event: KeyboardEvent): void {
  if (draft.value !== undefined) event.preventDefault();
  draft.value = undefined;
}

const choices = computed(() => props.field.choicesIn?.(workspace.document) ?? props.field.choices);
/** The library's traces follow the other choices of a source. */
const traces = computed(() => (props.field === SOURCE ? library.listed : []));

function choose(event: Event): void {
  const select = event.target as HTMLSelectElement;
  const { study } = select.selectedOptions[0].dataset;
  if (study === undefined) return enter(select.value);
  select.value = stored.value;
  void notices.attempt(() => library.use(Number(study), props.indices));
}

const valueOf = (event: Event) => (event.target as HTMLInputElement).value;
watch(draft, (text) => (workspace.typing = text !== undefined), { flush: 'sync' });

// A row may scroll out of a table in mid-word. The draft is entered then, but never into another document.
let typedInto = workspace.document;
watch(draft, () => (typedInto = workspace.document), { flush: 'sync' });
onBeforeUnmount(() => {
  if (workspace.document !== typedInto) draft.value = undefined;
  enter();
});
</script>

<template>
  <div class="field" :class="{ compact }" @focusin="focused = true" @focusout="focused = false">
    <select v-if="choices" :value="stored" :aria-label="label" :aria-invalid="fault !== undefined" @change="choose">
      <option v-if="!choices.includes(stored)" :value="stored" disabled>{{ mixed ? 'Mixed' : stored }}</option>
      <option v-for="choice in choices" :key="choice">{{ choice }}</option>
      <optgroup v-if="traces.length > 0" label="Traces in the library">
        <option v-for="trace in traces" :key="trace.id" :data-study="trace.id">{{ trace.name }}</option>
      </optgroup>
    </select>
    <input
      v-else
      :value="draft ?? stored"
      :placeholder="mixed ? 'Mixed' : field.placeholder"
      :title="fault ?? (compact ? stored : field.hint)"
      :list="field.suggest && !compact ? `${id}-list` : undefined"
      :aria-label="label"
      :aria-invalid="fault !== undefined"
      :aria-describedby="message ? id : undefined"
      autocomplete="off"
      spellcheck="false"
      @input="draft = valueOf($event)"
      @blur="enter()"
      @keydown.enter="$event.isComposing || enter()"
      @keydown.esc="abandon"
    />
    <datalist v-if="field.suggest && !compact" :id="`${id}-list`">
      <option v-for="text in suggestions" :key="text" :value="text" />
    </datalist>
    <p v-if="message" :id :class="fault ? 'fault' : 'soft'">{{ message }}</p>
  </div>
</template>

<style scoped>
.field {
  position: relative;
  min-width: 0;
}
input,
select {
  width: 100%;
  min-height: 26px;
  padding: 0 6px;
  text-overflow: ellipsis;
}
select {
  padding: 0 2px;
}
p {
  padding-top: 2px;
  font-size: 12px;
  overflow-wrap: anywhere;
}
.fault {
  color: var(--bad);
}
.compact :is(input, select) {
  border-color: transparent;
  border-radius: 0;
  background: none;
}
.compact option {
  background: var(--panel);
}
.field [aria-invalid='true'] {
  border-color: var(--bad);
  border-style: dashed;
  background: var(--bad-wash);
}
.compact p {
  position: absolute;
  z-index: 2;
  width: max-content;
  max-width: 260px;
  padding: 4px 8px;
  border-radius: var(--radius);
  background: var(--panel);
  box-shadow: var(--shadow);
  pointer-events: none;
}
</style>
