<script setup lang="ts">
import { capitalised } from '../../engine/planning/answers/wording';
import type { RemedyKind } from '../../engine/remedies/configuration';
import { describeChange } from '../../engine/remedies/words';
import { useNotices } from '../workspace/notices';
import { usePlans } from './plans';

const NAMES: Record<RemedyKind, string> = { priority: 'priority', 'fq-codel': 'FQ-CoDel', buffer: 'smaller buffer' };
const plans = usePlans();
const { attempt } = useNotices();
</script>

<template>
  <button
    v-for="remedy in plans.kept?.result.remedies"
    :key="remedy.kind"
    :title="capitalised(describeChange(remedy))"
    :disabled="!!plans.staleness"
    @click="attempt(() => plans.apply(remedy))"
  >
    Apply {{ NAMES[remedy.kind] }}
  </button>
</template>
