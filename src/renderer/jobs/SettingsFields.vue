<script setup lang="ts">
import { computed } from 'vue';
import HelpTerm from '../widgets/HelpTerm.vue';
import { readSettings, SETTINGS, type SettingKey, type TypedSettings } from './settings';

defineProps<{ keys: SettingKey[] }>();
const typed = defineModel<TypedSettings>({ required: true });
const problems = computed(() => readSettings(typed.value).problems);

function change(key: SettingKey, event: Event) {
  typed.value = { ...typed.value, [key]: (event.target as HTMLInputElement).value };
}
</script>

<template>
  <div class="study-bar" role="group" aria-label="Simulation settings">
    <label v-for="key in keys" :key="key">
      <HelpTerm class="soft" :term="SETTINGS[key].label" />
      <input
        :value="typed[key]"
        :placeholder="SETTINGS[key].usual"
        :aria-invalid="key in problems"
        @input="change(key, $event)"
      />
    </label>
  </div>
</template>

<style scoped>
input {
  width: 82px;
}
</style>
