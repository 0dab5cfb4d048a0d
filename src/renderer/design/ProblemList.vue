<script setup lang="ts">
import { computed } from 'vue';
import { plural } from '../../engine/base/display';
import { entriesOf, LISTS, textOf } from '../../engine/editing/entries';
import type { Problem } from '../../engine/editing/entry-problems';
import { namesIn } from '../../engine/editing/names';
import { useReview } from '../workspace/review';
import { useWorkspace } from '../workspace/workspace';
import { useEditor } from './editor';
import { usePolicies } from './policies';
import { titleOf } from './titles';

const MOST_SHOWN = 200;
const workspace = useWorkspace();
const editor = useEditor();
const review = useReview();
const policies = usePolicies();

function itemOf({ place: [name, index, ...within], reason: told, severity }: Problem) {
  const reason = namesIn(workspace.document).inText(told);
  if (name === 'policies' && typeof index === 'number')
    return { severity, reason, title: `Policy ${textOf(policies.all.at(index)?.id)}`, go: () => policies.show(index) };
  if (name === 'requirements')
    return { severity, reason, title: 'Requirements', go: () => (workspace.screen = 'requirements') };
  const list = LISTS.find((known) => known === name);
  if (!list || typeof index !== 'number') return { severity, reason, title: 'Scenario', go: editor.clear };
  const key = within.findLast((step) => typeof step === 'string');
  return {
    severity,
    reason,
    title: `${titleOf(list, entriesOf(workspace.document, list)[index])}${key ? `, ${key}` : ''}`,
    go() {
      editor.goTo(list, index);
      editor.wantedField = { place: within };
    },
  };
}
const items = computed(() => review.problems.slice(0, MOST_SHOWN).map(itemOf));
</script>

<template>
  <div class="problems">
    <ul aria-label="Problems">
      <li v-for="({ severity, title, reason, go }, i) in items" :key="i">
        <button class="quiet" @click="go">
          <span class="badge" :class="severity === 'error' ? 'bad' : 'doubt'">{{ severity }}</span>
          <span
            ><strong>{{ title }}:</strong> {{ reason }}</span
          >
        </button>
      </li>
    </ul>
    <p v-if="review.problems.length > MOST_SHOWN" class="soft">
      And {{ plural(review.problems.length - MOST_SHOWN, 'other') }}.
    </p>
    <p v-else-if="items.length === 0" class="soft">{{ review.pending ? 'Checking…' : 'No problems.' }}</p>
  </div>
</template>

<style scoped>
.problems {
  height: 100%;
  overflow-y: auto;
}
ul {
  margin: 0;
  padding: 4px;
  list-style: none;
}
button {
  display: flex;
  gap: 8px;
  align-items: baseline;
  width: 100%;
  padding: 4px 8px;
  font-weight: 400;
  text-align: left;
  white-space: normal;
  overflow-wrap: anywhere;
}
strong {
  font-weight: 500;
}
p {
  padding: 12px;
  text-align: center;
}
</style>
