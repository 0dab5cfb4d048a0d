<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { showRate } from '../../engine/base/display';
import { rate } from '../../engine/base/fields';
import { toBitsPerSecond } from '../../engine/base/units';
import type { Queue } from '../../engine/network/topology';
import { useAdvisor } from './advisor';
import { sameFocus } from './choices';

const STEP = 1.25;

const props = defineProps<{ queue: Queue }>();
const advisor = useAdvisor();
const capacity = computed(() => toBitsPerSecond(props.queue.capacity));
const asFocus = computed(() => ({ kind: 'queue' as const, id: props.queue.id }));
const typed = ref('');
const problem = ref('');
watch([capacity, () => props.queue.id], () => ([typed.value, problem.value] = [showRate(capacity.value), '']), {
  immediate: true,
});

function commit() {
  problem.value = rate.safeParse(typed.value).error?.issues[0].message ?? '';
  if (!problem.value) advisor.setCapacity(typed.value.trim());
}
</script>

<template>
  <div class="study-bar" role="group" aria-label="Picked queue">
    <strong :title="queue.id">{{ queue.id }}</strong>
    <label :title="queue.site.list === 'links' ? 'A two-way link has one capacity for both directions' : undefined">
      <span class="soft">Capacity</span>
      <input v-model="typed" :aria-invalid="!!problem" @change="commit" />
    </label>
    <button aria-label="Less capacity" @click="advisor.setCapacity(showRate(capacity / STEP))">−</button>
    <button aria-label="More capacity" @click="advisor.setCapacity(showRate(capacity * STEP))">+</button>
    <button
      v-if="!queue.removed && !sameFocus(asFocus, advisor.focus)"
      class="quiet"
      @click="advisor.choose({ focus: asFocus, ticked: undefined })"
    >
      Make target
    </button>
    <p v-if="problem" class="note bad" role="alert">{{ problem }}</p>
  </div>
</template>

<style scoped>
.study-bar {
  gap: 4px;
  padding-block: 4px;
}

button {
  padding: 0 7px;
}

strong {
  flex: 1;
  min-width: 40px;
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}

input {
  width: 96px;
}

.study-bar > .note {
  flex-basis: 100%;
}
</style>
