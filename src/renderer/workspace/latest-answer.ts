import { ref, shallowRef, watch } from 'vue';
import { reconnections } from '../host/connection';
import { messageOf } from './notices';

/** Keeps the answer to the latest question. It asks one at a time, and drops an answer that has been overtaken. */
export function useLatestAnswer<Question, Answer>(
  question: () => Question | undefined,
  ask: (question: Question) => Promise<Answer>,
) {
  const latest = shallowRef<{ question: Question; answer: Answer }>();
  const failure = ref<string>();
  const pending = ref(false);
  let wanted: Question | undefined;

  async function catchUp(): Promise<void> {
    pending.value = true;
    for (let asked: Question | undefined; wanted !== undefined && asked !== wanted;) {
      const current = (asked = wanted);
      try {
        const answer = await ask(current);
        if (current === wanted) [latest.value, failure.value] = [{ question: current, answer }, undefined];
      } catch (error) {
        if (current === wanted) [latest.value, failure.value] = [undefined, messageOf(error)];
      }
    }
    pending.value = false;
  }

  watch(
    question,
    (next) => {
      wanted = next;
      if (next === undefined) [latest.value, failure.value] = [undefined, undefined];
      else if (!pending.value) void catchUp();
    },
    { immediate: true },
  );
  watch(reconnections, () => failure.value !== undefined && !pending.value && void catchUp());
  return { latest, failure, pending };
}
