<script setup lang="ts">
import { computed } from 'vue';
import type { Changes } from '../../engine/butterfly/study/presets';
import { settingOf, type SettingName } from '../../engine/butterfly/study/settings';
import SettingText from '../studies/SettingText.vue';
import { useExplorer } from './explorer';

const props = defineProps<{
  name: SettingName;
  placeholder?: string;
  /** One that is offered elsewhere. */
  hiddenChoice?: string;
  /** What else an entry changes, and a blank one clears. */
  alongside?: Changes;
}>();
const explorer = useExplorer();
const setting = computed(() => settingOf(props.name));
const choices = computed(() =>
  Object.entries(setting.value.choices ?? {}).filter(([choice]) => choice !== props.hiddenChoice),
);
const fault = computed(() => explorer.problemAt(props.name));
const text = computed(() => {
  const value = explorer.values[props.name];
  if (fault.value && props.name in explorer.settings) return String(explorer.settings[props.name]);
  return value === undefined ? '' : setting.value.spell(value);
});

function enter(typed: string): void {
  const changes = { ...props.alongside, [props.name]: typed };
  const cleared = Object.fromEntries(Object.keys(changes).map((name) => [name, undefined]));
  explorer.change(`Set ${setting.value.label}`, typed === '' ? cleared : changes);
}
</script>

<template>
  <select
    v-if="setting.choices"
    class="setting"
    :value="explorer.values[name]"
    :aria-label="setting.label"
    :aria-invalid="fault !== undefined"
    @change="enter(($event.target as HTMLSelectElement).value)"
  >
    <option v-for="[choice, title] in choices" :key="choice" :value="choice">{{ title }}</option>
  </select>
  <SettingText
    v-else
    :label="setting.label"
    :text
    :fault
    :placeholder="placeholder ?? setting.spell(setting.standard)"
    @enter="enter"
  />
</template>
