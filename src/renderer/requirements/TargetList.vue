<script setup lang="ts">
import { computed, ref } from 'vue';
import { plural } from '../../engine/base/display';
import { entriesOf, NOTHING, withAdded, withEntries, type Entry } from '../../engine/editing/entries';
import { applies, FIELDS } from '../../engine/editing/field-table';
import { removeSelection } from '../../engine/editing/structure';
import FieldInput from '../design/FieldInput.vue';
import HelpTerm from '../widgets/HelpTerm.vue';
import { useReview } from '../workspace/review';
import { useWorkspace } from '../workspace/workspace';
import ScopeDialog from './ScopeDialog.vue';
import { describeScope, SCOPE_KEYS, withScope, type Scope } from './target-scope';

const MOST_SHOWN = 100;
const STARTS = {
  'On all links': { queues: 'all', backlog: '1 ms', probability: 0.001 },
  'On all flows': { flows: 'all', delay: '50 ms', probability: 0.001 },
};

const workspace = useWorkspace();
const review = useReview();
const targets = computed(() => entriesOf(workspace.document, 'targets'));
const scoping = ref<number>();

const fieldsOf = (target: Entry) =>
  FIELDS.targets.filter((field) => applies(field, target) && !SCOPE_KEYS.includes(field.keys[0]));
const scopeFault = (index: number) =>
  review.byEntry.get(`targets ${index}`)?.find(({ place }) => SCOPE_KEYS.includes(String(place[2])))?.reason;

const add = (target: Entry) => workspace.edit('Add target', withAdded(workspace.document, 'targets', [target]));
const remove = (index: number) =>
  workspace.edit('Delete target', removeSelection(workspace.document, { ...NOTHING, targets: [index] }));
const rescope = (index: number, scope: Scope) =>
  workspace.edit(
    'Set where a target applies',
    withEntries(workspace.document, 'targets', (target, i) => (i === index ? withScope(target, scope) : target)),
  );
</script>

<template>
  <div
    v-for="(target, i) in targets.slice(0, MOST_SHOWN)"
    :key="i"
    class="target"
    role="group"
    :aria-label="`Target ${i + 1}`"
  >
    <div class="part scope">
      <span class="soft">On</span>
      <button title="Choose where it applies" @click="scoping = i">
        {{ describeScope(target, workspace.document) }}
      </button>
    </div>
    <div v-for="field in fieldsOf(target)" :key="field.label" class="part">
      <HelpTerm class="soft" :term="field.label" aria-hidden="true" />
      <FieldInput list="targets" :indices="[i]" :field :label="field.label" />
    </div>
    <button class="quiet remove" :aria-label="`Delete target ${i + 1}`" @click="remove(i)">×</button>
    <p v-if="scopeFault(i)" class="note bad">{{ scopeFault(i) }}</p>
  </div>
  <p v-if="targets.length > MOST_SHOWN" class="soft">
    Network’s Targets table has {{ plural(targets.length - MOST_SHOWN, 'other') }}.
  </p>
  <div class="study-row">
    <button v-for="(target, name) in STARTS" :key="name" @click="add(target)">+ {{ name }}</button>
  </div>
  <ScopeDialog
    v-if="scoping !== undefined"
    :target="targets[scoping]"
    @choose="rescope(scoping, $event)"
    @close="scoping = undefined"
  />
</template>

<style scoped>
.target {
  display: flex;
  flex-wrap: wrap;
  gap: 4px 8px;
  align-items: start;
}
.part {
  display: grid;
  flex: 1 1 0;
  min-width: 0;
}
.part > span {
  font-size: 12px;
}
.scope {
  flex-grow: 1.8;
}
.scope button {
  min-height: 26px;
  overflow: hidden;
  text-align: left;
  text-overflow: ellipsis;
}
.remove {
  margin-top: 16px;
}
.note {
  flex-basis: 100%;
}
</style>
