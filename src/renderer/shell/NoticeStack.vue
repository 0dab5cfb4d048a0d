<script setup lang="ts">
import { useNotices, type Notice } from '../workspace/notices';

const notices = useNotices();

function act(notice: Notice): void {
  notices.dismiss(notice);
  void notices.attempt(() => notice.action?.run());
}
</script>

<template>
  <section class="notices" aria-label="Notices" aria-live="polite">
    <div
      v-for="notice in notices.shown"
      :key="notice.text"
      class="note"
      :class="notice.tone"
      :role="notice.tone === 'bad' ? 'alert' : undefined"
    >
      <p>{{ notice.text }}</p>
      <button v-if="notice.action" @click="act(notice)">{{ notice.action.label }}</button>
      <button class="quiet" aria-label="Dismiss" @click="notices.dismiss(notice)">×</button>
    </div>
  </section>
</template>

<style scoped>
.notices {
  position: fixed;
  bottom: 44px;
  left: 50%;
  z-index: 20;
  display: grid;
  gap: 6px;
  max-width: 600px;
  transform: translateX(-50%);
}
.note {
  display: flex;
  gap: 8px;
  align-items: center;
  border: 1px solid var(--line);
  box-shadow: var(--shadow);
}
p {
  flex: 1;
}
</style>
