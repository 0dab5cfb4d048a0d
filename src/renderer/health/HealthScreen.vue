<script setup lang="ts">
import { computed, ref } from 'vue';
import { horizonOf } from '../../engine/planning/answers/requirements';
import { showYears } from '../../engine/planning/answers/wording';
import RunSettings from '../answers/RunSettings.vue';
import ViewSwitch from '../answers/ViewSwitch.vue';
import '../charts/study.css';
import { useRequirements } from '../requirements/requirements';
import ResultsScreen from '../results/ResultsScreen.vue';
import DatesView from './DatesView.vue';
import { useHealth, VIEWS } from './health';
import RisksView from './RisksView.vue';

const STATES = { intact: 'Nothing failed', failing: 'In a failure' };

const health = useHealth();
const requirements = useRequirements();
const [settings, tables] = [ref(false), ref(false)];

const state = computed({
  get: (): keyof typeof STATES => (health.failing ? 'failing' : 'intact'),
  set: (key) => health.choose({ failing: key === 'failing' }),
});
const years = computed({ get: () => health.years, set: (ahead) => health.choose({ years: ahead }) });
const ahead = computed(() => [...new Set([0, 1, 2, 3, 4, 5, horizonOf(requirements.values)])].sort((a, b) => a - b));
</script>

<template>
  <section class="study" aria-label="Health">
    <div class="study-bar">
      <ViewSwitch v-model="health.view" label="View" :views="VIEWS" />
      <template v-if="health.view === 'risks'">
        <ViewSwitch v-model="state" class="state" label="State" :views="STATES" />
        <select
          v-model="years"
          aria-label="Year"
          :disabled="!requirements.values.growth"
          :title="requirements.values.growth ? undefined : 'To look ahead, give a yearly growth under Requirements.'"
        >
          <option v-for="each in ahead" :key="each" :value="each">
            {{ each ? `In ${showYears(each)}` : 'Today' }}
          </option>
        </select>
        <button class="quiet" :aria-pressed="tables" @click="tables = !tables">As tables</button>
      </template>
      <button
        v-if="health.view !== 'runs'"
        class="quiet study-end"
        :aria-expanded="settings"
        @click="settings = !settings"
      >
        Settings
      </button>
    </div>
    <ResultsScreen v-if="health.view === 'runs'" />
    <template v-else>
      <RunSettings :open="settings" />
      <RisksView v-if="health.view === 'risks'" :tables />
      <DatesView v-else />
    </template>
  </section>
</template>

<style scoped>
.state {
  padding-left: 10px;
  border-left: 1px solid var(--line);
}
</style>
