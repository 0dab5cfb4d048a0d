<script setup lang="ts">
import { SCHEME_NAMES, SCHEMES } from '../../engine/butterfly/model/model';
import type { WinnerMap } from '../../engine/butterfly/model/winner-map';
import { mapKey, SHADES } from '../../engine/butterfly/presentation/map-shading';

defineProps<Pick<WinnerMap, 'saves'>>();
</script>

<template>
  <div class="key" :title="mapKey(saves)">
    <template v-for="scheme in SCHEMES" :key="scheme">
      <span class="soft">{{ SCHEME_NAMES[scheme] }} {{ saves ? 'saves' : 'by' }}</span>
      <span v-for="{ opacity, text } in SHADES" :key="text" class="shade" :class="scheme">
        <i :style="{ opacity }" />{{ text }}
      </span>
    </template>
  </div>
</template>

<style scoped>
div {
  display: grid;
  grid-template-columns: max-content repeat(5, minmax(0, 54px));
  gap: 1px;
  justify-content: center;
  line-height: 15px;
  white-space: nowrap;
}
.soft {
  padding-right: 4px;
  text-align: right;
}
.shade {
  position: relative;
  overflow: hidden;
  isolation: isolate;
  font-size: 10px;
}
i {
  position: absolute;
  z-index: -1;
  inset: 0;
  background: var(--ink);
}
</style>
