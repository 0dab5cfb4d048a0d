<script setup lang="ts">
import type { Drawing } from '../../engine/map/drawing';
import type { LegendEntry } from '../../engine/map/legend';
import { signOutline } from '../../engine/map/signs';
import { outlineOf } from './paths';

defineProps<{ entries: LegendEntry[]; widthOf: Drawing['widthOf']; note?: string }>();
</script>

<template>
  <div class="legend" role="note" aria-label="Legend">
    <span v-for="{ text, tone, sign, capacity } in entries" :key="text">
      <svg class="sample" :class="[tone, sign]" width="22" height="14" aria-hidden="true">
        <path v-if="sign === 'purchase'" class="bought" d="M0 7H22" stroke-width="10" />
        <path class="line" d="M0 7H22" :stroke-width="capacity ? widthOf(capacity) : 3" />
        <path v-if="sign" class="sign" :class="sign" :d="outlineOf(signOutline(sign, { x: 11, y: 7 }, 6))" />
      </svg>
      {{ text }}
    </span>
    <span v-if="note">{{ note }}</span>
  </div>
</template>
