<script setup lang="ts">
import { computed, useTemplateRef, watch } from 'vue';
import { plural } from '../../engine/base/display';
import { textOf, withValue, type ListName } from '../../engine/editing/entries';
import { concerns } from '../../engine/editing/field-kinds';
import { FIELDS } from '../../engine/editing/field-table';
import { namesIn } from '../../engine/editing/names';
import { queueNames, siteKey } from '../../engine/editing/queue-names';
import { SHAPER_FIELDS, SOURCE_FIELDS } from '../../engine/editing/source-fields';
import ScenarioText from '../widgets/ScenarioText.vue';
import { useReview } from '../workspace/review';
import { useWorkspace } from '../workspace/workspace';
import { useEditor } from './editor';
import { useEdits } from './edits';
import FieldRows from './FieldRows.vue';
import PortPolicy from './PortPolicy.vue';
import QueueLoad from './QueueLoad.vue';
import SourceSection from './SourceSection.vue';
import { NOUNS } from './titles';
import TrafficPeriods from './TrafficPeriods.vue';

const workspace = useWorkspace();
const editor = useEditor();
const edits = useEdits();
const review = useReview();
const panel = useTemplateRef<HTMLElement>('panel');

function sectionOf(list: ListName) {
  const indices = editor.selection[list];
  const only = indices.length === 1 ? indices[0] : undefined;
  const fields = [...FIELDS[list], ...SOURCE_FIELDS, ...SHAPER_FIELDS];
  const queues =
    only === undefined
      ? []
      : queueNames(workspace.document).filter(({ site }) => site.list === list && site.index === only);
  return {
    list,
    indices,
    key: `${workspace.id} ${list} ${indices.join()}`,
    title: only === undefined ? plural(indices.length, NOUNS[list].toLowerCase()) : NOUNS[list],
    loads: queues.flatMap(({ id, site }) => {
      const load = review.loads.get(siteKey(site));
      return load ? [{ id, load }] : [];
    }),
    homeless: (review.byEntry.get(`${list} ${only}`) ?? []).filter(
      ({ place }) => !fields.some((field) => concerns(field, place.slice(2))),
    ),
  };
}
const sections = computed(() => editor.selectedLists.map(sectionOf));

function pickPath(flow: number): void {
  editor.picking = { purpose: 'flow', nodes: [], flow };
  editor.camera?.focus();
}

watch(
  () => editor.wantedField,
  (wanted) => {
    const place = wanted?.place.join('.') ?? '';
    const rows = [...(panel.value?.querySelectorAll<HTMLElement>('[data-place]') ?? [])];
    const row = rows.findLast(({ dataset }) => `${place}.`.startsWith(`${dataset.place}.`)) ?? rows.at(0);
    const control = row?.querySelector<HTMLElement>('input, select');
    control?.focus();
    if (control instanceof HTMLInputElement) control.select();
  },
  { flush: 'post' },
);
</script>

<template>
  <aside ref="panel" class="inspector" aria-label="Inspector">
    <section v-for="{ list, indices, key, title, loads, homeless } in sections" :key :aria-label="title">
      <header>
        <h2>{{ title }}</h2>
        <button v-if="list === 'flows' && indices.length === 1" class="quiet" @click="pickPath(indices[0])">
          Pick path
        </button>
        <button v-if="sections.length === 1" class="quiet" @click="edits.remove">Delete</button>
      </header>
      <p
        v-for="{ reason, severity } in homeless"
        :key="reason"
        class="note"
        :class="severity === 'error' ? 'bad' : 'doubt'"
      >
        {{ namesIn(workspace.document).inText(reason) }}
      </p>
      <FieldRows :list :indices :fields="FIELDS[list]" />
      <SourceSection v-if="list === 'flows'" :indices />
      <PortPolicy v-else-if="list !== 'targets'" :list :indices />
      <div v-if="loads.length > 0" class="loads" role="group" aria-label="Mean load">
        <QueueLoad v-for="{ id, load } in loads" :key="id" :queue="id" :load />
      </div>
    </section>
    <section v-if="sections.length === 0" aria-label="Scenario">
      <header><h2>Scenario</h2></header>
      <ScenarioText
        multiline
        label="Description"
        :text="textOf(workspace.document.description)"
        @enter="workspace.edit('Describe', withValue(workspace.document, ['description'], $event || undefined))"
      />
      <TrafficPeriods />
      <dl class="soft tips">
        <dt>Add a node</dt>
        <dd>double-click</dd>
        <dt>Link two</dt>
        <dd>drag the blue dot</dd>
        <dt>Select several</dt>
        <dd>Shift-drag</dd>
        <dt>Pan, zoom</dt>
        <dd>drag, wheel</dd>
      </dl>
      <p class="soft">Each half of a line shows the mean load that leaves its end.</p>
    </section>
  </aside>
</template>

<style scoped>
.inspector {
  overflow: hidden auto;
  border-left: 1px solid var(--line);
  background: var(--panel);
}
section {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 4px;
  padding: 6px 12px 12px;
}
section + section {
  border-top: 1px solid var(--line);
}
header {
  display: flex;
  align-items: center;
  min-height: 28px;
}
h2 {
  flex: 1;
}
dl {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  gap: 4px 8px;
  margin: 8px 0;
  font-size: 12px;
  overflow-wrap: anywhere;
}
.loads {
  margin: 6px 0;
}
dd {
  margin: 0;
  text-align: right;
}
.tips dd {
  font-variant-numeric: normal;
}
</style>
