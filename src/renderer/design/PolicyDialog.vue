<script setup lang="ts">
import { computed, onMounted, useTemplateRef } from 'vue';
import { listIds } from '../../engine/charts/figure-text';
import { textOf } from '../../engine/editing/entries';
import type { Problem } from '../../engine/editing/entry-problems';
import { classesOf, portsWith } from '../../engine/editing/policies';
import { POLICY_FIELDS } from '../../engine/editing/policy-fields';
import { POLICY_PRESETS } from '../../engine/editing/policy-presets';
import { useWorkspace } from '../workspace/workspace';
import { usePolicies } from './policies';
import PolicyClasses from './PolicyClasses.vue';
import PolicyField from './PolicyField.vue';
import { titleOf } from './titles';

const workspace = useWorkspace();
const policies = usePolicies();
const dialog = useTemplateRef<HTMLDialogElement>('dialog');
onMounted(() => dialog.value?.showModal());

const ports = computed(() =>
  portsWith(workspace.document, textOf(policies.policy?.id)).map(({ list, entry }) => titleOf(list, entry)),
);

function told({ place: [, , ...within], reason }: Problem): string {
  const [, place] = within;
  const owner = typeof place === 'number' ? classesOf(policies.policy ?? {}).at(place) : undefined;
  const steps = within.slice(owner ? 2 : 0).join(' ');
  const where = [owner && `Class ${textOf(owner.id)}`, steps].filter(Boolean).join(', ');
  return where ? `${where}: ${reason}` : reason;
}
</script>

<template>
  <dialog ref="dialog" class="sheet" aria-label="Policies" @close="policies.open = false">
    <h2>Policies</h2>
    <div class="columns">
      <nav aria-label="Policies">
        <button
          v-for="(each, i) in policies.all"
          :key="i"
          class="quiet"
          :aria-pressed="i === policies.index"
          @click="policies.show(i)"
        >
          {{ textOf(each.id) || 'Unnamed' }}
        </button>
        <h3 class="soft">Add a policy</h3>
        <button
          v-for="preset in POLICY_PRESETS"
          :key="preset.id"
          class="quiet preset"
          :title="preset.note"
          @click="policies.add(preset)"
        >
          + {{ preset.name }}
        </button>
      </nav>
      <section v-if="policies.policy" :key="policies.index" aria-label="Policy">
        <div class="head">
          <label v-for="field in POLICY_FIELDS" :key="field.label" :title="field.hint">
            <span class="soft">{{ field.label }}</span>
            <PolicyField :field :entry="policies.policy" :label="field.label" />
          </label>
          <button class="quiet" @click="policies.replace('Delete policy')">Delete policy</button>
        </div>
        <p class="soft">
          {{
            ports.length > 0
              ? `Runs on: ${listIds(ports, 4)}`
              : 'No port runs it yet. Select a link, and choose it under Policy.'
          }}
        </p>
        <PolicyClasses :policy="policies.policy" />
        <p v-if="policies.refusal" class="note bad" role="alert">{{ policies.refusal }}</p>
        <p v-for="(problem, i) in policies.problems" :key="i" class="note bad" role="alert">{{ told(problem) }}</p>
      </section>
      <section v-else>
        <p>
          A policy tells a port which traffic goes first, how the rest share, and what to drop. Start from one of these.
        </p>
        <p v-for="{ name, note } in POLICY_PRESETS" :key="name">
          <strong>{{ name }}.</strong> <span class="soft">{{ note }}</span>
        </p>
      </section>
    </div>
    <div class="buttons"><button class="primary" @click="dialog?.close()">Done</button></div>
  </dialog>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: 190px minmax(0, 720px);
  gap: 16px;
  min-height: 260px;
}
nav,
section {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 2px;
  align-content: start;
}
section {
  gap: 8px;
}
nav button {
  overflow: hidden;
  text-align: left;
  text-overflow: ellipsis;
}
h3 {
  padding: 8px 10px 0;
  font-size: 12px;
}
.preset {
  font-weight: 400;
}
.head,
label {
  display: flex;
  gap: 8px;
  align-items: center;
  white-space: nowrap;
}
.head button {
  margin-left: auto;
}
</style>
