<script setup lang="ts">
import { computed, nextTick, useTemplateRef } from 'vue';
import { useExplorer } from './explorer';

const props = defineProps<{ tabs: string[]; notes: string[] }>();
const explorer = useExplorer();
const panel = useTemplateRef('panel');
const tab = computed(() => (props.tabs.includes(explorer.tab) ? explorer.tab : props.tabs[0]));

async function show(name: string): Promise<void> {
  explorer.tab = name;
  await nextTick();
  panel.value?.scrollIntoView();
}
defineExpose({ show });
</script>

<template>
  <ul class="points soft small">
    <li v-for="note in notes" :key="note">{{ note }}</li>
  </ul>
  <div ref="panel" class="study-page details">
    <div role="tablist" aria-label="Details">
      <button
        v-for="name in tabs"
        :key="name"
        class="quiet"
        role="tab"
        :aria-selected="tab === name"
        @click="explorer.tab = name"
      >
        {{ name }}
      </button>
    </div>
    <slot :tab />
  </div>
</template>

<style scoped>
.details {
  min-height: calc(100vh - 140px);
  padding-top: 6px;
  border-top: 1px solid var(--line);
  /* Laying out its tables while they are out of sight would slow a drag. */
  content-visibility: auto;
  contain-intrinsic-size: auto 600px;
}
</style>
