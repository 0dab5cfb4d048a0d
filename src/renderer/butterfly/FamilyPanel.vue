<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Butterfly } from '../../engine/butterfly/model/model';
import { FAMILY_NAMES, familyPlots } from '../../engine/butterfly/presentation/plots';
import { lacks } from '../../engine/butterfly/study/findings';
import PlotChart from '../charts/PlotChart.vue';
import { useExplorer } from './explorer';
import { useExtras } from './extras';

const props = defineProps<{ model: Butterfly }>();
const explorer = useExplorer();
const chosen = ref<keyof typeof FAMILY_NAMES>('overTarget');
const over = computed(() => (lacks(props.model, chosen.value) ? 'overTarget' : chosen.value));
const { findings, stale, failure } = useExtras(() => ({ document: explorer.settings, extras: [over.value] }));
const plots = computed(() => (findings.value ? familyPlots(findings.value, over.value) : []));
</script>

<template>
  <div v-if="!lacks(model, 'overShare')" class="study-row">
    <label>
      Vary
      <select v-model="chosen">
        <option v-for="(title, name) in FAMILY_NAMES" :key="name" :value="name">{{ title }}</option>
      </select>
    </label>
  </div>
  <p v-if="failure" class="note bad" role="alert">{{ failure }}</p>
  <div class="halves family" :class="{ stale }">
    <PlotChart v-for="(plot, i) in plots" :key="i" :plot />
  </div>
</template>

<style scoped>
.family {
  height: 360px;
}
</style>
