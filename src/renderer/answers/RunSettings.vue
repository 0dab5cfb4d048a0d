<script setup lang="ts">
import SettingsFields from '../jobs/SettingsFields.vue';
import { useChoices } from '../requirements/choices';

defineProps<{ open: boolean }>();
const choices = useChoices();
</script>

<template>
  <SettingsFields
    v-if="open || choices.problem"
    :model-value="choices.now.settings"
    :keys="['duration', 'warmup', 'replications', 'seed']"
    @update:model-value="choices.choose({ settings: $event })"
  />
  <div v-if="choices.problem" class="study-bar">
    <p class="note bad" role="alert">{{ choices.problem }}</p>
  </div>
</template>
