import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { entriesOf } from '../../engine/editing/entries';
import { namesIn } from '../../engine/editing/names';
import type { Finding } from '../../engine/judging/finding';
import { MOST_EFFORT } from '../../engine/judging/settings';
import { LONGER } from '../../engine/planning/answers/doubts';
import { horizonOf } from '../../engine/planning/answers/requirements';
import { risksOf } from '../../engine/planning/answers/risks';
import { slownessOf } from '../answers/loads';
import { useQuestion, type Study } from '../answers/question';
import { call } from '../host';
import type { Listener } from '../host/transport';
import { useChoices } from '../requirements/choices';
import { useRequirements } from '../requirements/requirements';
import { useWorkspace } from '../workspace/workspace';

export const VIEWS = { risks: 'At risk', dates: 'Dates', runs: 'Runs' };

/** A target as a file would give it. Its backlog is already in bytes. */
const asWritten = ({ target }: Finding) => ({ ...target, backlogTime: undefined });

/** What is at risk in one state of the open scenario: with or without a failure, in some year. */
export const useHealth = defineStore('health', () => {
  const [workspace, requirements, choices] = [useWorkspace(), useRequirements(), useChoices()];
  const view = ref<keyof typeof VIEWS>('risks');
  const idle = computed(() => entriesOf(workspace.document, 'flows').length === 0);
  const shown = computed(() => workspace.screen === 'health' && view.value === 'risks' && !idle.value);

  /** Until the planner chooses, the state is the one that the requirements name. */
  const chosen = shallowRef<{ failing?: boolean; years?: number }>({});
  const picked = ref<string>();
  watch([() => workspace.id, () => JSON.stringify(requirements.written)], () => (chosen.value = {}));
  watch([() => workspace.id, () => workspace.fingerprint], () => (picked.value = undefined));
  const failing = computed(() => chosen.value.failing ?? requirements.survives);
  const years = computed(() => chosen.value.years ?? horizonOf(requirements.values));
  const state = computed(() => ({
    years: years.value,
    failures: failing.value && requirements.survives ? undefined : failing.value,
  }));

  const loads = useQuestion('Loads', () => ({
    options: state.value,
    eager: shown.value,
    slow: failing.value ? slownessOf(workspace.document) : undefined,
    ask: (study, listener) => call('plan.loads', { ...study, options: state.value }, listener),
  }));

  const judging = computed(() => ({ ...choices.run, ...state.value }));
  async function timed(study: Study, listener: Listener, options = judging.value) {
    const began = performance.now();
    const result = await call('plan.check', { ...study, options }, listener);
    const longer: Partial<Record<number, { effort: number; seconds: number }>> = {};
    return { ...result, longer, seconds: (performance.now() - began) / 1000 };
  }

  /** Judges one target, which need not be among the scenario's, in the state on show. */
  const judgeAlone = (target: object, { scenario, confirmed }: Study, listener: Listener, options = judging.value) =>
    timed(
      { scenario: { ...scenario, document: { ...scenario.document, targets: [target] } }, confirmed },
      listener,
      options,
    );

  const check = useQuestion('Verdicts', () => {
    if (entriesOf(workspace.document, 'targets').length === 0 || choices.problem) return undefined;
    const options = judging.value;
    return { options, eager: shown.value && !!loads.answer, ask: (study, listener) => timed(study, listener, options) };
  });

  /** How a longer run of one target would go, unless it has had the longest. */
  function longerRun(place: number) {
    const before = check.answer;
    const { effort: last = 1, seconds = before?.seconds ?? 0 } = before?.longer[place] ?? {};
    const effort = LONGER * last;
    if (!before || effort > MOST_EFFORT) return undefined;
    const { duration, seed = 1 } = judging.value;
    // On fresh random numbers, so that the new figure does not lean on the one that was in doubt.
    const options = {
      ...judging.value,
      seed: (seed + effort) % 2 ** 32,
      ...(duration ? { duration: effort * duration } : { effort }),
    };
    const ask = async (study: Study, listener: Listener) => {
      const found = await judgeAlone(asWritten(before.targets[place]), study, listener, options);
      const targets = before.targets.with(place, { ...found.targets[0], target: before.targets[place].target });
      return { ...before, targets, longer: { ...before.longer, [place]: { effort, seconds: found.seconds } } };
    };
    return { seconds: LONGER * seconds, start: () => check.start(ask) };
  }

  const risks = computed(() =>
    loads.answer ? risksOf(loads.answer, check.answer?.targets ?? [], namesIn(workspace.document)) : [],
  );

  return {
    view,
    idle,
    shown,
    failing,
    years,
    state,
    judging,
    loads,
    check,
    risks,
    picked,
    risk: computed(() => risks.value.find(({ key }) => key === picked.value)),
    choose: (change: typeof chosen.value) => (chosen.value = { ...chosen.value, ...change }),
    judgeAlone,
    longerRun,
  };
});
