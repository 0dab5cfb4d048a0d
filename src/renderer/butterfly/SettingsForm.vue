<script setup lang="ts">
import { computed } from 'vue';
import { describeTarget } from '../../engine/butterfly/presentation/wording';
import { useExplorer } from './explorer';
import { formOf } from './form';
import SettingField from './SettingField.vue';

const explorer = useExplorer();
const groups = computed(() => formOf(explorer.values));
</script>

<template>
  <aside class="settings-pane" aria-label="Settings">
    <section v-for="({ title, rows }, i) in groups" :key="title">
      <h2>{{ title }}</h2>
      <div v-for="{ label, names } in rows" :key="label" class="settings-row" :class="{ pair: names.length > 1 }">
        <span class="soft" aria-hidden="true">{{ label }}</span>
        <SettingField v-for="name in names" :key="name" :name />
      </div>
      <p v-if="i === 0 && explorer.answer" class="soft">{{ describeTarget(explorer.answer.model) }}</p>
    </section>
  </aside>
</template>
