<script setup lang="ts">
import { computed } from 'vue';
import { packetCheckTable } from '../../engine/butterfly/presentation/sizing-tables';
import { describePacketCheck, PACKET_CHECK_KEY } from '../../engine/butterfly/presentation/sizing-wording';
import { THETA_UNCHECKED } from '../../engine/butterfly/sizing/scenarios';
import { FIGURE_KEY } from '../../engine/charts/figure-text';
import FigureTable from '../charts/FigureTable.vue';
import WarningList from '../charts/WarningList.vue';
import CheckForm from './CheckForm.vue';
import { usePacketChecks } from './packet-checks';

const packets = usePacketChecks();
const shown = computed(() => {
  const check = packets.current;
  return check && { ...check, ...describePacketCheck(check), table: packetCheckTable(check) };
});
</script>

<template>
  <p v-if="!packets.possible" class="soft">{{ THETA_UNCHECKED }}</p>
  <template v-else>
    <CheckForm usual="Both" load="Each link runs at its sized rate divided by this" @start="packets.start" />
    <template v-if="shown">
      <p class="note" :class="shown.tone" role="status" aria-label="Outcome of the check">{{ shown.text }}</p>
      <WarningList :warnings="shown.warnings" />
      <FigureTable :table="shown.table" />
      <p class="soft small">{{ PACKET_CHECK_KEY }} {{ FIGURE_KEY }}</p>
    </template>
    <p v-else class="soft">Simulate to send the streams’ packets through the whole butterfly at the sized rates.</p>
  </template>
</template>
