<script setup lang="ts">
import { computed, ref } from 'vue';
import { plural } from '../../engine/base/display';
import type { PortUse } from '../../engine/formats/counters/port-list';

const MOST_ROWS = 300;
const USES: Record<PortUse['use'], string> = {
  link: 'Link',
  member: 'Member',
  edge: 'Edge',
  ignored: 'Ignored',
  missed: 'Missed',
};

const props = defineProps<{ ports: PortUse[] }>();
const wanted = ref('');
const found = computed(() => {
  const words = wanted.value.toLowerCase().split(/\s+/);
  const holds = (text: string) => words.every((word) => text.toLowerCase().includes(word));
  return props.ports.filter((port) => holds(Object.values(port).join(' ')));
});
</script>

<template>
  <section>
    <input v-model="wanted" type="search" aria-label="Find a port" placeholder="Find a router or a port" />
    <div class="rows" tabindex="0" role="group" aria-label="List of ports">
      <table aria-label="Ports">
        <thead>
          <tr>
            <th v-for="name in ['Router', 'Port', 'Use', 'Detail']" :key="name" scope="col">{{ name }}</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="({ device, port, use, detail }, i) in found.slice(0, MOST_ROWS)" :key="i" :class="use">
            <td>{{ device }}</td>
            <td>{{ port }}</td>
            <td>{{ USES[use] }}</td>
            <td :title="detail">{{ detail }}</td>
          </tr>
        </tbody>
      </table>
      <p v-if="found.length > MOST_ROWS" class="soft">
        Type a name to find one of the other {{ plural(found.length - MOST_ROWS, 'port') }}.
      </p>
    </div>
  </section>
</template>

<style scoped>
section {
  display: grid;
  gap: 4px;
  min-width: 0;
}
.rows {
  height: 150px;
  overflow: auto;
}
table {
  width: 100%;
  border-collapse: collapse;
  font-size: 12px;
}
th,
td {
  padding: 1px 8px 1px 0;
  text-align: left;
  white-space: nowrap;
}
td:last-child {
  width: 100%;
  max-width: 0;
  overflow: hidden;
  text-overflow: ellipsis;
}
.missed {
  color: var(--doubt);
  font-weight: 600;
}
</style>
