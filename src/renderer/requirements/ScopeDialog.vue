<script setup lang="ts">
import { computed, onMounted, ref, useTemplateRef } from 'vue';
import { showCount } from '../../engine/base/display';
import type { Entry } from '../../engine/editing/entries';
import { useWorkspace } from '../workspace/workspace';
import { candidatesFor, scopeOf, type Scope } from './target-scope';

const MOST_LISTED = 200;
const props = defineProps<{ target: Entry }>();
const emit = defineEmits<{ choose: [scope: Scope]; close: [] }>();
const dialog = useTemplateRef('dialog');
const candidates = candidatesFor(props.target, useWorkspace().document);
const before = scopeOf(props.target);
const all = ref(before === 'all');
const ticked = ref(candidates.flatMap(({ id }) => (before !== 'all' && before.includes(id) ? id : [])));
const filter = ref('');
const matching = computed(() =>
  candidates.filter(({ name }) => name.toLowerCase().includes(filter.value.trim().toLowerCase())),
);

function tickMatching(): void {
  [all.value, ticked.value] = [false, [...new Set([...ticked.value, ...matching.value.map(({ id }) => id)])]];
}

function choose(): void {
  emit('choose', all.value ? 'all' : [...ticked.value]);
  dialog.value?.close();
}

onMounted(() => dialog.value?.showModal());
</script>

<template>
  <dialog ref="dialog" class="sheet" aria-label="Where the target applies" @close="emit('close')">
    <div class="form">
      <h2>Where the target applies</h2>
      <label><input v-model="all" type="radio" :value="true" />All that carry traffic, later additions too</label>
      <label><input v-model="all" type="radio" :value="false" />Those ticked ({{ showCount(ticked.length) }})</label>
      <div class="filter">
        <input v-model="filter" aria-label="Filter" placeholder="Filter by name" spellcheck="false" />
        <button @click="tickMatching">Tick these {{ showCount(matching.length) }}</button>
        <button @click="ticked = []">Tick none</button>
      </div>
      <div class="candidates">
        <label v-for="{ id, name } in matching.slice(0, MOST_LISTED)" :key="id">
          <input v-model="ticked" type="checkbox" :value="id" @change="all = false" />{{ name }}
        </label>
        <p v-if="matching.length > MOST_LISTED" class="soft">Filter by name to see the rest.</p>
      </div>
      <div class="buttons">
        <button @click="dialog?.close()">Cancel</button>
        <button class="primary" :disabled="!all && ticked.length === 0" @click="choose">Done</button>
      </div>
    </div>
  </dialog>
</template>

<style scoped>
.form {
  display: grid;
  gap: 8px;
  width: 440px;
}
label,
.filter {
  display: flex;
  gap: 6px;
  align-items: center;
  min-height: 24px;
  overflow-wrap: anywhere;
}
.filter input {
  flex: 1;
  min-width: 0;
}
.candidates {
  height: 36vh;
  overflow-y: auto;
}
</style>
