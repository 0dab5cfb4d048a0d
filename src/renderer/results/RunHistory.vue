<script setup lang="ts">
import { computed, ref } from 'vue';
import { showTime } from '../../engine/base/display';
import type { RunEntry } from '../../main/commands/table';
import { useHistory } from '../runs/history';
import { showMoment } from '../runs/shelf';
import { useNotices } from '../workspace/notices';
import { useResults } from './results';

const history = useHistory();
const results = useResults();
const doomed = ref<number>();
const { attempt } = useNotices();
const comparing = computed(() => results.entry?.kind === 'simulation');

function describe({ options: { parameter, duration, seed = 1 } }: RunEntry): string {
  return [parameter, typeof duration === 'number' && showTime(duration), `seed ${seed}`].filter(Boolean).join(' · ');
}
</script>

<template>
  <aside aria-label="History">
    <h2>History <span v-if="comparing && results.entries.length > 1" class="soft">Compare</span></h2>
    <ul>
      <li v-for="entry in results.entries" :key="entry.id" :class="{ shown: entry === results.entry }">
        <button class="quiet entry" :aria-current="entry === results.entry" @click="results.chosenRun = entry.id">
          <span>
            {{ entry.kind === 'sweep' ? 'Sweep' : 'Run' }} {{ entry.number }}
            <span v-if="entry.damaged" class="badge bad">damaged</span>
            <span v-else-if="history.isStale(entry)" class="badge doubt">stale</span>
            <span v-if="entry.unsaved" class="badge bad">not saved</span>
          </span>
          <template v-if="!entry.damaged">
            <small class="soft">{{ describe(entry) }}</small>
            <small class="soft">{{ showMoment(entry.createdAt) }}</small>
          </template>
        </button>
        <div v-if="entry === results.entry" class="actions">
          <template v-if="doomed === entry.id">
            <button class="quiet danger" @click="attempt(() => results.remove(entry.id))">Delete for good</button>
            <button class="quiet" @click="doomed = undefined">Keep</button>
          </template>
          <template v-else>
            <button class="quiet" @click="attempt(() => history.restore(entry.id))">Restore as scenario</button>
            <button class="quiet" @click="doomed = entry.id">Delete</button>
          </template>
        </div>
        <input
          v-else-if="comparing && entry.kind === 'simulation' && !entry.damaged"
          v-model="results.comparedIds"
          type="checkbox"
          :value="entry.id"
          :aria-label="`Compare with run ${entry.number}`"
        />
      </li>
    </ul>
    <template v-if="comparing && history.elsewhere.length > 0">
      <h2>Other scenarios <span class="soft">Compare</span></h2>
      <label v-for="{ id, number, scenarioName, stale } in history.elsewhere" :key="id">
        <span>{{ scenarioName }}, run {{ number }} <span v-if="stale" class="badge doubt">stale</span></span>
        <input v-model="results.comparedIds" type="checkbox" :value="id" />
      </label>
    </template>
  </aside>
</template>

<style scoped>
aside {
  flex: none;
  width: 224px;
  padding: 0 6px 8px;
  overflow-y: auto;
  border-left: 1px solid var(--line);
  overflow-wrap: anywhere;
}

h2,
label {
  display: flex;
  gap: 8px;
  align-items: center;
  justify-content: space-between;
  padding: 4px 0 4px 8px;
}

h2 {
  margin-top: 8px;
}

h2 span {
  font-size: 11px;
  font-weight: 400;
}

ul {
  margin: 0;
  padding: 0;
  list-style: none;
}

li {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  border-radius: var(--radius);
}

.shown {
  background: var(--accent-wash);
}

.entry {
  display: grid;
  flex: 1;
  padding: 4px 7px;
  text-align: left;
  white-space: normal;
}

small {
  font-size: 11px;
  font-weight: 400;
}

.actions {
  width: 100%;
  font-size: 12px;
}

.actions button {
  padding: 0 7px;
}

.danger {
  color: var(--bad);
}
</style>
