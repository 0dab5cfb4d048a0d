import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import { idsOf } from '../../engine/editing/entries';
import { call } from '../host';
import type { BuildReport } from '../report/export';
import { useWorkspace } from '../workspace/workspace';
import { planOptionsOf } from './asking';
import { readChoices } from './choices';
import { usePlanner } from './planner';

/** What the Plan screen's report is of: the scenario as it is, or as it was for the answer under Capacity. */
export const usePlanReport = defineStore('plan-report', () => {
  const workspace = useWorkspace();
  const planner = usePlanner();
  const plan = computed(() => planner.keptFor('capacity'));
  const differs = computed(() => planner.stalenessOf('capacity') !== undefined);

  /** Once a plan is applied a new one has nothing to buy, so the report that is wanted is that of the plan itself. */
  const asShown = ref(false);
  watch(
    () => plan.value?.applied === workspace.document,
    (applied) => (asShown.value = applied),
    { immediate: true },
  );

  const subject = computed(() => {
    const { document, choices } =
      differs.value && asShown.value && plan.value
        ? plan.value
        : { document: workspace.document, choices: planner.choices };
    const read = readChoices(choices, idsOf(document, 'flows'));
    // Growth's own field is out of sight and has a default, so a slip in it stops nothing.
    const problem = Object.values({ ...read.problems, horizon: undefined }).find(Boolean);
    return { document, problem, options: { ...planOptionsOf(choices, read), horizon: planner.read.horizon } };
  });

  const build: BuildReport = (sections, listener, confirmed) => {
    const { document, problem, options } = subject.value;
    if (problem || workspace.id === undefined) throw new Error(problem);
    return call('plan.report', { scenario: { id: workspace.id, document }, confirmed, sections, options }, listener);
  };

  return { differs, asShown, options: computed(() => subject.value.options), build };
});
