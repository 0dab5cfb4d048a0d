<script setup lang="ts">
import type { SectionChoice } from '../../engine/document/choices';
import type { BuildReport } from './export';
import ExportDialog from './ExportDialog.vue';

defineProps<{
  /** The report's title, until the user changes it. */
  title: string;
  sections: readonly SectionChoice[];
  build: BuildReport;
  disabled?: boolean;
}>();
const open = defineModel<boolean>('open', { default: false });
</script>

<template>
  <span>
    <button :disabled @click="open = true">Report…</button>
    <ExportDialog v-if="open" :title :sections :build @close="open = false" />
  </span>
</template>
