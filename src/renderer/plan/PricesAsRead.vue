<script setup lang="ts">
import { computed } from 'vue';
import { pricesTable } from '../../engine/planning/answers/prices';
import type { PriceList } from '../../engine/planning/catalogue';
import FigureTable from '../charts/FigureTable.vue';

const props = defineProps<{ prices: PriceList }>();
const table = computed(() => pricesTable(props.prices));
</script>

<template>
  <div class="prices" tabindex="0" role="region" aria-label="How the price list was read"><FigureTable :table /></div>
</template>

<style scoped>
.prices {
  flex: 1;
  max-width: 640px;
  max-height: 24vh;
  overflow-y: auto;
}
</style>
