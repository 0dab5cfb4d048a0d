<script setup lang="ts" generic="Entry extends { name: string }">
import { computed } from 'vue';
import { useNotices } from '../workspace/notices';

const props = defineProps<{
  label: string;
  heading?: string;
  entries: readonly Entry[];
  open: (entry: Entry) => unknown;
  isCurrent?: (entry: Entry) => boolean;
  hint?: (entry: Entry) => string;
  tone?: 'soft' | 'damaged';
}>();
const { attempt } = useNotices();

/** A list is one stop for Tab, however long. The arrows move within it. */
const stop = computed(() => Math.max(0, props.isCurrent ? props.entries.findIndex(props.isCurrent) : 0));

function step({ target }: KeyboardEvent, way: 'previousElementSibling' | 'nextElementSibling'): void {
  (target as HTMLElement).parentElement?.[way]?.querySelector('button')?.focus();
}
</script>

<template>
  <h2 v-if="heading && entries.length > 0">{{ heading }}</h2>
  <ul
    v-if="entries.length > 0"
    :aria-label="label"
    @keydown.up.prevent="step($event, 'previousElementSibling')"
    @keydown.down.prevent="step($event, 'nextElementSibling')"
  >
    <li v-for="(entry, i) in entries" :key="`${i} ${entry.name}`">
      <button
        :class="tone"
        :tabindex="i === stop ? 0 : -1"
        :aria-current="isCurrent?.(entry)"
        :title="hint?.(entry) ?? entry.name"
        @click="attempt(() => open(entry))"
      >
        {{ entry.name }}
      </button>
    </li>
  </ul>
</template>

<style scoped>
h2 {
  padding: 12px 8px 4px;
  color: var(--text-soft);
  font-size: 11px;
}
ul {
  margin: 0;
  padding: 0;
  list-style: none;
}
button {
  width: 100%;
  padding: 0 8px;
  overflow: hidden;
  border: 0;
  font-weight: 400;
  text-align: left;
  text-overflow: ellipsis;
}
.damaged {
  color: var(--bad);
}
button[aria-current='true'] {
  background: var(--accent-wash);
  color: var(--accent);
  font-weight: 500;
}
</style>
