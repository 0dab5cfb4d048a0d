<script setup lang="ts">
import type { QueueEstimate } from '../../engine/analysis/estimate';
import { showNumber } from '../../engine/base/display';
import FigureTable from '../charts/FigureTable.vue';
import { estimateTable } from '../runs/tables';

defineProps<{ estimate: QueueEstimate }>();
</script>

<template>
  <p v-if="estimate.declined" class="note">No formula is drawn. {{ estimate.declined }}</p>
  <details v-else>
    <summary>Behind the estimate</summary>
    <div class="study-page">
      <p v-for="note in estimate.notes" :key="note" class="note">{{ note }}</p>
      <FigureTable :table="estimateTable(estimate)" />
      <p v-if="estimate.rateAtZero">
        N·I(0) = {{ showNumber(estimate.rateAtZero.exponent)
        }}<template v-if="estimate.rateAtZero.peakRateBound !== null">
          (at least {{ showNumber(estimate.rateAtZero.peakRateBound) }} from peak rates)</template
        >.
        <span class="soft">A fluid-limit indicator only: it is no probability and no bound for packets.</span>
      </p>
    </div>
  </details>
</template>
