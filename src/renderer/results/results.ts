import { defineStore } from 'pinia';
import { computed, reactive, ref, watch } from 'vue';
import { nameOf } from '../../engine/editing/entries';
import { LONGER } from '../../engine/planning/answers/doubts';
import type { ScenarioDocument } from '../../engine/scenario/schema';
import { subjectOf } from '../../engine/scenario/targets';
import type { Parameter } from '../../engine/simulation/sweep-parameters';
import { call } from '../host';
import { readSettings, type TypedSettings } from '../jobs/settings';
import { useHistory } from '../runs/history';
import { subjectsOf, type NamedRun, type Subject } from '../runs/tails';
import { useAnswer } from '../workspace/answer';
import { useWorkspace } from '../workspace/workspace';

/** What the results screen shows: one run, one tail of it, and the runs drawn beside it. */
export const useResults = defineStore('results', () => {
  const workspace = useWorkspace();
  const history = useHistory();

  /** Each scenario has its own, since they are mostly out of sight. */
  const settingsById = reactive(new Map<number | undefined, TypedSettings>());
  const settings = computed({
    get: () => settingsById.get(workspace.id) ?? {},
    set: (typed) => void settingsById.set(workspace.id, typed),
  });
  const chosenRun = ref<number>();
  const chosenSubject = ref<Subject>();
  const comparedIds = ref<number[]>([]);
  const view = ref({ estimate: true, deep: false, logLevels: false });
  watch(
    () => workspace.id,
    () => ([chosenRun.value, chosenSubject.value, comparedIds.value] = [undefined, undefined, []]),
  );

  const inView = ref(false);
  // Estimating no queue only builds the network, which finds whatever would stop a run.
  const { problem } = useAnswer(
    () => {
      const { id, document, traces } = workspace;
      return id === undefined || !inView.value ? undefined : { scenario: { id, document }, traces };
    },
    ({ scenario }) => call('study.estimate', { scenario, options: { queues: [] } }),
  );

  const entries = computed(() => history.entries.filter(({ kind }) => kind !== 'advice'));
  const entry = computed(() => entries.value.find(({ id }) => id === chosenRun.value) ?? entries.value.at(0));
  const opened = useAnswer(
    () => entry.value?.id,
    (id) => call('runs.read', { id }),
  );
  const run = opened.answer;
  const simulation = computed(() => (run.value?.kind === 'simulation' ? run.value.result : undefined));

  const subjects = computed(() => (simulation.value ? subjectsOf(simulation.value) : []));
  const subject = computed(() => {
    const targets = simulation.value?.targets ?? [];
    const target = (targets.find(({ met }) => met === false) ?? targets.find(({ met }) => !met) ?? targets.at(0))
      ?.target;
    const first = target && subjectOf(target);
    const usual = first && { kind: first.kind === 'flow' ? 'delay' : 'backlog', id: first.id };
    const find = (wanted?: { kind: string; id: string }) =>
      subjects.value.find(({ kind, id }) => kind === wanted?.kind && id === wanted.id);
    const busiest = simulation.value?.queues.toSorted((a, b) => b.utilization - a.utilization).at(0);
    return (
      find(chosenSubject.value) ??
      find(usual) ??
      find(busiest && { kind: 'backlog', id: busiest.id }) ??
      subjects.value.at(0)
    );
  });

  const formulas = useAnswer(
    () => (run.value && subject.value?.kind === 'backlog' ? { id: run.value.id, queue: subject.value.id } : undefined),
    async (question) => (await call('runs.estimate', question)).queues.at(0),
  );

  const compared = useAnswer(
    () => [...comparedIds.value],
    (ids) => Promise.all(ids.map((id) => call('runs.read', { id }))),
    { linger: true },
  );
  /** The shown run first. */
  const drawn = computed(() =>
    [run.value, ...(compared.answer.value ?? []).filter(({ id }) => id !== run.value?.id)].flatMap(
      (each): (NamedRun & { document: ScenarioDocument })[] => {
        if (each?.kind !== 'simulation') return [];
        const other = history.elsewhere.find(({ id }) => id === each.id);
        const stale = other ? other.stale : history.isStale(each);
        const name = `${other ? `${nameOf(each.document)}, run` : 'Run'} ${each.number}${stale ? ' (stale)' : ''}`;
        return [{ name, simulation: each.result, document: each.document }];
      },
    ),
  );

  const options = computed(() => readSettings(settings.value));

  async function show(recording: Promise<number | undefined>): Promise<void> {
    const scenario = workspace.id;
    const id = await recording;
    if (id !== undefined && workspace.id === scenario) chosenRun.value = id;
  }

  function simulate(values = options.value.values): Promise<void> {
    return show(
      history.record('Run', (study, listener) => call('study.simulate', { ...study, options: values }, listener)),
    );
  }

  /** On fresh random numbers, so that the new figures do not lean on those that were in doubt. */
  async function runLonger(): Promise<void> {
    if (!simulation.value) return;
    const { duration, warmup, replications, seed } = simulation.value.run;
    await simulate({ duration: LONGER * duration, warmup, replications, seed: (seed + 1) % 2 ** 32 });
  }

  function sweep({ place }: Parameter, values: number[]): Promise<void> {
    const request = { place: [...place], values, options: options.value.values };
    return show(history.record('Sweep', (study, listener) => call('study.sweep', { ...study, ...request }, listener)));
  }

  function remove(id: number): Promise<void> {
    comparedIds.value = comparedIds.value.filter((other) => other !== id);
    return history.remove(id);
  }

  return {
    settings,
    settingsProblem: computed(() => options.value.problem),
    inView,
    problem,
    readProblem: computed(() => history.problem || opened.problem.value || compared.problem.value),
    entries,
    entry,
    chosenRun,
    run,
    subjects,
    subject,
    chosenSubject,
    view,
    estimate: formulas.answer,
    estimateProblem: formulas.problem,
    comparedIds,
    drawn,
    simulate,
    runLonger,
    sweep,
    remove,
  };
});
