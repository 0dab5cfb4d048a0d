<script setup lang="ts">
import { computed } from 'vue';
import { showPercent } from '../../engine/base/display';
import { SCHEME_NAMES, type Scheme } from '../../engine/butterfly/model/model';
import { STANDINGS } from '../../engine/butterfly/presentation/wording';
import type { Changes } from '../../engine/butterfly/study/presets';
import { showPeak } from '../../engine/butterfly/study/quantities';
import { useExplorer } from './explorer';
import SettingField from './SettingField.vue';

const props = defineProps<{ scheme: Scheme }>();
const explorer = useExplorer();
const figures = computed(() => explorer.answer?.comparison[props.scheme]);
const standing = computed(() => figures.value && STANDINGS[figures.value.standing]);
const names = computed(() => [`${props.scheme}Share1`, `${props.scheme}Share2`] as const);
const given = computed(() => names.value.map((name) => explorer.settings[name]));
const fixed = computed(() => given.value.some((share) => share !== undefined));
const together = computed(
  () => explorer.values.split === 'tied' && [undefined, given.value[0]].includes(given.value[1]),
);
const rows = computed(() => (together.value ? ['Each source'] : ['Source 1', 'Source 2']));
const shares = computed(() => figures.value?.shares);

/** Fixing one source's share fixes the other's where it is, as far as `room` allows. */
function otherThan(i: number, room = 1): Changes {
  if (together.value) return { [names.value[1]]: undefined };
  return shares.value ? { [names.value[1 - i]]: Math.min(room, shares.value[1 - i]) } : {};
}

function slide(i: number, event: Event): void {
  const share = (event.target as HTMLInputElement).valueAsNumber;
  explorer.trial = { ...otherThan(i, 1 - share), [names.value[i]]: share };
}

const optimise = () => explorer.change('Optimise shares', { [names.value[0]]: undefined, [names.value[1]]: undefined });
</script>

<template>
  <section class="scheme-card" :class="scheme" :aria-label="SCHEME_NAMES[scheme]">
    <header>
      <h2>{{ SCHEME_NAMES[scheme] }}</h2>
      <span v-if="explorer.answer?.comparison.winner === scheme" class="badge good">Ahead</span>
      <template v-if="figures && standing">
        <strong class="figure study-end">{{ standing.mark }}{{ showPeak(figures.peak) }}</strong>
        <span class="soft" :title="standing.meaning">{{ standing.name }}</span>
      </template>
    </header>
    <p v-if="figures" class="peaks soft figure">
      <template v-if="figures.peaks[0] === figures.peaks[1]">Largest peak rate of each source</template>
      <template v-else>Largest peaks: {{ figures.peaks.map(showPeak).join(' and ') }}</template>
    </p>
    <template v-if="explorer.values.links !== 'wired'">
      <div v-for="(label, i) in rows" :key="label" class="share">
        <span class="soft" aria-hidden="true">{{ label }}</span>
        <input
          type="range"
          min="0"
          :max="together ? 0.5 : 1"
          step="0.001"
          :value="shares?.[i] ?? 0"
          :aria-label="`${SCHEME_NAMES[scheme]}: band for ${label.toLowerCase()}`"
          :aria-valuetext="shares && showPercent(shares[i])"
          @input="slide(i, $event)"
          @change="explorer.keepTrial('Set band share')"
          @pointerup="explorer.keepTrial('Set band share')"
        />
        <SettingField :name="names[i]" :placeholder="shares ? showPercent(shares[i]) : ''" :alongside="otherThan(i)" />
      </div>
      <div class="spread">
        <span class="soft">
          {{ fixed ? 'Fixed' : 'Best' }} shares of the band<template v-if="shares"
            >; the relay has {{ showPercent(shares[2]) }}</template
          >
        </span>
        <button :disabled="!fixed" :aria-label="`Optimise ${scheme}`" @click="optimise">Optimise</button>
      </div>
    </template>
  </section>
</template>

<style scoped>
.peaks {
  margin-top: -4px;
  text-align: right;
}
.share {
  display: grid;
  grid-template-columns: 72px minmax(0, 1fr) 80px;
  gap: 2px 8px;
  align-items: center;
}
input[type='range'] {
  min-height: 24px;
  margin: 0;
  padding: 0;
  accent-color: var(--ink);
}
button {
  width: 80px;
  min-height: 26px;
  padding: 0;
}
</style>
