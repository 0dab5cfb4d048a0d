<script setup lang="ts">
import { computed, inject } from 'vue';
import { showShortcut } from './keyboard';
import { ACTIONS } from './offered-actions';

const props = defineProps<{
  action: string;
  /** An ordinary button that goes by its own text, and not one of a toolbar. */
  plain?: boolean;
}>();
const actions = inject(ACTIONS);
const found = computed(() => actions?.find(props.action));
const title = computed(
  () => `${found.value?.label}${found.value?.shortcut ? ` (${showShortcut(found.value.shortcut)})` : ''}`,
);
</script>

<template>
  <button
    :class="{ quiet: !plain }"
    :title
    :aria-label="plain ? undefined : found?.label"
    :disabled="!found?.enabled"
    @click="actions?.run(action)"
  >
    <slot>{{ found?.label }}</slot>
  </button>
</template>
