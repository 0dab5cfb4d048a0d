<script setup lang="ts">
import { computed } from 'vue';
import { listIds } from '../../engine/charts/figure-text';
import { textOf, type Entry } from '../../engine/editing/entries';
import { applies } from '../../engine/editing/field-table';
import { classesOf, flowsByClass, withNewClass } from '../../engine/editing/policies';
import { CLASS_FIELDS, DROPPING_FIELDS } from '../../engine/editing/policy-fields';
import { useWorkspace } from '../workspace/workspace';
import { usePolicies } from './policies';
import PolicyField from './PolicyField.vue';

const props = defineProps<{ policy: Entry }>();
const workspace = useWorkspace();
const policies = usePolicies();

const rows = computed(() => {
  const flows = flowsByClass(workspace.document, props.policy);
  return classesOf(props.policy).map((entry, place) => ({
    entry,
    name: textOf(entry.id),
    flows: flows[place],
    more: DROPPING_FIELDS.filter((field) => applies(field, entry)),
  }));
});
</script>

<template>
  <table aria-label="Classes">
    <thead>
      <tr>
        <th v-for="{ label, hint } in CLASS_FIELDS" :key="label" class="soft" :title="hint" :data-heading="label">
          {{ label }}
        </th>
        <td class="end" />
      </tr>
    </thead>
    <tbody v-for="({ entry, name, flows, more }, place) in rows" :key="place">
      <tr>
        <td v-for="field in CLASS_FIELDS" :key="field.label">
          <PolicyField v-if="applies(field, entry)" :field :entry :place :label="`${field.label} of ${name}`" />
        </td>
        <td>
          <button
            class="quiet"
            :aria-label="`Delete class ${name}`"
            :disabled="rows.length === 1"
            @click="policies.removeClass(place)"
          >
            ×
          </button>
        </td>
      </tr>
      <tr>
        <td :colspan="CLASS_FIELDS.length">
          <div class="more">
            <span class="flows soft">
              {{ flows.length > 0 ? `Flows: ${listIds(flows, 4)}` : 'No flow has this class yet' }}
            </span>
            <label v-for="field in more" :key="field.label" :title="field.hint">
              <span class="soft">{{ field.label }}</span>
              <PolicyField :field :entry :place :label="`${field.label} of ${name}`" />
            </label>
          </div>
        </td>
      </tr>
    </tbody>
  </table>
  <p class="more">
    <button @click="policies.replace('Add class', withNewClass(policy))">Add class</button>
    <span class="soft">A flow’s Class puts it in one of these. Any other flow takes the last.</span>
  </p>
</template>

<style scoped>
table {
  width: 100%;
  border-collapse: collapse;
  font-size: 12px;
  table-layout: fixed;
}
th {
  font-weight: 500;
  text-align: left;
}
td {
  padding: 4px 4px 0 0;
}
tbody {
  border-bottom: 1px solid var(--line);
}
th:is([data-heading='Priority'], [data-heading='Weight']) {
  width: 60px;
}
.end {
  width: 32px;
}
.more,
label {
  display: flex;
  gap: 8px;
  align-items: center;
  font-size: 12px;
}
.more {
  padding-bottom: 4px;
}
.flows {
  flex: 1;
  overflow-wrap: anywhere;
}
label {
  gap: 4px;
}
label > :last-child {
  width: 80px;
}
</style>
