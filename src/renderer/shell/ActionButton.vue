<script setup lang="ts">
import { computed } from 'vue';
import { useActions } from './actions';
import { showShortcut } from './keyboard';

const props = defineProps<{ action: string }>();
const actions = useActions();
const found = computed(() => actions.find(props.action));
const title = computed(
  () => `${found.value?.label}${found.value?.shortcut ? ` (${showShortcut(found.value.shortcut)})` : ''}`,
);
</script>

<template>
  <button class="quiet" :title :aria-label="found?.label" :disabled="!found?.enabled" @click="actions.run(action)">
    <slot>{{ found?.label }}</slot>
  </button>
</template>
