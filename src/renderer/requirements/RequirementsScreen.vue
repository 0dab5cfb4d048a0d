<script setup lang="ts">
import { computed, ref } from 'vue';
import { idsOf } from '../../engine/editing/entries';
import { growthField, REQUIREMENT_FIELDS as FIELDS } from '../../engine/editing/requirement-fields';
import { describeRequirements } from '../../engine/planning/answers/requirements';
import '../charts/study.css';
import HelpTerm from '../widgets/HelpTerm.vue';
import { useWorkspace } from '../workspace/workspace';
import FailureKinds from './FailureKinds.vue';
import PriceList from './PriceList.vue';
import RequirementField from './RequirementField.vue';
import { useRequirements } from './requirements';
import TargetList from './TargetList.vue';

const MOST_FLOWS = 300;
const workspace = useWorkspace();
const requirements = useRequirements();
const byFlow = ref(false);
const flows = computed(() => idsOf(workspace.document, 'flows'));
const ownRates = computed(() => requirements.values.growth?.flows.length ?? 0);
const usualRate = computed(() => FIELDS.growth.read(requirements.written) || '0');
</script>

<template>
  <section class="study" aria-label="Requirements">
    <div class="study-bar">
      <p class="summary" role="status" aria-label="In force">{{ describeRequirements(requirements.values) }}.</p>
      <button @click="workspace.screen = 'health'">See what is at risk</button>
    </div>
    <div :key="workspace.id" class="columns">
      <div>
        <section aria-label="Loads">
          <h2>How full may a link be?</h2>
          <RequirementField :field="FIELDS.maxLoad" />
          <RequirementField :field="FIELDS.maxLoadInFailure" />
        </section>
        <section aria-label="Failures">
          <h2>What must the network survive?</h2>
          <FailureKinds />
        </section>
        <section aria-label="Growth">
          <h2>For how long?</h2>
          <RequirementField :field="FIELDS.growth" />
          <RequirementField :field="FIELDS.years" :placeholder="requirements.written.growth ? '1' : 'today'" />
          <p v-if="requirements.values.years && !requirements.written.growth" class="note doubt">
            To look ahead, give a yearly growth too.
          </p>
          <details :open="byFlow" @toggle="byFlow = ($event.target as HTMLDetailsElement).open">
            <summary>Growth by flow{{ ownRates > 0 ? ` (${ownRates})` : '' }}</summary>
            <div v-if="byFlow" class="flows" role="group" aria-label="Growth by flow, % a year">
              <RequirementField
                v-for="id in flows.slice(0, MOST_FLOWS)"
                :key="id"
                :field="growthField(id)"
                :placeholder="usualRate"
                quiet
              />
              <p v-if="flows.length > MOST_FLOWS" class="soft">The other flows take the common rate.</p>
            </div>
          </details>
        </section>
        <section aria-label="Targets">
          <h2>How rare must delay and loss be?</h2>
          <p class="soft">
            A mean load hides bursts. A <HelpTerm term="target" /> bounds the share of packets that are late or lost.
          </p>
          <TargetList />
        </section>
      </div>
      <section aria-label="Price list">
        <h2>What can be bought?</h2>
        <p class="soft">
          A speed and its cost on each line, or two columns pasted from a spreadsheet. With no list, any capacity can be
          bought.
        </p>
        <PriceList />
        <RequirementField :field="FIELDS.currency" />
        <RequirementField :field="FIELDS.bundle" />
      </section>
    </div>
  </section>
</template>

<style scoped>
.summary {
  flex: 1;
}
.columns {
  display: grid;
  grid-template-columns: minmax(0, 620px) minmax(0, 520px);
  gap: 0 40px;
  align-items: start;
  padding: 0 20px 20px;
  overflow-y: auto;
}
.columns section,
.flows {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 6px;
  padding-top: 16px;
}
.flows {
  max-height: 30vh;
  padding-top: 6px;
  overflow-y: auto;
}
h2 {
  font-size: 14px;
}
</style>
