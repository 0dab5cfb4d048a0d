import { computed, onScopeDispose, reactive, shallowReactive, shallowRef, watch } from 'vue';
import type { Progress } from '../../engine/base/job';
import { nameOf } from '../../engine/editing/entries';
import { namesIn } from '../../engine/editing/names';
import type { ScenarioDocument } from '../../engine/scenario/schema';
import { CommandError } from '../host';
import { reconnections } from '../host/connection';
import type { Listener } from '../host/transport';
import { useJobs } from '../jobs/jobs';
import { useRequirements } from '../requirements/requirements';
import { messageOf, useNotices } from '../workspace/notices';
import { useWorkspace } from '../workspace/workspace';

export interface Study {
  scenario: { id: number; document: ScenarioDocument };
  confirmed: boolean;
}

export interface Question<Answer> {
  /** All that its answer depends on, besides the open scenario. */
  options: unknown;
  /** While this holds it is answered unasked. That work is dropped when the question changes, so it is no job. */
  eager?: boolean;
  /** Why it waits to be asked, though it is eager. */
  slow?: string;
  ask: (study: Study, listener: Listener) => Promise<Answer>;
}

const MOST_KEPT = 12;

/** Answers to one kind of question. Each is found once for a state of the scenario, and shown for no other. */
export function useQuestion<Answer>(label: string, question: () => Question<Answer> | undefined) {
  const [workspace, requirements, jobs] = [useWorkspace(), useRequirements(), useJobs()];
  const { attempt } = useNotices();
  const asked = computed(question);
  const key = computed(
    () => asked.value && requirements.state && requirements.state + JSON.stringify(asked.value.options),
  );
  const answers = shallowReactive(new Map<string, { answer: Answer; scenario: number; state?: string }>());
  const answer = computed(() => answers.get(key.value ?? '')?.answer);
  const progress = shallowRef<Progress>();
  /** What ended the last try that was not asked for. */
  const setback = shallowRef<{ key: string; text: string; waits: boolean }>();
  const met = computed(() => (setback.value?.key === key.value && !answer.value ? setback.value : undefined));
  const job = computed(() =>
    jobs.all.find((each) => each.kind === label && each.scenario === workspace.id && each.state !== 'failed'),
  );

  /** Gives the way to keep an answer to the question as it stands now. */
  function keeper(scenario: number): (found: Answer) => void {
    const [own = '', state] = [key.value, requirements.state];
    return (found) => {
      answers.delete(own);
      answers.set(own, { answer: found, scenario, state });
      for (const old of [...answers.keys()].slice(0, -MOST_KEPT)) answers.delete(old);
    };
  }

  async function tryUnasked(own: string, { ask }: Question<Answer>, id: number, signal: AbortSignal): Promise<void> {
    const { document } = workspace;
    const keep = keeper(id);
    const onReport: Listener['onReport'] = (report) => {
      if ('progress' in report && !signal.aborted) progress.value = report.progress;
    };
    [progress.value, setback.value] = [{ stage: 'Starting', fraction: 0 }, undefined];
    try {
      keep(await ask({ scenario: { id, document }, confirmed: false }, { signal, onReport }));
    } catch (error) {
      const waits = error instanceof CommandError && error.kind === 'long-run';
      if (!signal.aborted) setback.value = { key: own, text: namesIn(document).inText(messageOf(error)), waits };
    }
    if (!signal.aborted) progress.value = undefined;
  }

  let stopper: AbortController | undefined;
  function drop(): void {
    stopper?.abort();
    progress.value = undefined;
  }

  onScopeDispose(drop);
  watch(
    [key, () => asked.value?.eager && !asked.value.slow && !job.value, reconnections],
    ([own, eager]) => {
      drop();
      if (!own || !eager || !asked.value || workspace.id === undefined || answer.value || met.value?.waits) return;
      stopper = new AbortController();
      void tryUnasked(own, asked.value, workspace.id, stopper.signal);
    },
    { immediate: true },
  );

  function stop(): void {
    drop();
    setback.value = { key: key.value ?? '', text: 'You have stopped this.', waits: true };
  }

  /** As a job, which goes on behind other screens. `instead` finds a better answer to the same question. */
  async function start(instead?: Question<Answer>['ask']): Promise<void> {
    await attempt(workspace.saved);
    const [{ id, document }, ask] = [workspace, instead ?? asked.value?.ask];
    if (id === undefined || !ask || !key.value) return;
    const [keep, warned] = [keeper(id), met.value?.waits ?? false];
    const found = await jobs.start(
      { kind: label, scenario: id, label: `${label} of ${nameOf(document)}` },
      (confirmed, listener) => ask({ scenario: { id, document }, confirmed: confirmed || warned }, listener),
    );
    if (found) keep(found);
  }

  const last = computed(() => [...answers.values()].findLast(({ scenario }) => scenario === workspace.id));
  return reactive({
    answer,
    /** The scenario's latest answer, where there is none to the present question. */
    earlier: computed(() => (answer.value ? undefined : last.value?.answer)),
    staleness: computed(() => {
      if (answer.value || !last.value) return undefined;
      const changed = last.value.state === requirements.state ? 'options have' : 'scenario has';
      return `The ${changed} changed since this answer.`;
    }),
    progress,
    job,
    /** Why it has not been answered unasked. */
    waiting: computed(() =>
      answer.value || job.value ? undefined : met.value?.waits ? met.value.text : asked.value?.slow,
    ),
    problem: computed(() => (met.value?.waits ? undefined : met.value?.text)),
    ready: computed(() => !!asked.value && !job.value),
    start,
    stop,
  });
}

export type Asking<Answer = unknown> = Omit<ReturnType<typeof useQuestion<Answer>>, 'start'> & {
  start(): Promise<void>;
};
