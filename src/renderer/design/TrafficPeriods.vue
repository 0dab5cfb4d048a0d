<script setup lang="ts">
import { computed } from 'vue';
import { withValue } from '../../engine/editing/entries';
import { periodsOf, withPeriods } from '../../engine/editing/periods';
import { itemsOf } from '../../engine/editing/spelling';
import ScenarioText from '../widgets/ScenarioText.vue';
import { useNotices } from '../workspace/notices';
import { useWorkspace } from '../workspace/workspace';

const workspace = useWorkspace();
const periods = computed(() => periodsOf(workspace.document));

const name = (text: string) =>
  useNotices().attempt(() =>
    workspace.edit('Change periods', withPeriods(workspace.document, itemsOf(text.normalize()))),
  );

function mark(event: Event): void {
  const { checked } = event.target as HTMLInputElement;
  workspace.edit('Mark demands', withValue(workspace.document, ['estimated'], checked || undefined));
}
</script>

<template>
  <ScenarioText label="Periods, such as noon; evening" :text="periods.join('; ')" @enter="name" />
  <p v-if="periods.length > 1" class="soft">
    Loads here are those of {{ periods[0] }}. Health and Plan judge every period.
  </p>
  <label v-if="periods.length > 0 || workspace.document.estimated !== undefined">
    <input type="checkbox" :checked="workspace.document.estimated === true" @change="mark" />
    Demands are estimated
  </label>
</template>
