<script setup lang="ts">
import { computed, onUnmounted, ref, useTemplateRef, watch } from 'vue';
import { namesIn } from '../../engine/editing/names';
import { isOverloaded } from '../../engine/network/load';
import '../charts/study.css';
import JobProgress from '../jobs/JobProgress.vue';
import { useJobs } from '../jobs/jobs';
import SettingsFields from '../jobs/SettingsFields.vue';
import { useHistory } from '../runs/history';
import { targetTally } from '../runs/tables';
import ActionButton from '../widgets/ActionButton.vue';
import { useReview } from '../workspace/review';
import { useWorkspace } from '../workspace/workspace';
import { useResults } from './results';
import RunHistory from './RunHistory.vue';
import SimulationView from './SimulationView.vue';
import SweepForm from './SweepForm.vue';
import SweepView from './SweepView.vue';

const workspace = useWorkspace();
const results = useResults();
const history = useHistory();
const jobs = useJobs();
const review = useReview();

results.inView = true;
onUnmounted(() => (results.inView = false));

const open = ref({ settings: false, sweep: false });
const running = computed(() => jobs.active('Run', workspace.id));
const job = computed(() => running.value ?? jobs.active('Sweep', workspace.id));
const problem = computed(() => namesIn(workspace.document).inText(results.problem ?? '') || results.settingsProblem);
const overloaded = computed(() => [...review.loads.values()].some(isOverloaded));
const stale = computed(() => !!results.run && history.isStale(results.run));
/** A stale run may have had other nodes under the same ids. */
const names = computed(() => namesIn(stale.value && results.run ? results.run.document : workspace.document));
const tally = computed(() =>
  results.run?.kind === 'simulation' && !stale.value ? targetTally(results.run.result) : [],
);

const shown = useTemplateRef('shown');
watch(
  () => results.entry?.id,
  () => shown.value?.scrollTo({ top: 0 }),
);
</script>

<template>
  <section class="runs" aria-label="Runs">
    <div class="study-bar">
      <button class="primary" :disabled="!!running || !!problem" @click="results.simulate()">Run</button>
      <button class="quiet" :aria-expanded="open.settings" @click="open.settings = !open.settings">Settings</button>
      <button class="quiet" :aria-expanded="open.sweep" @click="open.sweep = !open.sweep">Sweep</button>
      <JobProgress v-if="job?.state === 'running'" :job="job" />
      <span v-else class="soft"
        >Today’s traffic{{ workspace.document.periods ? ' in its first period' : '' }}, with nothing failed</span
      >
      <span class="study-row study-end"
        ><span v-for="{ text, tone } in tally" :key="text" class="badge" :class="tone">{{ text }}</span></span
      >
    </div>
    <SettingsFields
      v-if="open.settings"
      v-model="results.settings"
      :keys="['duration', 'warmup', 'replications', 'seed', 'precision']"
    />
    <SweepForm v-if="open.sweep" />
    <div v-if="problem || results.readProblem" class="study-bar">
      <p class="note bad" role="alert">{{ problem || results.readProblem }}</p>
      <ActionButton v-if="results.problem && overloaded" action="buy" plain class="primary" />
      <button v-if="results.problem" @click="workspace.screen = 'design'">Edit the scenario</button>
    </div>

    <div v-if="results.entries.length > 0" class="body">
      <div ref="shown" class="study-page shown" role="region" aria-label="Shown run" tabindex="0">
        <p v-if="stale" class="note doubt" role="status">
          Stale: the scenario has changed since these figures were made.
        </p>
        <SimulationView v-if="results.run?.kind === 'simulation'" :simulation="results.run.result" :names />
        <SweepView
          v-else-if="results.run?.kind === 'sweep'"
          :key="results.run.id"
          :sweep="results.run.result"
          :stale="stale"
          :names
        />
      </div>
      <RunHistory />
    </div>
    <div v-else-if="history.loaded" class="study-empty">
      <h2>{{ job ? 'Simulating' : 'No results yet' }}</h2>
      <p v-if="job">You can go on working. The result will be kept here.</p>
      <p v-else>
        Press Run to see how often each buffer overflows and how late the latest packets are. Tailplan chooses how long
        to simulate.
      </p>
    </div>
  </section>
</template>

<style scoped>
.runs {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
}

.body {
  display: flex;
  flex: 1;
  min-height: 0;
}

.shown {
  flex: 1;
  min-width: 0;
  padding: 10px 16px 16px;
  overflow-y: auto;
}
</style>
