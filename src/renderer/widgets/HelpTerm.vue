<script setup lang="ts">
import { computed } from 'vue';
import { termCalled } from './terms';

/** A word that the glossary does not have is shown plain. */
const props = defineProps<{ term: string }>();
const line = computed(() => termCalled(props.term)?.line);
</script>

<template>
  <span :class="{ term: line }" :title="line"
    ><slot>{{ term }}</slot></span
  >
</template>

<style scoped>
.term {
  text-decoration: underline dotted var(--line-strong);
  text-underline-offset: 3px;
  cursor: help;
}
</style>
