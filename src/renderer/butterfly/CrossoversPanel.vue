<script setup lang="ts">
import { crossoverTable } from '../../engine/butterfly/presentation/tables';
import FigureTable from '../charts/FigureTable.vue';
import { useExplorer } from './explorer';
import { useExtras } from './extras';

const explorer = useExplorer();
const { findings, stale, failure } = useExtras(() => ({ document: explorer.settings, extras: ['crossovers'] }));
</script>

<template>
  <p v-if="failure" class="note bad" role="alert">{{ failure }}</p>
  <FigureTable v-if="findings?.crossovers" :class="{ stale }" :table="crossoverTable(findings.crossovers)" />
</template>
