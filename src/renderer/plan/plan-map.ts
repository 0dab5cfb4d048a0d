import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import { entriesOf } from '../../engine/editing/entries';
import { readRequirements, writtenRequirements } from '../../engine/editing/requirement-fields';
import { slownessOf } from '../answers/loads';
import { useQuestion } from '../answers/question';
import { call } from '../host';
import { useChoices } from '../requirements/choices';
import { useWorkspace } from '../workspace/workspace';
import { usePlans } from './plans';

export const STATES = { now: 'Now', failure: 'Worst failure', planned: 'Planned' };
export type State = keyof typeof STATES;

/** The loads on Plan's map. Beside a plan they are those of the scenario as it was for that plan. */
export const usePlanMap = defineStore('plan-map', () => {
  const [workspace, plans, choices] = [useWorkspace(), usePlans(), useChoices()];
  const plan = computed(() => (choices.now.question === 'capacity' ? plans.shown : undefined));
  const document = computed(() => plan.value?.document ?? workspace.document);
  const wanted = ref<State>('planned');
  const state = computed({
    get: () => (wanted.value === 'planned' && !plan.value ? 'now' : wanted.value),
    set: (key) => (wanted.value = key),
  });

  const loads = useQuestion('Map', () => {
    const survives = !!readRequirements(writtenRequirements(document.value)).values.failures?.length;
    const options = { now: { years: 0, failures: false }, failure: survives ? {} : { failures: true }, planned: {} }[
      state.value
    ];
    const bought = state.value === 'planned' ? plan.value?.result.changes : undefined;
    const changes = bought?.map(({ site, capacity, members }) => ({ site, capacity, members }));
    const failing = state.value === 'failure' || (state.value === 'planned' && survives);
    const own = document.value;
    return {
      options: [options, changes, plan.value?.result.basis.fingerprint, own.requirements],
      eager: workspace.screen === 'plan' && choices.now.question !== 'compare' && entriesOf(own, 'flows').length > 0,
      slow: failing ? slownessOf(own) : undefined,
      ask: ({ scenario: { id }, confirmed }, listener) =>
        call('plan.loads', { scenario: { id, document: own }, confirmed, options, changes }, listener),
    };
  });

  return { plan, document, state, loads };
});
