<script setup lang="ts">
import { computed } from 'vue';
import { withValue } from '../../engine/editing/entries';
import { FAILURE_KINDS, type FailureKind } from '../../engine/scenario/requirements';
import HelpTerm from '../widgets/HelpTerm.vue';
import { useRequirements } from './requirements';

const NAMES: Record<FailureKind, string> = {
  links: 'Links',
  nodes: 'Nodes',
  risks: 'Shared risks',
  members: 'Bundle members',
};

const requirements = useRequirements();

function keep(kinds: readonly FailureKind[]): void {
  const named = FAILURE_KINDS.filter((kind) => kinds.includes(kind));
  void requirements.write('Set failures', withValue(requirements.written, ['failures'], named[0] && named));
}

const kinds = computed({ get: () => requirements.values.failures ?? [], set: keep });
const any = computed({ get: () => requirements.survives, set: (on) => keep(on ? FAILURE_KINDS : []) });
</script>

<template>
  <label><input v-model="any" type="checkbox" />Under any single failure</label>
  <div class="kinds" role="group" aria-label="Kinds of failure">
    <label v-for="(name, kind) in NAMES" :key="kind">
      <input v-model="kinds" type="checkbox" :value="kind" /><HelpTerm :term="name" />
    </label>
  </div>
  <p v-if="requirements.faults.failures" class="note bad" role="alert">Failures: {{ requirements.faults.failures }}</p>
</template>

<style scoped>
label {
  display: flex;
  gap: 4px;
  align-items: center;
}
.kinds {
  display: flex;
  flex-wrap: wrap;
  gap: 4px 12px;
  padding-left: 24px;
}
</style>
