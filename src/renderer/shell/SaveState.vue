<script setup lang="ts">
import { computed } from 'vue';
import { useWorkspace } from '../workspace/workspace';

const workspace = useWorkspace();
const state = computed(() =>
  workspace.saveFailure ? 'Not saved' : workspace.saving ? 'Saving…' : workspace.typing ? 'Editing…' : 'Saved',
);
</script>

<template>
  <span role="status" aria-label="Save state" :class="workspace.saveFailure ? 'badge bad' : 'soft'">{{ state }}</span>
</template>
