<script setup lang="ts">
import NetworkCanvas from '../canvas/NetworkCanvas.vue';
</script>

<template>
  <NetworkCanvas readonly />
</template>
