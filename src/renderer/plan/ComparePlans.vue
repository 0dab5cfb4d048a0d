<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { differencesTable } from '../../engine/editing/differences';
import { comparisonTables } from '../../engine/planning/answers/comparison';
import FigureTable from '../charts/FigureTable.vue';
import { call } from '../host';
import { useAnswer } from '../workspace/answer';
import { usePlans } from './plans';

const plans = usePlans();
const stale = (is: boolean) => (is ? ' (stale)' : '');
const offered = computed(() => [
  ...plans.entries.flatMap((plan) =>
    plan.damaged ? [] : { id: plan.id, name: `Plan ${plan.number}${stale(plans.isStale(plan))}` },
  ),
  ...plans.elsewhere.map((plan) => ({
    id: plan.id,
    name: `${plan.scenarioName}, plan ${plan.number}${stale(plan.stale)}`,
  })),
]);

const chosen = shallowRef<number[]>();
const ticked = computed({
  get: () => chosen.value ?? offered.value.slice(0, 2).map(({ id }) => id),
  set: (ids) => (chosen.value = ids),
});

const { answer: tables, problem } = useAnswer(
  () => offered.value.filter(({ id }) => ticked.value.includes(id)),
  async (wanted) => {
    if (wanted.length < 2) return [];
    const read = await Promise.all(
      wanted.map(async ({ id, name }) => ({ ...(await call('plans.read', { id })), name })),
    );
    const [totals, ...rest] = comparisonTables(read);
    return [totals, differencesTable(read), ...rest];
  },
  { linger: true },
);
</script>

<template>
  <div v-if="offered.length > 1" class="study-bar" role="group" aria-label="Plans to compare">
    <label v-for="{ id, name } in offered" :key="id"
      ><input v-model="ticked" type="checkbox" :value="id" />{{ name }}</label
    >
  </div>
  <div class="study-page compared" role="region" aria-label="Compare" tabindex="0">
    <p v-if="problem" class="note bad" role="alert">{{ problem }}</p>
    <section v-for="table in tables" :key="table.name">
      <h3>{{ table.name }}</h3>
      <FigureTable v-if="table.rows.length > 0" :table />
      <p v-else class="soft">Nothing.</p>
    </section>
    <div v-if="tables?.length === 0" class="study-empty">
      <h2>Which plan is better?</h2>
      <p>
        Two or more are set side by side here. Plan again with other requirements, or in a duplicate of the scenario.
      </p>
    </div>
  </div>
</template>

<style scoped>
.study-bar {
  max-height: 20vh;
  overflow-y: auto;
}
.compared {
  flex: 1;
  gap: 16px;
  padding: 12px max(12px, 50% - 520px);
  overflow-y: auto;
}
section > :is(h3, p) {
  padding: 2px 8px;
}
</style>
