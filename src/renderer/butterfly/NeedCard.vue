<script setup lang="ts">
import { computed } from 'vue';
import { showPercent } from '../../engine/base/display';
import { SCHEME_NAMES, type Scheme } from '../../engine/butterfly/model/model';
import { describePlace, givenFor, NOT_CONFIRMED, showNeed } from '../../engine/butterfly/presentation/sizing-wording';
import type { SizingQuestion } from '../../engine/butterfly/sizing/question';
import type { Sizing } from '../../engine/butterfly/sizing/sizing';
import { useExplorer } from './explorer';
import { useSizer } from './sizer';

const props = defineProps<{ scheme: Scheme; question: SizingQuestion; sizing: Sizing }>();
const [explorer, sizer] = [useExplorer(), useSizer()];
const own = computed(() => props.sizing[props.scheme]);
const shares = computed(() => (props.sizing.by === 'band' ? own.value.shares : undefined) ?? own.value.sharesAtPower);
const best = computed(() => sizer.places?.best[props.scheme]);
</script>

<template>
  <section class="scheme-card" :class="scheme" :aria-label="SCHEME_NAMES[scheme]">
    <header>
      <h2>{{ SCHEME_NAMES[scheme] }}</h2>
      <span v-if="sizing.winner === scheme" class="badge good">Needs less {{ sizing.by }}</span>
      <span v-if="!own.confirmed" class="badge doubt">{{ NOT_CONFIRMED }}</span>
      <span class="badge study-end" :class="own.fits ? 'good' : 'bad'">{{ own.fits ? 'Fits' : 'Does not fit' }}</span>
    </header>
    <p v-for="goal in ['band', 'power'] as const" :key="goal" class="spread">
      <span class="soft">Least {{ goal }}, {{ givenFor(question, goal) }}</span>
      <component :is="goal === question.goal ? 'strong' : 'span'" class="figure">
        {{ showNeed(own, goal, own.confirmed) }}
      </component>
    </p>
    <p v-if="shares" class="spread">
      <span class="soft">Shares of source 1, source 2, relay</span>
      <span class="figure">{{ shares.map((share) => showPercent(share, 2)).join(', ') }}</span>
    </p>
    <p v-if="best" class="spread" :class="{ stale: sizer.placesStale }">
      <span class="soft" :title="describePlace(best)">
        <span class="mark" aria-hidden="true">◆</span> Best place for the relay:
        {{ showNeed(best, question.goal, own.confirmed) }}</span
      >
      <button
        :disabled="sizer.placesStale"
        :aria-label="`Move there, for ${scheme}`"
        @click="explorer.change('Move relay', { x3: best.x, y3: best.y })"
      >
        Move there
      </button>
    </p>
  </section>
</template>

<style scoped>
.mark {
  color: var(--ink);
}
.figure,
button {
  flex: none;
}
button {
  min-height: 26px;
}
</style>
