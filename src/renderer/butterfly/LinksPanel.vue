<script setup lang="ts">
import { computed } from 'vue';
import type { Butterfly } from '../../engine/butterfly/model/model';
import { linkTable, queueTable, tandemTable } from '../../engine/butterfly/presentation/tables';
import type { Comparison } from '../../engine/butterfly/study/comparison';
import FigureTable from '../charts/FigureTable.vue';

const props = defineProps<{ model: Butterfly; comparison: Comparison }>();
const tandems = computed(() => tandemTable(props.model, props.comparison));
</script>

<template>
  <FigureTable :table="linkTable(model, comparison)" />
  <FigureTable :table="queueTable(model, comparison)" />
  <details v-if="tandems">
    <summary>Each routed flow as two queues in tandem</summary>
    <FigureTable :table="tandems" />
  </details>
</template>
