import { computed } from 'vue';
import { useLatestAnswer } from './latest-answer';

/**
 * The answer to the present question, and never to an earlier one. With `linger`, an earlier answer stays for as long
 * as `pending` is true, which spares the screen a flicker.
 */
export function useAnswer<Question, Answer>(
  question: () => Question | undefined,
  ask: (question: Question) => Promise<Answer>,
  { linger = false } = {},
) {
  const asked = computed(question);
  const { latest, failure, pending } = useLatestAnswer(() => asked.value, ask);
  return {
    answer: computed(() => (linger || latest.value?.question === asked.value ? latest.value?.answer : undefined)),
    problem: computed(() => (linger || !pending.value ? failure.value : undefined)),
    pending,
  };
}
