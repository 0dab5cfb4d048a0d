import { computed } from 'vue';
import type { Extra } from '../../engine/butterfly/study/findings';
import type { StudyDocument } from '../../engine/butterfly/study/study';
import { call } from '../host';
import { useLatestAnswer } from '../workspace/latest-answer';

type Question = { document: StudyDocument; extras: Extra[] };

/** Findings that a worker adds. They are `stale` from a change until it has caught up. */
export function useExtras(wanted: () => Question | undefined) {
  // As text, an equal question is the same question.
  const question = computed(() => wanted() && JSON.stringify(wanted()));
  const { latest, failure } = useLatestAnswer(
    () => question.value,
    (text) => call('butterfly.explore', JSON.parse(text) as Question),
  );
  return {
    findings: computed(() => latest.value?.answer),
    stale: computed(() => latest.value?.question !== question.value),
    failure,
  };
}
