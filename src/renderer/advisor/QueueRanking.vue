<script setup lang="ts">
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue';
import { showCount, showPercent } from '../../engine/base/display';
import type { Advice } from '../../engine/decomposition/advise';
import { useAdvisor } from './advisor';
import { flagOf, FLAGS, ranked } from './standing';

const PAGE = 60;

const props = defineProps<{ advice: Advice }>();
const advisor = useAdvisor();
const list = useTemplateRef('list');
const search = ref('');
const limit = ref(PAGE);

const rows = computed(() =>
  ranked(props.advice).map((queue) => ({ ...queue, flag: FLAGS[flagOf(props.advice, queue)] })),
);
const found = computed(() => {
  const wanted = search.value.trim().toLowerCase();
  return rows.value.filter(({ id, flag }) => id.toLowerCase().includes(wanted) || flag.word === wanted);
});
// The picked queue is listed however far down it ranks.
const shown = computed(() => found.value.filter(({ id }, i) => i < limit.value || id === advisor.picked));

watch([() => advisor.picked, rows], async ([picked], [before]) => {
  if (picked === before && advisor.ticked) return;
  await nextTick();
  list.value?.querySelector('.picked')?.scrollIntoView({ block: 'nearest' });
});
</script>

<template>
  <div class="ranking">
    <div class="study-bar">
      <input v-model="search" type="search" aria-label="Find a queue" placeholder="Find a queue or a verdict" />
      <button v-if="advisor.ticked" class="quiet" @click="advisor.choose({ ticked: undefined })">
        Use the advisor’s set
      </button>
      <span v-else class="soft">Ticked: left out</span>
    </div>
    <ul ref="list" aria-label="Queues">
      <li
        v-for="{ id, flag, basis, load, reason, eligible } in shown"
        :key="id"
        :class="{ picked: id === advisor.picked }"
      >
        <input
          type="checkbox"
          :aria-label="`Leave out ${id}`"
          :checked="advisor.leftOut.has(id)"
          :disabled="!eligible"
          @change="advisor.tick(id, ($event.target as HTMLInputElement).checked)"
        />
        <button class="quiet" :aria-current="id === advisor.picked" @click="advisor.picked = id">
          <strong>{{ id }}</strong>
          <span class="soft"
            >{{ showPercent(load, 2) }} load<template v-if="flag !== FLAGS.gone">
              · {{ id === advisor.trying ? 'simulating…' : basis }}</template
            ></span
          >
          <span class="badge" :class="flag.tone">{{ flag.word }}</span>
          <span class="reason soft"
            >{{ reason }}
            <template v-if="eligible && flag === FLAGS.removable && !advisor.ticked && !advisor.leftOut.has(id)"
              >Not in the chosen set, since errors add up.</template
            ></span
          >
        </button>
      </li>
      <li v-if="found.length > limit">
        <button class="quiet" @click="limit += 4 * PAGE">Show more of {{ showCount(found.length) }}</button>
      </li>
      <li v-if="found.length === 0" class="soft">No queue matches.</li>
    </ul>
  </div>
</template>

<style scoped>
.ranking {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
}

.study-bar {
  padding-block: 4px;
}

.study-bar input {
  flex: 1;
  min-width: 0;
}

ul {
  margin: 0;
  padding: 0;
  overflow-y: auto;
  list-style: none;
}

li {
  display: flex;
  gap: 4px;
  align-items: start;
  padding-left: 8px;
  border-bottom: 1px solid var(--line);
}

li input {
  flex: none;
  width: 16px;
  height: 16px;
  margin: 6px 4px;
}

.picked {
  background: var(--accent-wash);
}

li button {
  display: grid;
  flex: 1;
  grid-template-columns: minmax(0, 1fr) auto auto;
  gap: 0 8px;
  align-items: baseline;
  padding: 3px 10px 3px 4px;
  border-radius: 0;
  font-weight: 400;
  text-align: left;
  white-space: normal;
  overflow-wrap: anywhere;
}

li strong {
  font-weight: 600;
}

li .soft {
  font-size: 12px;
}

.reason {
  grid-column: 1 / -1;
}
</style>
