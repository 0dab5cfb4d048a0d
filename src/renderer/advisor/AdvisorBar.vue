<script setup lang="ts">
import { computed, ref } from 'vue';
import { showCount, plural } from '../../engine/base/display';
import { isAlreadyRemoved } from '../../engine/decomposition/screen';
import JobProgress from '../jobs/JobProgress.vue';
import { useJobs } from '../jobs/jobs';
import SettingsFields from '../jobs/SettingsFields.vue';
import ActionButton from '../widgets/ActionButton.vue';
import { useNotices } from '../workspace/notices';
import { useWorkspace } from '../workspace/workspace';
import { useAdvisor } from './advisor';
import ReduceDialog from './ReduceDialog.vue';
import { describeSpeedUp, objectionTo, ownCheck, standingOf } from './standing';

const emit = defineEmits<{ verify: [] }>();
const workspace = useWorkspace();
const advisor = useAdvisor();
const jobs = useJobs();
const { attempt } = useNotices();

const settingsOpen = ref(false);
const job = computed(() => jobs.active('Check', workspace.id));
const foci = computed(() => advisor.outline?.foci ?? []);
const focusIndex = computed({
  get: () => (advisor.focus ? foci.value.indexOf(advisor.focus) : -1),
  set: (index) => advisor.choose({ focus: foci.value[index], ticked: undefined }),
});
const settled = computed(() => !!advisor.advice && !advisor.updating && !advisor.settingsProblem);
const standing = computed(() => advisor.advice && standingOf(advisor.advice));
const emptySet = computed(() => !advisor.advice?.removed.length);
const check = computed(() => advisor.advice && ownCheck(advisor.advice));
const objection = computed(() => advisor.advice && objectionTo(advisor.advice));
const asking = ref(false);
/** A reduced copy's description holds the verdict on what it leaves out. */
const origin = computed(() => {
  const { description } = workspace.document;
  return typeof description === 'string' && advisor.advice?.queues.some(isAlreadyRemoved) ? description : undefined;
});

function create() {
  asking.value = objection.value !== undefined;
  if (!asking.value) void attempt(advisor.createReduced);
}

function verify() {
  emit('verify');
  void advisor.verify();
}
</script>

<template>
  <div class="study-bar">
    <label>
      <span class="soft">Target</span>
      <select v-model="focusIndex" v-memo="[foci, focusIndex]" aria-label="Target">
        <option v-if="focusIndex < 0" :value="-1" disabled>Choose…</option>
        <option v-for="({ kind, id }, i) in foci" :key="i" :value="i">
          {{ kind === 'queue' ? 'Queue' : 'Flow' }} {{ id }}
        </option>
      </select>
    </label>
    <button class="primary" :disabled="!settled || !!job || (!!advisor.ticked && emptySet)" @click="verify">
      Verify
    </button>
    <button class="quiet" :aria-expanded="settingsOpen" @click="settingsOpen = !settingsOpen">Settings</button>
    <JobProgress v-if="job?.state === 'running'" :job="job" />
    <button class="study-end" :disabled="!settled || emptySet" @click="create">Create reduced scenario</button>
  </div>
  <ReduceDialog
    v-if="asking && objection"
    :objection="objection"
    @create="attempt(advisor.createReduced)"
    @close="asking = false"
  />
  <p v-if="origin" class="study-bar soft">{{ origin }}</p>
  <SettingsFields
    v-if="settingsOpen"
    :model-value="advisor.choices?.settings ?? {}"
    :keys="['tolerance', 'floor', 'duration', 'warmup', 'replications', 'seed']"
    @update:model-value="advisor.choose({ settings: $event })"
  />
  <div v-if="advisor.problem || advisor.settingsProblem" class="study-bar">
    <p class="note bad" role="alert">{{ advisor.problem || advisor.settingsProblem }}</p>
    <button v-if="advisor.problem" @click="workspace.screen = 'design'">Edit the scenario</button>
    <ActionButton v-if="advisor.problem?.includes('is overloaded')" action="buy" plain />
  </div>
  <div
    v-else-if="advisor.advice && standing"
    class="study-bar"
    role="status"
    aria-label="Advice"
    :aria-busy="advisor.updating"
  >
    <h2 v-if="emptySet">{{ advisor.ticked ? 'No queue is ticked' : 'No queue can be left out for now' }}</h2>
    <template v-else>
      <h2>
        Leave out {{ showCount(advisor.advice.removed.length) }} of {{ plural(advisor.advice.queues.length, 'queue') }}
      </h2>
      <span v-if="!advisor.updating" class="badge" :class="standing.tone">{{ standing.text }}</span>
      <span
        v-if="!advisor.updating && check?.understates"
        class="badge"
        :class="check.verdict === 'keep' ? 'bad' : 'doubt'"
        >The checked model understates the tail</span
      >
      <span>{{ describeSpeedUp(advisor.advice.speedUp) }}</span>
    </template>
    <span v-if="advisor.updating" class="soft">Updating…</span>
    <span v-else-if="advisor.advice.unneededFlows.length > 0" class="soft">
      {{ plural(advisor.advice.unneededFlows.length, 'flow') }} fewer to measure
    </span>
  </div>
</template>

<style scoped>
h2 {
  font-size: 15px;
}
</style>
