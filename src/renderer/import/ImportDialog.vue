<script setup lang="ts">
import { computed, useTemplateRef, watch } from 'vue';
import FactList from '../charts/FactList.vue';
import WarningList from '../charts/WarningList.vue';
import ImportField from './ImportField.vue';
import type { Sitting } from './importing';
import PortList from './PortList.vue';
import type { Setting } from './settings';

const props = defineProps<{ sitting: Sitting }>();
const dialog = useTemplateRef<HTMLDialogElement>('dialog');
watch([dialog, () => props.sitting], () => dialog.value?.open || dialog.value?.showModal());

// The dialog opens while the file is read, when Cancel is all that can take the focus. Enter should then import.
const accept = useTemplateRef<HTMLButtonElement>('accept');
const cancel = useTemplateRef<HTMLButtonElement>('cancel');
watch(
  () => props.sitting.asking && !props.sitting.busy,
  () => document.activeElement === cancel.value && accept.value?.focus(),
  { flush: 'post' },
);

const assumptionOf = ({ option }: Setting) => props.sitting.preview?.assumptions.find((made) => made.option === option);
const groups = computed(() => {
  const { preview, importer, options, failure } = props.sitting;
  const offered = preview?.settings ?? (failure ? importer.settings : []);
  const stillSet = importer.settings.filter(
    ({ option }) => options[option] && !offered.some((other) => other.option === option),
  );
  const all = [...offered, ...stillSet];
  const inFront = (setting: Setting) =>
    setting.shown ??
    (failure && setting.isFile ? true : undefined) ??
    options[setting.option] ??
    assumptionOf(setting)?.why ??
    (setting.askedBy && failure?.includes(setting.askedBy));
  return [all.filter(inFront), all.filter((setting) => !inFront(setting))];
});
</script>

<template>
  <dialog ref="dialog" class="sheet" aria-label="Import" @cancel.prevent="sitting.close(false)">
    <h2>{{ sitting.importer.title }}</h2>
    <p v-if="sitting.failure" class="note bad" role="alert">{{ sitting.failure }}</p>
    <FactList
      v-else-if="sitting.asking && sitting.preview"
      :facts="sitting.preview.facts"
      :class="{ stale: sitting.busy }"
    />
    <template v-if="sitting.asking">
      <template v-for="(settings, hidden) in groups" :key="hidden">
        <component :is="hidden ? 'details' : 'div'" v-if="settings.length > 0">
          <summary v-if="hidden" class="soft">More settings</summary>
          <div class="fields">
            <ImportField
              v-for="setting in settings"
              :key="setting.option"
              :setting
              :given="sitting.options[setting.option]"
              :assumption="assumptionOf(setting)"
              @set="sitting.set(setting.option, $event)"
            />
          </div>
        </component>
      </template>
      <PortList v-if="!sitting.failure && sitting.preview?.ports" :ports="sitting.preview.ports" />
      <WarningList v-if="!sitting.failure" :warnings="sitting.preview?.warnings ?? []" />
    </template>
    <div class="buttons">
      <progress v-if="sitting.busy" v-bind="sitting.fraction ? { value: sitting.fraction } : {}" aria-label="Reading" />
      <button ref="cancel" @click="sitting.close(false)">Cancel</button>
      <button
        v-if="sitting.asking"
        ref="accept"
        class="primary"
        :disabled="sitting.busy || sitting.failure !== undefined"
        @click="sitting.close(true)"
      >
        Import
      </button>
    </div>
  </dialog>
</template>

<style scoped>
dialog[open] {
  display: grid;
  gap: 10px;
  width: 580px;
}
.fields {
  display: grid;
  grid-template-columns: 130px minmax(0, 1fr);
  gap: 4px 8px;
  align-items: center;
}
summary {
  margin-bottom: 4px;
  cursor: pointer;
}
.stale {
  opacity: 0.4;
}
dialog.sheet .buttons {
  position: sticky;
  bottom: -16px;
  margin: 0 0 -16px;
  padding: 8px 0 16px;
  background: var(--panel);
}
progress {
  flex: 1;
  align-self: center;
  accent-color: var(--accent);
}
</style>
