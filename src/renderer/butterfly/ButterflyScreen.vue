<script setup lang="ts">
import { SCHEMES } from '../../engine/butterfly/model/model';
import { SCHEME_COLOURS } from '../../engine/butterfly/presentation/plots';
import { PRESETS, type PresetName } from '../../engine/butterfly/study/presets';
import { SETTINGS } from '../../engine/butterfly/study/settings';
import { PALETTES } from '../../engine/charts/theme';
import '../charts/study.css';
import '../studies/settings.css';
import './butterfly.css';
import { useExplorer } from './explorer';
import PeaksPage from './PeaksPage.vue';
import SettingsForm from './SettingsForm.vue';
import SizingPage from './SizingPage.vue';

const explorer = useExplorer();
const INKS = Object.entries(PALETTES).flatMap(([theme, palette]) =>
  SCHEMES.map((scheme) => ({ [`--${scheme}-${theme}`]: palette[SCHEME_COLOURS[scheme]] })),
);
const valueOf = (event: Event) => (event.target as HTMLSelectElement).value;
</script>

<template>
  <div class="study butterfly" :style="INKS">
    <div class="study-bar">
      <select aria-label="Question" :value="explorer.values.question" @change="explorer.ask(valueOf($event))">
        <option v-for="(title, name) in SETTINGS.question.choices" :key="name" :value="name">{{ title }}</option>
      </select>
      <label>
        Preset
        <select :value="explorer.preset ?? ''" @change="explorer.startFrom(valueOf($event) as PresetName)">
          <option v-if="!explorer.preset" value="" disabled>Your own</option>
          <option v-for="({ title }, name) in PRESETS" :key="name" :value="name">{{ title }}</option>
        </select>
      </label>
      <span id="butterfly-actions" class="study-row study-end" />
    </div>
    <div class="settings-and-page">
      <SettingsForm />
      <SizingPage v-if="explorer.values.question === 'size'" />
      <PeaksPage v-else />
    </div>
  </div>
</template>
