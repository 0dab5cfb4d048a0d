import { computed, shallowRef, watch } from 'vue';
import type { Advice } from '../../engine/decomposition/advise';
import type { QueueAdvice } from '../../engine/decomposition/screen';
import type { Trial } from '../../engine/decomposition/trial';

/** For one state of a scenario. Each is a few seconds of one thread. */
export const MOST_TRIALS = 12;
/** A planner in the middle of a series of edits starts no run. */
export const PAUSE_MS = 1000;

const isOpen = ({ eligible, verdict, basis }: QueueAdvice) =>
  eligible && verdict === 'undecided' && basis === 'predicted';

interface Sources<Question> {
  /** All that a verdict depends on, as parts that are compared by identity. */
  key(question: Question): readonly unknown[];
  /** The present question, and the advice on it so far. */
  present(): { question: Question; advice: Advice } | undefined;
  /** Whether the advice is being renewed, or the planner has work of their own under way. */
  busy(): boolean;
  run(question: Question, queue: string, signal: AbortSignal): Promise<Trial | undefined>;
}

/** Settles undecided queues in the background, one short paired run at a time, the likeliest to go first. */
export function useTrials<Question>(sources: Sources<Question>) {
  const kept = shallowRef<{ key: readonly unknown[]; trials: ReadonlyMap<string, Trial | undefined> }>();
  const present = computed(() => sources.present());
  const trials = computed(() => {
    const key = present.value && sources.key(present.value.question);
    return key?.every((part, i) => part === kept.value?.key[i]) ? kept.value?.trials : undefined;
  });

  const question = computed(() => present.value?.question);
  const trying = computed(() => {
    if (!present.value || sources.busy() || (trials.value?.size ?? 0) >= MOST_TRIALS) return undefined;
    return present.value.advice.queues
      .filter((queue) => isOpen(queue) && !trials.value?.has(queue.id))
      .sort((a, b) => (a.score ?? 0) - (b.score ?? 0))
      .at(0)?.id;
  });

  watch(
    [question, trying],
    ([asked, queue], _, onCleanup) => {
      if (asked === undefined || queue === undefined) return;
      const stopper = new AbortController();
      const start = async () => {
        // Nobody asked for it, so a failure only leaves the queue undecided.
        const trial = await sources.run(asked, queue, stopper.signal).catch(() => undefined);
        if (stopper.signal.aborted) return;
        kept.value = { key: sources.key(asked), trials: new Map(trials.value).set(queue, trial) };
      };
      const timer = setTimeout(() => void start(), trials.value ? 0 : PAUSE_MS);
      onCleanup(() => {
        clearTimeout(timer);
        stopper.abort();
      });
    },
    { immediate: true },
  );

  /** The present advice, with what the runs have found so far. */
  const settled = computed(() => {
    const advice = present.value?.advice;
    if (!advice || !trials.value) return advice;
    return { ...advice, queues: advice.queues.map((queue) => revise(queue, trials.value?.get(queue.id))) };
  });
  return { settled, trying };
}

function revise(queue: QueueAdvice, trial: Trial | undefined): QueueAdvice {
  if (!trial || !isOpen(queue)) return queue;
  if (trial.verdict === 'undecided') return { ...queue, reason: `${queue.reason} It takes more than a short run.` };
  return {
    ...queue,
    verdict: trial.verdict,
    basis: 'simulated',
    reason: `Tried alone in a short run. ${trial.reason}`,
  };
}
