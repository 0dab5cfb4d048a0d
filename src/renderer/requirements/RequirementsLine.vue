<script setup lang="ts">
import { describeRequirements } from '../../engine/planning/answers/requirements';
import { useWorkspace } from '../workspace/workspace';
import { useRequirements } from './requirements';

const workspace = useWorkspace();
const requirements = useRequirements();
</script>

<template>
  <p class="line soft">
    {{ describeRequirements(requirements.values) }}.
    <button class="quiet" aria-label="Edit the requirements" @click="workspace.screen = 'requirements'">Edit</button>
  </p>
</template>

<style scoped>
.line {
  flex: 1 1 300px;
  font-size: 12px;
}
button {
  min-height: 24px;
  padding: 0 4px;
  color: var(--accent);
}
</style>
