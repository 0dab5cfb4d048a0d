<script setup lang="ts">
import { useId } from 'vue';
import ScenarioText from '../widgets/ScenarioText.vue';
import './settings.css';

defineOptions({ inheritAttrs: false });
defineProps<{ label: string; text: string; fault?: string }>();
defineEmits<{ enter: [text: string] }>();
const id = useId();
</script>

<template>
  <ScenarioText
    v-bind="$attrs"
    class="setting figure"
    :label
    :text
    :aria-invalid="fault !== undefined"
    :aria-describedby="fault && id"
    autocomplete="off"
    @enter="$event === text || $emit('enter', $event)"
  />
  <p v-if="fault" :id class="setting-fault">{{ fault }}</p>
</template>
