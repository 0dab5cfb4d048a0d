import { ref, shallowRef, watch } from 'vue';
import { messageOf } from '../workspace/notices';

/**
 * Keeps the answer to a question that changes. An answer to an earlier question is never taken for the present one:
 * it is dropped at once or, with `linger`, stays only while `pending` is true.
 */
export function useAnswer<Question, Answer>(
  question: () => Question | undefined,
  ask: (question: Question, signal: AbortSignal) => Promise<Answer>,
  { linger = false } = {},
) {
  const answer = shallowRef<Answer>();
  const problem = ref('');
  const pending = ref(false);
  watch(
    question,
    async (asked, _, onCleanup) => {
      const stopper = new AbortController();
      onCleanup(() => stopper.abort());
      pending.value = asked !== undefined;
      if (!linger || asked === undefined) [answer.value, problem.value] = [undefined, ''];
      if (asked === undefined) return;
      const outcome = await ask(asked, stopper.signal).then(
        (value) => ({ value, message: '' }),
        (error: unknown) => ({ value: undefined, message: messageOf(error) }),
      );
      if (!stopper.signal.aborted)
        [answer.value, problem.value, pending.value] = [outcome.value, outcome.message, false];
    },
    { immediate: true },
  );
  return { answer, problem, pending };
}
