<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue';
import { showCount } from '../../engine/base/display';
import { namesIn } from '../../engine/editing/names';
import { useWorkspace } from '../workspace/workspace';
import { useHealth } from './health';

const PAGE = 40;
const workspace = useWorkspace();
const health = useHealth();
const list = useTemplateRef('list');
const limit = ref(PAGE);

/** While the targets are judged: those that are already known to be missed. */
const early = computed(() =>
  ((health.check.job ?? health.check.progress)?.found?.worst ?? [])
    .filter(() => !health.check.answer)
    .map(({ event }) => namesIn(workspace.document).inText(event)),
);

watch(
  () => health.picked,
  () => list.value?.querySelector('[aria-current=true]')?.scrollIntoView({ block: 'nearest' }),
  { flush: 'post' },
);
</script>

<template>
  <ol ref="list" aria-label="At risk, worst first">
    <li v-for="name in early" :key="name" class="row">
      <strong>{{ name }}</strong>
      <span class="badge bad">missed</span>
    </li>
    <li v-for="{ key, name, words, verdict, tone } in health.risks.slice(0, limit)" :key>
      <button
        class="quiet row"
        :aria-current="key === health.picked"
        @click="health.picked = key === health.picked ? undefined : key"
      >
        <strong>{{ name }}</strong>
        <span class="badge" :class="tone">{{ verdict }}</span>
        <span class="soft words">{{ words }}</span>
      </button>
    </li>
  </ol>
  <button v-if="health.risks.length > limit" class="quiet" @click="limit += 5 * PAGE">
    Show more of {{ showCount(health.risks.length) }}
  </button>
</template>

<style scoped>
ol {
  margin: 0;
  padding: 0;
  list-style: none;
}
li + li {
  border-top: 1px solid var(--line);
}
.row {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  gap: 0 8px;
  align-items: start;
  width: 100%;
  padding: 5px 8px;
  text-align: left;
  white-space: normal;
  overflow-wrap: anywhere;
}
strong {
  font-weight: 500;
}
.words {
  grid-column: 1 / -1;
  font-size: 12px;
  font-weight: 400;
}
.row[aria-current='true'],
.row[aria-current='true']:hover {
  background: var(--accent-wash);
}
</style>
