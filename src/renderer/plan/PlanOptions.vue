<script setup lang="ts">
import { computed, ref } from 'vue';
import { plural } from '../../engine/base/display';
import WarningList from '../charts/WarningList.vue';
import JobProgress from '../jobs/JobProgress.vue';
import SettingsFields from '../jobs/SettingsFields.vue';
import { QUESTIONS } from './choices';
import { usePlanner } from './planner';
import PricesAsRead from './PricesAsRead.vue';

const MOST_FLOWS = 300;
const PRICES_HINT = '100 Mbit/s; 6500\n1 Gbit/s; 15000\n10 Gbit/s; 42000';

const planner = usePlanner();
const question = computed(() => planner.choices.question);
const sizes = computed(() => question.value === 'check' || question.value === 'capacity');
const looksAhead = computed(() => QUESTIONS[question.value].looksAhead);
const grows = computed(() => looksAhead.value || question.value === 'growth');
const open = ref<'prices' | 'flows' | 'settings'>();
const toggle = (panel: typeof open.value) => (open.value = open.value === panel ? undefined : panel);

const textOf = (event: Event) => (event.target as HTMLInputElement).value;
const isTicked = (event: Event) => (event.target as HTMLInputElement).checked;
const flowGrowth = computed(() => new Map(planner.choices.flowGrowth));

function setGrowth(id: string, text: string): void {
  planner.choose({ flowGrowth: [...new Map(flowGrowth.value).set(id, text)].filter(([, rate]) => rate !== '') });
}
</script>

<template>
  <div class="study-bar" role="group" aria-label="Options">
    <button class="primary" :disabled="!planner.ready" @click="planner.run()">{{ QUESTIONS[question].action }}</button>
    <button v-if="planner.slowLoads" :disabled="!planner.ready" @click="planner.run({ loadsOnly: true })">
      Find the loads only
    </button>
    <label v-if="question === 'headroom'">
      <span class="soft">Flow</span>
      <select :value="planner.flow" aria-label="Flow" @change="planner.choose({ flow: textOf($event) })">
        <option v-for="id in planner.flows" :key="id" :value="id">{{ id }}</option>
      </select>
    </label>
    <label v-if="sizes">
      <input
        type="checkbox"
        :checked="planner.choices.failures"
        @change="planner.choose({ failures: isTicked($event) })"
      />
      Under any single failure
    </label>
    <label v-if="question === 'capacity'">
      <input
        type="checkbox"
        :checked="planner.choices.downsize"
        @change="planner.choose({ downsize: isTicked($event) })"
      />
      Lower capacities too
    </label>
    <template v-if="grows">
      <label>
        <span class="soft">Growth, % a year</span>
        <input
          class="short"
          :value="planner.choices.growth"
          placeholder="0"
          :aria-invalid="!!planner.read.problems.growth"
          @input="planner.choose({ growth: textOf($event) })"
        />
      </label>
      <label v-if="looksAhead">
        <span class="soft">Years ahead</span>
        <input
          class="short"
          :value="planner.choices.years"
          placeholder="0"
          :aria-invalid="!!planner.read.problems.years"
          @input="planner.choose({ years: textOf($event) })"
        />
      </label>
      <label v-else>
        <span class="soft">Years to look</span>
        <input
          class="short"
          :value="planner.choices.horizon"
          placeholder="10"
          :aria-invalid="!!planner.read.problems.horizon"
          @input="planner.choose({ horizon: textOf($event) })"
        />
      </label>
    </template>
    <div class="panels">
      <button v-if="grows" class="quiet" :aria-expanded="open === 'flows'" @click="toggle('flows')">
        Growth by flow{{ flowGrowth.size > 0 ? ` (${flowGrowth.size})` : '' }}
      </button>
      <button v-if="question === 'capacity'" class="quiet" :aria-expanded="open === 'prices'" @click="toggle('prices')">
        Price list{{ planner.read.catalogue ? ` (${plural(planner.read.catalogue.length, 'speed')})` : '' }}
      </button>
      <button class="quiet" :aria-expanded="open === 'settings'" @click="toggle('settings')">Settings</button>
    </div>
    <JobProgress v-if="planner.job?.state === 'running'" :job="planner.job" />
  </div>
  <div v-if="open === 'prices' && question === 'capacity'" class="study-bar">
    <textarea
      :value="planner.choices.catalogue"
      rows="5"
      aria-label="Speeds and costs"
      spellcheck="false"
      :placeholder="PRICES_HINT"
      @input="planner.choose({ catalogue: textOf($event) })"
    />
    <PricesAsRead v-if="planner.read.prices" :prices="planner.read.prices" />
    <p v-else class="soft hint">
      A speed and its cost on each line, or two columns pasted from a spreadsheet. With no list, any capacity can be
      bought.
    </p>
  </div>
  <div v-if="question === 'capacity' && planner.read.prices?.warnings.length" class="study-bar">
    <WarningList :warnings="planner.read.prices.warnings" />
  </div>
  <div v-if="open === 'flows' && grows" class="study-bar flows" role="group" aria-label="Growth by flow, % a year">
    <label v-for="id in planner.flows.slice(0, MOST_FLOWS)" :key="id">
      <span class="soft">{{ id }}</span>
      <input
        class="short"
        :value="flowGrowth.get(id)"
        :placeholder="planner.choices.growth || '0'"
        @input="setGrowth(id, textOf($event))"
      />
    </label>
    <span v-if="planner.flows.length > MOST_FLOWS" class="soft">The other flows take the common rate.</span>
  </div>
  <SettingsFields
    v-if="open === 'settings'"
    :model-value="planner.choices.settings"
    :keys="['duration', 'warmup', 'replications', 'seed']"
    @update:model-value="planner.choose({ settings: $event })"
  />
</template>

<style scoped>
.short {
  width: 52px;
}

.panels {
  display: flex;
  gap: 2px;
}

.panels button {
  padding-inline: 8px;
}

textarea {
  width: 280px;
  padding: 4px 8px;
  resize: vertical;
}

.hint {
  flex: 1;
  max-width: 380px;
}

.flows {
  max-height: 30vh;
  overflow-y: auto;
}
</style>
