<script setup lang="ts">
import { computed, ref } from 'vue';
import { plural, showPercent, showRate } from '../../engine/base/display';
import { entriesOf } from '../../engine/editing/entries';
import { flowsThrough } from '../../engine/editing/flows-through';
import { namesIn } from '../../engine/editing/names';
import type { QueueLoad } from '../../engine/editing/review';
import { isEndlessEntry } from '../../engine/editing/source-fields';
import { isOverloaded } from '../../engine/network/load';
import { useReview } from '../workspace/review';
import { useWorkspace } from '../workspace/workspace';
import { useEditor } from './editor';

/** Routing more flows than `unasked` would hold up the page, so they wait for a click. */
const MOST = { listed: 8, unasked: 2000 };

const props = defineProps<{ queue: string; load: QueueLoad }>();
const workspace = useWorkspace();
const review = useReview();
const editor = useEditor();

const chosen = ref<boolean>();
const open = computed(() => chosen.value ?? (isOverloaded(props.load) && editor.countOf('flows') <= MOST.unasked));
const flows = computed(() =>
  open.value && review.rates ? flowsThrough(workspace.document, review.rates, props.queue) : [],
);

const isEndless = (flow: number) => isEndlessEntry(entriesOf(workspace.document, 'flows')[flow] ?? {});

function selectAll(): void {
  editor.table = 'flows';
  editor.select(
    'flows',
    flows.value.map(({ flow }) => flow),
  );
}
</script>

<template>
  <div class="load">
    <button class="quiet" :aria-expanded="open" title="Show the flows that load it" @click="chosen = !open">
      <span class="soft"
        ><span aria-hidden="true">{{ open ? '▾' : '▸' }}</span> {{ namesIn(workspace.document).queue(queue) }}</span
      >
      <span :class="{ over: isOverloaded(load) }">{{ showRate(load.offered) }}, {{ showPercent(load.ratio) }}</span>
    </button>
    <ul v-if="open" :aria-label="`Flows through ${namesIn(workspace.document).queue(queue)}`">
      <li v-for="{ flow, id, rate } in flows.slice(0, MOST.listed)" :key="flow">
        <button class="quiet" @click="editor.goTo('flows', flow)">
          <span class="flow">{{ id }}</span>
          <span>{{ isEndless(flow) ? 'what is left' : showRate(rate) }}</span>
        </button>
      </li>
      <li v-if="flows.length > 1">
        <button class="quiet flow" @click="selectAll">Select all {{ plural(flows.length, 'flow') }}</button>
      </li>
      <li v-if="flows.length === 0" class="soft">No flow passes here.</li>
    </ul>
  </div>
</template>

<style scoped>
.load {
  font-size: 12px;
}
button {
  display: flex;
  gap: 8px;
  justify-content: space-between;
  width: 100%;
  min-height: 24px;
  padding: 2px 0;
  font-weight: 400;
  text-align: left;
}
button > :first-child {
  white-space: normal;
  overflow-wrap: anywhere;
}
ul {
  margin: 0;
  padding-left: 12px;
  list-style: none;
}
.flow {
  color: var(--accent);
}
.over {
  color: var(--bad);
}
</style>
