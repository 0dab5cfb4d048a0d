<script setup lang="ts">
defineProps<{ warnings: string[] }>();
</script>

<template>
  <ul v-if="warnings.length > 0" class="note doubt" aria-label="Warnings">
    <li v-for="warning in new Set(warnings)" :key="warning">{{ warning }}</li>
  </ul>
</template>

<style scoped>
ul.note {
  margin: 0;
  padding-left: 26px;
}
</style>
