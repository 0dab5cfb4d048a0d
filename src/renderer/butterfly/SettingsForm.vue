<script setup lang="ts">
import { computed } from 'vue';
import { describeSizingTarget } from '../../engine/butterfly/presentation/sizing-wording';
import { describeTarget } from '../../engine/butterfly/presentation/wording';
import { SIDES } from '../../engine/butterfly/study/streams';
import { useExplorer } from './explorer';
import { formOf } from './form';
import SettingField from './SettingField.vue';
import { useSizer } from './sizer';
import SourceForm from './SourceForm.vue';

const [explorer, sizer] = [useExplorer(), useSizer()];
const groups = computed(() => formOf(explorer.values));
const byTheta = computed(() => explorer.values.target === 'theta');
const meaning = computed(() =>
  sizer.question ? describeSizingTarget(sizer.question) : explorer.answer && describeTarget(explorer.answer.model),
);
</script>

<template>
  <aside class="settings-pane" aria-label="Settings">
    <template v-for="({ title, rows }, i) in groups" :key="title">
      <section>
        <h2>{{ title }}</h2>
        <div v-for="{ label, names } in rows" :key="label" class="settings-row" :class="{ pair: names.length > 1 }">
          <span class="soft" aria-hidden="true">{{ label }}</span>
          <SettingField v-for="name in names" :key="name" :name :hidden-choice="byTheta ? undefined : 'theta'" />
        </div>
        <template v-if="i === 0">
          <p v-if="meaning" class="soft">{{ meaning }}</p>
          <details :open="byTheta">
            <summary class="soft">Decay rate θ</summary>
            <label class="soft">
              <input
                type="checkbox"
                :checked="byTheta"
                @change="explorer.change('Set Target', { target: byTheta ? 'buffer' : 'theta' })"
              />
              Give the target as θ
            </label>
            <div v-if="byTheta" class="settings-row">
              <span class="soft" aria-hidden="true">θ per bit</span>
              <SettingField name="theta" />
            </div>
          </details>
        </template>
      </section>
      <template v-if="i === 0 && explorer.values.question === 'size'">
        <SourceForm v-for="side in SIDES" :key="side" :side />
      </template>
    </template>
  </aside>
</template>

<style scoped>
label {
  display: flex;
  gap: 4px;
  align-items: center;
}
:deep(details .settings-row) {
  margin-top: 4px;
}
</style>
